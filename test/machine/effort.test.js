import { expect } from "chai";
import { spawnSync } from "node:child_process";
import { LimitError, load } from "reprove";
import { bitLength } from "../../dist/machine/terms/big-integers.js";

const PROGRAM = `
  shared(0, a) :- !.
  shared(N, f(T, T)) :- M is N - 1, shared(M, T).
  doubled(A, 0, A) :- !.
  doubled(A, N, C) :- atom_concat(A, A, B), M is N - 1, doubled(B, M, C).
  hoard(X, L) :- Y is X + 1, hoard(Y, [Y|L]).
  square(X) :- Y is X * X, square(Y).
  :- dynamic(kept/1).`;

describe("a costly built-in", () => {
  /** How often the limits are looked at between two marks. A signal is asked at every look, and time plays no part. */
  function looksDuring(setUp, goal) {
    let looks = 0;
    const marks = [];
    const signal = {
      get aborted() {
        looks++;
        return false;
      },
      addEventListener() {},
      removeEventListener() {},
    };
    const program = load(PROGRAM, { predicates: { "mark/0": () => marks.push(looks) > 0 }, output() {} });
    expect([...program.query(`\\+ \\+ (${setUp}, mark, ${goal}, mark)`, { signal })]).to.have.length(1);
    return marks[1] - marks[0] - 1;
  }

  it("is measured against a cheap one, during which there is no look", () => {
    expect(looksDuring("true", "msort([b, a], _)")).to.equal(0);
  });

  const NUMBERS = "numlist(1, 60000, L)";
  const VARIABLES = "length(L, 60000)";
  const TEXT = "doubled('a ', 16, A)";
  const BIG = "X is 7 ** 100000";
  for (const [setUp, goals] of [
    [NUMBERS, ["msort(L, _)", "length(L, _)", "write(L)", "term_to_atom(L, _)", "_ =.. [f|L]", "findall(L, true, _)"]],
    [
      VARIABLES,
      ["copy_term(L, _)", "term_variables(L, _)", "assertz(kept(L))", "numbervars(L, 0, _)", "acyclic_term(L)"],
    ],
    [`${VARIABLES}, length(M, 60000)`, ["L = M", "L =@= M"]],
    [TEXT, ["atom_codes(A, _)", "split_string(A, ' ', '', _)", "normalize_space(atom(_), A)"]],
    [BIG, ["_ is X * X", "_ is (X << 200000) // X", "number_codes(X, _)", "format(atom(_), '~2f', [X])"]],
    ["true", ["functor(_, f, 60000)", "format(atom(_), '~*c', [600000, 0'a])"]],
  ])
    for (const goal of goals)
      it(`lets the limits be looked at: ${goal}`, () => expect(looksDuring(setUp, goal)).to.be.above(0));

  for (const goal of [
    "_ is 7 ** (2 ** 26)",
    "X is (1 << 50000000) - 1, number_codes(X, _)",
    "format('~50000000f', [1.5])",
  ])
    it(`is refused before it begins if it cannot end in time: ${goal}`, () => {
      expect(() => [...load("").query(goal, { timeout: 1000 })]).to.throw(LimitError, "would be reached");
    });

  for (const goal of ["_ is 1 << 200000000", "format(atom(_), '~*c', [50000000, 0'a])", "doubled(ab, 26, _)"])
    it(`is refused if its result cannot fit: ${goal}`, () => {
      expect(() => [...load(PROGRAM).query(goal, { maxMemory: 20 })]).to.throw(LimitError, "memory limit of 20 MB");
    });

  it("lets an asynchronous run yield, and so be aborted, within a few calls", async () => {
    const stop = new AbortController();
    let rounds = 0;
    const round = () => (rounds++ === 0 && setTimeout(() => stop.abort(new Error("enough"))), true);
    const program = load("", { predicates: { "round/0": round } });
    const query = program.query("numlist(1, 300000, L), repeat, round, msort(L, _), fail", { signal: stop.signal });
    expect(
      await query[Symbol.asyncIterator]()
        .next()
        .catch(({ message }) => message),
    ).to.equal("enough");
    expect(rounds).to.be.below(10);
  });

  it("cannot crash a process whose heap is smaller than the memory limit", () => {
    const script = `
      import { load } from "reprove";
      for (const goal of ["X is 1 << 10000000, hoard(X, [])", "findall(f(X), between(1, inf, X), _)"])
        try { [...load(${JSON.stringify(PROGRAM)}).query(goal)]; } catch ({ name }) { console.log(name); }`;
    const flags = ["--max-old-space-size=120", "--input-type=module", "-e", script];
    expect(spawnSync(process.execPath, flags, { encoding: "utf8" }).stdout).to.equal("LimitError\nLimitError\n");
  });
});

describe("an answer", () => {
  it("is written within the limits of its run", () => {
    const [answer] = load(PROGRAM).query("shared(40, T)", { maxMemory: 10, timeout: 200 });
    expect(() => answer.text).to.throw(LimitError, /limit of/);
  });

  for (const depth of [2, 40])
    it(`keeps a shared subterm shared, at depth ${depth}, in values and on its way to a host predicate and back`, () => {
      const isShared = ({ args }) => args[0] === args[1];
      const program = load(PROGRAM, { predicates: { "echo/2": (term) => isShared(term) && [undefined, [term]] } });
      const [{ values }] = program.query(`shared(${depth}, T), echo(T, [U])`);
      expect([isShared(values.T), isShared(values.U)]).to.deep.equal([true, true]);
      expect(isShared(program.open(`@shared(${depth}, T)`).get("T"))).to.equal(true);
    });

  it("that is an error names a huge integer by its size", () => {
    expect(() => [...load("").query("X is 1 << 1000000, atom_length(X, _)")]).to.throw("<an integer of 1000001 bits>");
  });
});

describe("bitLength", () => {
  it("counts the binary digits of the magnitude", () => {
    for (const x of [1n, 2n, -255n, 256n, 2n ** 1023n, 2n ** 1024n, -(2n ** 1024n) + 1n, 3n ** 50000n])
      expect(bitLength(x)).to.equal(x.toString(2).replace("-", "").length);
  });
});
