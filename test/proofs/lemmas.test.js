import { expect } from "chai";
import fc from "fast-check";
import { load } from "reprove";
import { NoDerivationError, certify, recordProofs, showProof, verify } from "reprove/proofs";

const PATH = ":- table path/2. path(X, Y) :- path(X, Z), edge(Z, Y). path(X, Y) :- edge(X, Y).";
const RING = `${PATH} :- dynamic edge/2. edge(a, b). edge(b, a). edge(b, c).`;
const FIB = `:- table fib/2. fib(0, 0) :- !. fib(1, 1) :- !.
  fib(N, F) :- A is N - 1, B is N - 2, fib(A, X), fib(B, Y), F is X + Y.`;
const FAR = `:- table far(_, _, min). far(X, Y, D) :- road(X, Y, D).
  far(X, Y, D) :- far(X, Z, A), road(Z, Y, B), D is A + B.
  road(a, b, 1). road(b, a, 0). road(b, c, 1). road(a, c, 5).`;

function proofOf(text, goal, options) {
  const [answer] = load(text, options).query(goal, recordProofs());
  return JSON.parse(JSON.stringify(certify(answer)));
}

function assumed(certificate, text) {
  const { reason, assumptions } = verify(certificate, load(text));
  expect(reason).to.equal(undefined);
  return assumptions.map(({ kind, goal }) => `${kind} ${goal.replaceAll(/_G\d+/g, "_")}`);
}

describe("a certificate of tabled answers", () => {
  it("has a lemma for each, and none that goes round the cycle", () => {
    expect(showProof(proofOf(RING, "path(a, c)")).split("\n")).to.deep.equal([
      "path(a,c)  % by lemma 2",
      "path(a,c)  % lemma 2: clause 1",
      "  path(a,b)  % by lemma 1",
      "  edge(b,c)  % clause 3",
      "path(a,b)  % lemma 1: clause 2",
      "  edge(a,b)  % clause 1",
    ]);
  });

  it("has version 2, and one that uses no table has version 1", () => {
    expect(proofOf(RING, "path(a, c)").version).to.equal(2);
    expect(proofOf(RING, "edge(a, X)")).to.include({ version: 1 }).and.not.have.property("lemmas");
  });

  for (const [text, goal, expected] of [
    [RING, "@path(a, X), @path(X, Y), Y = c, maplist(path(a), [a, b])", []],
    [":- table e//0. e --> e, [+], e. e --> [1].", "e([1, +, 1, +, 1], [])", []],
    [":- table same/2. same(X, X). same(f(X), Y) :- same(X, Y), X == b.", "same(A, B), A = a", []],
    [
      ":- table p/0. p :- p. p :- (fail ; @call(member, 2, [1, 2])), (1 > 2 -> fail ; true *-> X := 1), X > 0.",
      "p",
      [],
    ],
    [":- table p/1. p(X) :- catch(throw(1), X, true).", "p(X)", ["exception throws(throw(1),1)"]],
    [":- table p/1. p(X) :- catch(X = 1, _, fail).", "p(X)", []],
    [":- table p/2. p(X, Y) :- X \\== Y.", "p(A, B), A = B", ["built-in _\\==_"]],
    [`${RING} :- table end/1. end(X) :- path(a, X), \\+ path(X, _).`, "end(X)", ["negation \\+path(c,_)"]],
    [`${RING} :- table n/1. n(L) :- findall(X, path(a, X), L).`, "n(L)", ["built-in findall(_,path(a,_),[a,b,c])"]],
    [RING, "path(a, X), !", ["cut skips(path(a,_1))"]],
    [RING, "path(a, c), !", []],
    [":- table p/1. p(X) :- q(X), !, fail. p(_). q(a).", "p(b)", ["cut skips((p(b):-q(b),!,fail))"]],
    [FAR, "far(a, c, D)", ["best best(far(a,c,2))"]],
    [
      `${FAR} :- table ok/0. ok :- far(a, c, D), D > 0.`,
      "ok, far(a, a, 1)",
      ["best best(far(a,a,1))", "best best(far(a,c,2))"],
    ],
    [":- table p(max). p(0). p(X) :- p(Y), Y < 9, X is Y + 1.", "p(X)", ["best best(p(9))"]],
    [RING, "path(a, c), retract(edge(b, c))", ["built-in retract(edge(b,c))"]],
    [RING, "path(a, c), assertz(edge(c, d)), path(a, d)", ["asserted edge(c,d)", "built-in assertz(edge(c,d))"]],
  ])
    it(`of ${String(goal)} verifies, and lists what it assumes`, () =>
      expect(assumed(proofOf(text, goal), text)).to.deep.equal(expected));

  it("proves a max answer that rests on answers which lost", () => {
    const text = `:- table d(_, _, max). d(X, Y, D) :- e(X, Y, D). d(X, Y, D) :- d(X, Z, A), e(Z, Y, B), D is (A + B) mod 5.
      e(0, 3, 0). e(1, 2, 3). e(2, 1, 2). e(2, 2, 1). e(3, 0, 2). e(0, 1, 2). e(1, 3, 1).`;
    const answers = [...load(text).query("d(X, Y, D)", recordProofs())];
    expect(answers).to.have.length(16);
    for (const answer of answers) expect(assumed(certify(answer), text)).to.have.length(1);
  });

  it("proves a shared answer once", () => {
    const certificate = proofOf(FIB, "fib(1000, F)");
    expect(certificate.lemmas).to.have.length(1001);
    expect(verify(certificate, load(FIB))).to.deep.equal({ valid: true, steps: 3 + 999 * 6, assumptions: [] });
  });

  it("is built and checked off the stack", () => {
    const text = ":- table down/1. down(0). down(N) :- N > 0, M is N - 1, down(M).";
    const [answer] = load(text).query("down(15000)", recordProofs());
    expect(verify(certify(answer), load(text))).to.deep.equal({ valid: true, steps: 60_002, assumptions: [] });
  });

  it("follows a live goal whose answer stays while its derivation changes", () => {
    const live = load(RING).open("@path(a, c)", recordProofs());
    live.change({ retract: ["edge(b, c)"], assert: ["edge(a, c)"] });
    expect(assumed(certify(live), RING)).to.deep.equal(["asserted edge(a,c)"]);
    live.change({ retract: ["edge(a, c)"], rules: { back: "edge(X, c) :- edge(X, a)." } });
    expect(assumed(certify(live), RING)).to.deep.equal(["asserted edge(b,c):-edge(b,a)"]);
  });

  it("of a live goal's query rests on the facts at the time of asking", () => {
    const live = load(RING).open();
    live.change({ assert: ["edge(c, d)"] });
    const [answer] = live.query("path(a, d)", recordProofs());
    live.change({ retract: ["edge(_, _)"] });
    expect(assumed(certify(answer), RING)).to.deep.equal(["asserted edge(c,d)"]);
  });

  it("assumes a live goal's aggregate", () => {
    const live = load(RING).open("@aggregate_all(count, path(a, _), N)", recordProofs());
    live.change({ assert: ["edge(c, d)"] });
    expect(certify(live).answer).to.deep.equal({ N: "4" });
    expect(assumed(certify(live), RING).join()).to.match(/^built-in findall\(.*path\(a,_/);
  });

  it("neither fetches a source nor writes a second time", () => {
    const text = ":- table p/1. p(X) :- rate(eur, X), write(X).";
    let [fetches, written] = [0, ""];
    const options = { sources: { "rate/2": () => ++fetches }, output: (part) => (written += part) };
    expect(assumed(proofOf(text, "p(X)", options), text)).to.deep.equal(["host rate(eur,1)", "built-in write(1)"]);
    expect([fetches, written]).to.deep.equal([1, "1"]);
  });

  it("is refused if the table cannot be evaluated again", () => {
    let calls = 0;
    const predicates = { "tick/1": () => [++calls] };
    expect(() => proofOf(":- table p/1. p(X) :- tick(X).", "p(X)", { predicates })).to.throw(NoDerivationError, "p(1)");
    expect(() => proofOf(":- table p/0. p :- assertz(q).", "p")).to.throw(NoDerivationError, "modify");
  });

  it("verifies for every answer of random recursive programs on cyclic graphs, before and after a change", () => {
    const node = fc.constantFrom("a", "b", "c", "d");
    const edge = fc.tuple(node, node).map(([from, to]) => `e(${from}, ${to})`);
    const [tabled, any] = [fc.constantFrom("p", "q"), fc.constantFrom("p", "q", "e", "via")];
    const rule = fc.tuple(tabled, any, any, fc.nat(4)).map(([head, f, g, shape]) => {
      const bodies = [
        `${f}(Y, X)`,
        `${f}(X, Z), ${g}(Z, Y)`,
        `${f}(X, Y), ${g}(Y, _)`,
        `(${f}(X, Y) ; call(${g}, Y, X))`,
        `${f}(X, Y), X \\== Y`,
      ];
      return `${head}(X, Y) :- ${bodies[shape]}.`;
    });
    const goals = fc.constantFrom("p(X, Y)", "p(a, Y)", "q(X, b)", "@p(a, X), @q(X, Y)");
    let [verified, deepest] = [0, 0];
    const property = fc.property(
      fc.array(rule, { minLength: 2, maxLength: 5 }),
      fc.array(edge, { minLength: 1, maxLength: 4 }),
      edge,
      goals,
      (rules, edges, added, goal) => {
        const text = `:- table p/2, q/2. :- dynamic e/2. :- discontiguous p/2, q/2. ${rules.join(" ")}
          p(X, Y) :- e(X, Y). q(X, Y) :- via(X, Y). via(X, Y) :- e(X, Z), p(Z, Y).
          e(a, b). e(b, a). ${edges.join(". ")}.`;
        const program = load(text);
        const holds = (proved, allowed) => {
          const certificate = certify(proved);
          const { reason, assumptions } = verify(certificate, program);
          expect(reason).to.equal(undefined);
          for (const each of assumptions) expect(each.goal).to.be.oneOf(allowed);
          [verified, deepest] = [verified + 1, Math.max(deepest, certificate.lemmas.length)];
        };
        for (const answer of program.query(goal, recordProofs())) holds(answer, []);
        const live = program.open(goal, recordProofs());
        const cycle = ["e(a, b)", "e(b, a)"];
        const retract = cycle.includes(edges[0]) ? [] : [edges[0]];
        live.change({ retract, assert: [added] });
        holds(live, [added.replace(" ", "")]);
      },
    );
    fc.assert(property, { seed: 15, numRuns: Number(process.env.REPROVE_RUNS ?? 40), includeErrorInReport: true });
    expect(verified).to.be.above(150);
    expect(deepest).to.be.above(3);
  });
});

describe("verify, given lemmas,", () => {
  const reasonOf = (certificate, text = RING) => verify(certificate, load(text)).reason;

  /** The fingerprint is of `text`, and the terms are the atoms `p` and `q`. */
  function forged(text, lemmas, lemma) {
    const { program } = proofOf(text, "true");
    const steps = [{ depth: 0, rule: "lemma", goal: 0, lemma }];
    const claim = { goal: "p", answer: {}, query: 0, conclusion: 0 };
    return { format: "reprove-proof", version: 2, program, ...claim, steps, lemmas, terms: ["p", "q", "true"] };
  }

  const citing = (goal, body, lemma) => ({
    goal,
    steps: [
      { depth: 0, rule: "clause", goal, clause: 1, body },
      { depth: 1, rule: "lemma", goal: body, lemma },
    ],
  });

  it("rejects a lemma that cites itself, and two that cite each other", () => {
    const [one, two] = [":- table p/0. p :- p.", ":- table p/0, q/0. p :- q. q :- p. q."];
    expect(reasonOf(forged(one, [citing(0, 0, 1)], 1), one)).to.equal("Step 2 of lemma 1 does not follow.");
    const circle = [citing(1, 0, 2), citing(0, 1, 1)];
    expect(reasonOf(forged(two, circle, 2), two)).to.equal("Step 2 of lemma 1 does not follow.");
    const fact = { goal: 1, steps: [{ depth: 0, rule: "clause", goal: 1, clause: 2, body: 2 }] };
    expect(reasonOf(forged(two, circle.with(0, fact), 2), two)).to.equal(undefined);
  });

  it("rejects a tabled answer that is assumed", () => {
    const text = ":- table p/0. p :- p.";
    for (const rule of ["builtin", "asserted"]) {
      const lemma = { goal: 0, steps: [{ depth: 0, rule, goal: 0, body: 2 }] };
      expect(reasonOf(forged(text, [lemma], 1), text)).to.contain("does not follow");
    }
  });

  it("rejects a min answer that is proved in place, where it would not be listed", () => {
    const certificate = proofOf(FAR, "far(a, b, D)");
    expect(reasonOf({ ...certificate, steps: certificate.lemmas[0].steps }, FAR)).to.contain("without a lemma");
  });

  it("rejects a change to any field of any step of a lemma, and the loss of any step or lemma", () => {
    const certificate = proofOf(RING, "path(a, c), path(b, b)");
    const { lemmas } = certificate;
    const rejects = (changed) => expect(reasonOf({ ...certificate, lemmas: changed })).to.be.a("string");
    expect(reasonOf(certificate)).to.equal(undefined);
    for (const changed of [undefined, {}, [null], lemmas.toReversed()]) rejects(changed);
    expect(reasonOf({ ...certificate, version: 1 })).to.be.a("string");
    lemmas.forEach(({ goal, steps }, at) => {
      rejects(lemmas.toSpliced(at, 1));
      rejects(lemmas.with(at, { goal: goal + 1, steps }));
      steps.forEach((step, i) => {
        rejects(lemmas.with(at, { goal, steps: steps.toSpliced(i, 1) }));
        for (const [field, value] of Object.entries(step)) {
          const changed = { ...step, [field]: field === "rule" ? "builtin" : value + 1 };
          rejects(lemmas.with(at, { goal, steps: steps.with(i, changed) }));
        }
      });
    });
  });
});
