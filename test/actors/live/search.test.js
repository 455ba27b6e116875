import { expect } from "chai";
import fc from "fast-check";
import { Compound, NoAnswerError, lifecycleChart, load } from "reprove";
import { defineSchema } from "reprove/proofs";
import { createMachine } from "xstate";

const PICK = "pick(V) :- member(V, [1, 2, 3, 4]).\n";
const times = (n, each) => Array.from({ length: n }, (_, i) => each(i)).join(", ");
const stepsOf = (live) => live.repairer.runtime.budget.steps;

function refusalOf(work) {
  try {
    work();
  } catch (error) {
    if (error instanceof NoAnswerError) return error.refusal;
    throw error;
  }
  expect.fail("The goal should have had no answer.");
}

describe("a live goal's search", () => {
  // In Prolog's order, each of these has more than 4 ** 19 branches. `hard` has an answer, and `tooHigh` none.
  const PUZZLES = {
    "choices that do not matter": ["", `${times(50, (i) => `@pick(X${i})`)}, @(X0 + X49 >= Want)`, 8, 9],
    "a chain": [
      "",
      `@pick(X0), ${times(30, (i) => `@pick(X${i + 1}), @(X${i} \\== X${i + 1})`)}, @(X30 >= Want)`,
      4,
      5,
    ],
    "a chain of parents": [
      "step(X, Y) :- @pick(Y), @(X \\== Y).",
      `@pick(X0), ${times(30, (i) => `@step(X${i}, X${i + 1})`)}, @(X30 >= Want)`,
      4,
      5,
    ],
    "a total that the parent adds up": [
      "",
      `S0 = 0, ${times(20, (i) => `@pick(X${i}), S${i + 1} is S${i} + X${i}`)}, @(S20 >= Want)`,
      78,
      81,
    ],
    "a total in a recursion": [
      "sum([], S, S). sum([X|Xs], S0, S) :- @pick(X), @(S1 is S0 + X), sum(Xs, S1, S).",
      "length(Xs, 20), sum(Xs, 0, S), @(S >= Want)",
      78,
      81,
    ],
    "a total in nested actors": [
      "sum(0, S, S). sum(N, S0, S) :- N > 0, M is N - 1, @pick(X), @(S1 is S0 + X), @sum(M, S1, S).",
      "@sum(20, 0, S), @(S >= Want)",
      78,
      81,
    ],
    "facts and tables": [
      ":- dynamic(edge/2). :- table(path/2). edge(1, 2). edge(2, 3). edge(3, 4). edge(4, 4)." +
        "\npath(X, Y) :- edge(X, Y). path(X, Y) :- path(X, Z), edge(Z, Y).",
      `@pick(X0), ${times(30, (i) => `@pick(Y${i}), @path(X${i}, X${i + 1})`)}, @(X0 + X30 >= Want)`,
      8,
      9,
    ],
  };

  for (const [name, [text, goal, hard, tooHigh]] of Object.entries(PUZZLES))
    it(`gets through ${name}, in an opening and in a change`, () => {
      const open = (Want) => load(PICK + text).open(goal, { inputs: { Want }, maxSteps: 300_000 });
      const live = open(1);
      expect(live.change({ set: { Want: hard } }).status).to.equal("accepted");
      expect(live.change({ set: { Want: tooHigh } }).refusal.inputs).to.deep.equal(["Want"]);
      expect(open(hard).get("Want")).to.equal(hard);
      expect(refusalOf(() => open(tooHigh)).inputs).to.deep.equal(["Want"]);
    });

  it("is named in a trace, and leaves a query in Prolog's order", () => {
    const [program, goal] = [load(PICK), "@pick(A), @pick(B), @pick(C), @(S is A + B), @(S > N)"];
    const lines = new Map();
    const onStep = ({ step, change }) => lines.has(step) || lines.set(step, change);
    expect([...program.query(goal, { inputs: { N: 8 }, onStep })]).to.deep.equal([]);
    expect([lines.has("Jump"), lines.has("Recall")]).to.deep.equal([false, false]);
    program.open(goal, { inputs: { N: 2 }, onStep }).change({ set: { N: 8 } });
    expect(["Spare", "Free", "Jump", "Recall"].map((label) => lines.get(label))).to.deep.equal([
      "spares α1 pick(A)",
      "blames α2 pick(B)",
      "does not blame α3 pick(C)",
      "has failed before at α8 S>N, with the same values",
    ]);
  });

  it("frees only the actors that matter, whatever the number of others", () => {
    const steps = [20, 2000].map((n) => {
      const live = load(PICK).open(`${times(n, (i) => `@pick(X${i})`)}, @(X0 + X${n - 1} >= Want)`, {
        inputs: { Want: 2 },
      });
      expect(live.change({ set: { Want: 7 } }).proved).to.deep.equal(["pick(3)", "pick(4)", "3+4>=7"]);
      return stepsOf(live);
    });
    expect(steps[1]).to.equal(steps[0]);
  });

  it("changes no value that could have stayed with the rest as they are now", () => {
    const names = [..."ABCDEFGH"];
    const [name, value] = [fc.constantFrom(...names), fc.integer({ min: 1, max: 4 })];
    const rules = fc.array(fc.tuple(name, name, fc.integer({ min: -2, max: 2 })), { minLength: 8, maxLength: 14 });
    let moved = 0;
    const property = fc.property(rules, fc.array(fc.tuple(name, value), { minLength: 6 }), (all, picks) => {
      const tests = all.filter(([a, b]) => a !== b);
      const holds = (values) => tests.every(([a, b, gap]) => values[a] - values[b] !== gap);
      const goal = [
        ...names.map((each) => `@pick(${each})`),
        ...tests.map(([a, b, gap]) => `@(${a} - ${b} =\\= ${gap})`),
      ];
      const live = load(PICK).open(goal.join(", "));
      for (const [picked, to] of picks) {
        const before = live.getSnapshot().values;
        for (const other of live.change({ set: { [picked]: to } }).changed.filter((each) => each !== picked)) {
          expect(holds({ ...live.getSnapshot().values, [other]: before[other] })).to.equal(false);
          moved++;
        }
      }
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
    expect(moved).to.be.above(50);
  });

  it("forgets the reads after a spared child when that is freed", () => {
    const program = load("p(g(_, _)). p(A) :- A = a. s(f(b), f(b)). s(a, g(b, _)).");
    const live = program.open("@p(X), (true ; X = f(Z)), @s(X, Z), X := X");
    expect(live.change({ set: { Z: new Compound("g", ["a", "b"]) } }).status).to.equal("refused");
  });

  it("recalls a failure only before the same goals", () => {
    const live = load(PICK).open("(@pick(X), @(X > 4) ; @pick(X), @(X > 3))");
    expect(live.get("X")).to.equal(4);
  });

  it("can free a parent that has jumped a kept child to take another branch", () => {
    const live = load("left(l). right(r). side(S) :- @left(S) ; @right(S).").open("@side(S)");
    expect(["r", "l", "r"].map((S) => live.change({ set: { S } }).status)).to.deep.equal(Array(3).fill("accepted"));
  });

  it("does not jump over an actor that can override", () => {
    const program = load("fallback(X) :- var(X) -> X = 0 ; true.");
    expect(program.open("@fallback(X), @(true ; X := 5), @(X > 3)").get("X")).to.equal(5);
  });

  it("nor over one that has, when its parent fails", () => {
    const live = load(":- dynamic(d/2). d(0, 1). d(1, 1). d(1, 2). d(2, 0).").open(
      "@(X = Y, @member(X, [0, 1, 2])), @(@(I = 0, Y := 0 ; true), d(X, I)), @(@(X = I), @member(X, [0, 1, 2]))",
      { inputs: { I: 1 } },
    );
    expect(live.change({ set: { I: 0 } }).refusal.inputs).to.deep.equal(["I"]);
  });

  describe("goes round a loop that retries", () => {
    it("chance", () =>
      expect(load(PICK).open("@repeat, @pick(_), @(X is random(200)), @(X =:= 3)").get("X")).to.equal(3));

    it("input, in the parent's own body", () => {
      const lines = ["a. ", "b. ", "c. "];
      const program = load("", { input: () => lines.shift() });
      expect(program.open("@between(1, 5, Try), read(T), T == c").get("Try")).to.equal(3);
    });

    it("the host, but jumps over the choices before that", () => {
      let calls = 0;
      const program = load(`${PICK} tries(N) :- @between(1, 5, N).`, {
        predicates: { "third/0": () => ++calls === 3 },
      });
      expect(program.open("@tries(Try), @true, @third").get("Try")).to.equal(3);
      refusalOf(() => program.open(`${times(20, (i) => `@pick(X${i})`)}, @third`));
      expect(calls).to.equal(3 + 4);
    });
  });

  it("holds no memory of failures between changes", () => {
    const live = load(PICK).open("@pick(A), @pick(B), @(A + B > 7)");
    expect(live.repairer.state.memory).to.equal(undefined);
  });

  describe("names in a refusal", () => {
    it("each input that a later attempt needed", () => {
      const goal = "@member(A, [0, 1]), @member(B, [0, 2]), @member(C, [1, 2]), @(C \\== A), @(C \\== B), @(D > 0)";
      const live = load("").open(goal, { inputs: { A: 1, B: 0, D: 1 } });
      expect(live.change({ set: { B: 2 } }).refusal.inputs).to.deep.equal(["A", "B"]);
    });

    it("of an opening the facts and inputs behind it, and no others", () => {
      const program = load(":- dynamic(stock/2). stock(tea, 1). stock(jam, 9).");
      const goal = "@stock(jam, J), @(J > Some), @stock(tea, N), @(N >= Need)";
      expect(refusalOf(() => program.open(goal, { inputs: { Some: 1, Need: 5 } }))).to.deep.include({
        inputs: ["Need"],
        facts: ["stock(tea,_)"],
      });
    });
  });

  describe("takes turns with plain Prolog", () => {
    const SAME = "any(_, _). any(B, B). same(A, B) :- @any(A, A), A := B.";
    const NESTED = "low(0, X) :- member(X, [1, 2]). low(N, X) :- N > 0, M is N - 1, (@low(M, X) ; @low(M, X)).";

    it("which refuses what overrides would go round for long", async () => {
      const live = load(SAME).open("@any(Z, X), @same(Z, X), @same(a, Z), Z := Y", { maxSteps: 2000 });
      expect(live.change({ set: { Y: "c" } }).refusal.inputs).to.deep.equal(["Y"]);
      expect((await live.changeAsync({ set: { Y: "c" } })).status).to.equal("refused");
    });

    it("in an opening too", () => {
      const goal = "@any(Z, X), @same(Z, X), @same(a, Z), @same(X, Z), Z := Y";
      expect(refusalOf(() => load(SAME).open(goal, { inputs: { Y: "c" }, maxSteps: 2000 })).inputs).to.deep.equal([
        "Y",
      ]);
    });

    it("and ends in its way where it has an answer that overrides are slow to reach", () => {
      const goal = "(@any(Z, X), @same(Z, X), @same(a, Z), @same(X, Z), Z := Y ; X = other)";
      const live = load(SAME).open(goal, { maxSteps: 20_000 });
      expect(live.change({ set: { Y: "c" } }).status).to.equal("accepted");
      expect(live.get("X")).to.equal("other");
      expect(
        load(SAME)
          .open(goal, { inputs: { Y: "c" }, maxSteps: 20_000 })
          .get("X"),
      ).to.equal("other");
    });

    it("after the freed actors alone have given up their old values", () => {
      const live = load("ok(any, _, _). ok(strict, X, N) :- X >= N.").open(
        "@member(Colour, [red, blue]), @(Colour \\== Ban), @member(Mode, [any, strict]), @(Mode \\== Off)," +
          "@between(1, 5000, X), @ok(Mode, X, Need)",
        { inputs: { Ban: "red", Off: "any", Need: 1 } },
      );
      live.change({ set: { Ban: "none", Off: "none" } });
      expect(live.change({ set: { Need: 5000 } }).changed).to.deep.equal(["Mode", "Need"]);
    });

    it("beside constant tests and list relations", () => {
      const goal =
        "@(a \\== b), @maplist(any(a), [_]), @sum_list([1], _), @any(Z, X), @same(Z, X), @same(a, Z), Z := Y";
      expect(
        load(SAME)
          .open(goal, { maxSteps: 3000 })
          .change({ set: { Y: "c" } }).status,
      ).to.equal("refused");
    });

    it("and does without overrides in a pure goal that plain Prolog is slow on, or may not be asked about", () => {
      const program = load(PICK + SAME, { sources: { "rate/1": () => 2 } });
      for (const first of ["@rate(_)", times(20, (i) => `@pick(P${i})`)]) {
        const live = program.open(`${first}, @any(Z, X), @same(Z, X), @same(a, Z), Z := Y`, { maxSteps: 60_000 });
        expect(live.change({ set: { Y: "c" } }).refusal.inputs).to.deep.equal(["Y"]);
      }
    });

    it("but lets an override rescue an impure goal", () => {
      const program = load("fallback(X) :- var(X) -> X = 0 ; true.");
      const live = program.open("@fallback(X), @between(1, 400, N), @(N > Least), @(X := N)", { inputs: { Least: 0 } });
      live.change({ set: { Least: 390 } });
      expect(live.get("X")).to.equal(391);
    });

    it("unless that would call the host or a source", () => {
      for (const kind of ["predicates", "sources"]) {
        let calls = 0;
        const program = load(NESTED, { [kind]: { "hello/1": () => ++calls > 0 } });
        const live = program.open("@hello(_), @low(5, X), @(X >= Want)", { inputs: { Want: 1 } });
        expect(live.change({ set: { Want: 3 } }).status).to.equal("refused");
        expect(stepsOf(live)).to.be.above(3000);
        expect(calls).to.equal(1);
      }
    });

    it("or write, by a rule that the program has since lost", () => {
      let written = "";
      const program = load(`${NESTED} :- dynamic(greet/0). greet :- write(hello).`, {
        output: (text) => (written += text),
      });
      const live = program.open("@greet, @low(5, X), @(X >= Want)", { inputs: { Want: 1 } });
      expect([...program.query("retract((greet :- _)), assertz(greet)")]).to.have.length(1);
      expect(live.change({ set: { Want: 3 } }).status).to.equal("refused");
      expect(written).to.equal("hello");
    });

    it("on the facts of the change, and leaves the goal's tables whole", () => {
      const program = load(
        `${NESTED} :- dynamic(most/1). :- table(fits/1). most(1). fits(X) :- most(M), between(M, 2, X).`,
      );
      const live = program.open("@low(6, X), @fits(X)");
      const view = live.view("fits(X)");
      expect(live.change({ retract: ["most(1)"], assert: ["most(3)"] }).status).to.equal("refused");
      expect(live.change({ retract: ["most(1)"], assert: ["most(2)"] }).status).to.equal("accepted");
      expect([live.get("X"), view.rows]).to.deep.equal([2, [{ X: 2 }]]);
    });
  });

  describe("backtracks in Prolog's order", () => {
    function labelsUnder(options) {
      const labels = new Set();
      const onTransition = ({ label }) => labels.add(label);
      const live = load(PICK).open("@pick(A), @pick(B), @(A > N)", { ...options, inputs: { N: 1 }, onTransition });
      live.change({ set: { N: 3 } });
      expect(live.get("A")).to.equal(4);
      return ["Jump", "Spare"].filter((label) => labels.has(label));
    }

    it("not by default", () => expect(labelsUnder({})).to.deep.equal(["Jump", "Spare"]));

    it("under a chart that knows none of the search's steps", () => {
      const config = JSON.parse(JSON.stringify(lifecycleChart.config));
      for (const label of ["Jump", "Recall", "Spare", "Free"]) delete config.states.active.states.proving.on[label];
      expect(labelsUnder({ lifecycle: createMachine(config) })).to.deep.equal([]);
    });

    it("beside a schema of the user's own", () => {
      const Never = defineSchema({
        label: "Never",
        on: ["true"],
        edges: { proving: "proving" },
        apply: () => undefined,
      });
      expect(labelsUnder({ schemas: { Never } })).to.deep.equal([]);
    });
  });
});
