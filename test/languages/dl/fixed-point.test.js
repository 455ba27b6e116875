import { expect } from "chai";
import fc from "fast-check";
import { load } from "reprove/dl";

const NAMES = ["p", "q", "r"];
const CONSTANTS = [0, 1, 2];
const VARIABLES = ["X", "Y", "Z"];

const atomOver = (terms) => fc.tuple(fc.constantFrom(...NAMES), terms, terms);
const atom = atomOver(fc.constantFrom(...VARIABLES, ...VARIABLES, ...CONSTANTS));
const show = ([name, a, b]) => `${name}(${a},${b})`;

/** Each atom of a body is an event, or is read in one of the ways that a rule has. */
const WAYS = ["event", "event", "condition", "backward", "tabled", "action"];
const rule = fc
  .record({
    body: fc.array(fc.tuple(fc.constantFrom(...WAYS), atom), { minLength: 1, maxLength: 3 }),
    head: atom,
    differ: fc.boolean(),
  })
  .map(({ body, head: [name, ...args], differ }) => {
    const known = body.flatMap(([, [, ...terms]]) => terms);
    const head = [name, ...args.map((arg, i) => (VARIABLES.includes(arg) && !known.includes(arg) ? known[i] : arg))];
    return { body, head, differ };
  });

function textOf({ body, head, differ }, label) {
  const written = (way, prefix = "") => body.filter(([own]) => own === way).map(([, each]) => prefix + show(each));
  const condition = [...written("condition"), ...written("backward", "by_"), ...written("tabled", "tabled_")];
  const tests = written("action");
  if (differ) (tests.length > 0 ? tests : condition).push(`${head[1]} + 1 \\= ${head[2]}`);
  const action = tests.length > 0 ? `[${tests.map((test) => `${test}?`).join("; ")}]` : "";
  return `${label}: ${written("event").join(", ")} | ${condition.join(", ") || "true"} => ${action} ${show(head)}.`;
}

const AXIOMS = NAMES.map(
  (name) => `:- dynamic(${name}/2). :- table tabled_${name}/2.
    by_${name}(A, B) <= ${name}(A, B). tabled_${name}(A, B) <= tabled_${name}(A, B) ; ${name}(A, B).`,
).join("\n");

/** Tries every rule with every value of every variable, until nothing is new. */
function leastFixedPoint(rules, facts) {
  const known = new Set(facts.map(show));
  const valuations = CONSTANTS.flatMap((X) => CONSTANTS.flatMap((Y) => CONSTANTS.map((Z) => ({ X, Y, Z }))));
  for (let before = -1; before < known.size;) {
    before = known.size;
    for (const { body, head, differ } of rules)
      for (const valuation of valuations) {
        const ground = ([name, ...args]) => [name, ...args.map((arg) => valuation[arg] ?? arg)];
        const [, a, b] = ground(head);
        if (body.every(([, each]) => known.has(show(ground(each)))) && !(differ && a + 1 === b))
          known.add(show(ground(head)));
      }
  }
  return known;
}

describe("a monotonic DL program", () => {
  it("is at its least fixed point after each transaction, whatever was refused on the way", () => {
    const transaction = fc.record({
      rules: fc.array(rule, { maxLength: 2 }),
      facts: fc.array(atomOver(fc.constantFrom(...CONSTANTS)), { maxLength: 4 }),
      isRefused: fc.constantFrom(false, false, false, true),
    });
    let concluded = 0;
    const property = fc.property(fc.array(transaction, { minLength: 2, maxLength: 6 }), (transactions) => {
      const board = load(`${AXIOMS}\nconsuming rules veto => false.`);
      const [allRules, allFacts] = [[], []];
      for (const [i, { rules, facts, isRefused }] of transactions.entries()) {
        const { status, fired } = board.change({
          rules: rules.map((each, j) => textOf(each, `r${i}_${j}`)).join("\n"),
          assert: [...facts.map(show), ...(isRefused ? ["veto"] : [])],
        });
        expect(status).to.equal(isRefused ? "refused" : "accepted");
        if (!isRefused) {
          allRules.push(...rules);
          allFacts.push(...facts);
        }
        concluded += fired.length;
        expect(new Set(board.facts())).to.deep.equal(leastFixedPoint(allRules, allFacts));
      }
    });
    fc.assert(property, { seed: 1, numRuns: 800 });
    expect(concluded).to.be.above(2000);
  });

  it("fires once for each solution, however often the match is tried", () => {
    const board = load(":- dynamic(p/2). a. p(1, x). p(1, y). r: a | p(X, _) => [assert(b(X))] true.");
    expect(board.opening.fired).to.deep.equal(["r"]);
    expect(board.change("assert(p(2, x))").added).to.deep.equal(["p(2,x)", "b(2)"]);
    expect(board.change("retract(b(_)), assert(p(2, y))").fired).to.deep.equal([]);
  });

  it("tests each solution against the memory that the firings before it have left", () => {
    expect(load("| member(X, [1, 2, 3]), \\+ chosen(_) => chosen(X).").facts()).to.deep.equal(["chosen(1)"]);
  });

  it("differs from a consuming one, which takes one solution and distinct facts", () => {
    expect(load("a. consuming rules a | member(X, [1, 2]) => b(X).").facts()).to.deep.equal(["b(1)"]);
    expect(load("a. consuming rules a?, a => b.").facts()).to.deep.equal(["a"]);
  });
});
