import { expect } from "chai";
import { lifecycleChart, load } from "reprove";
import { assign, createMachine } from "xstate";
import { alteredChart } from "../support/chart.js";
import {
  Transition,
  brokenVariants,
  cons,
  draftOf,
  explore,
  informed,
  prepend,
  push,
  schemas,
  solve,
  toArray,
  toDot,
} from "reprove/proofs";

const P = "p(1). p(2).";
const texts = (report) => report.answers.map(String);
const broken = (report) => report.violations.map(({ invariant }) => invariant);
const forks = ({ graph }, step) =>
  graph.filter(({ edges }) => edges.length > 1 && edges[0].step === step).map(({ edges }) => edges.map((e) => e.other));

describe("the explorer", () => {
  it("finds all answers, and says that it was exhaustive", () => {
    const report = explore(load(P), "@p(X), @p(Y), X := Y");
    expect(texts(report)).to.have.members(["X = 1, Y = 1", "X = 2, Y = 2"]);
    expect(report).to.deep.include({ exhaustive: true, violations: [], cycle: undefined, oracle: "complete" });
  });

  it("takes every set that Definition 3 allows, in every order", () => {
    const report = explore(`${P} e(A, A). e(_, _).`, "@p(X), @e(X, Y), Y = 2");
    expect(forks(report, "Check1")[0]).to.have.members(["{α1}", "{α2}", "{α1, α2}"]);
    expect(forks(report, "Neut1")[0]).to.have.members(["α1", "α2"]);
    expect(forks(report, "Call")[0]).to.have.members(["α1", "α2"]);
    expect(report).to.deep.include({ exhaustive: true, violations: [] });
    expect(report.merged).to.be.above(0);
  });

  for (const [text, goal] of [
    ["p :- p.", "p"],
    ["p(X) :- q(X, Y), p(Y). q(_, _).", "p(_)"],
    ["p(N) :- M is 1 - N, p(M).", "p(0)"],
    ["p :- (@q, fail ; p). q.", "p"],
  ])
    it(`reports the cycle of ${text}`, () => {
      const { cycle, exhaustive } = explore(text, goal, { maxStates: 500 });
      expect(exhaustive).to.equal(true);
      cycle.forEach(({ to }, i) => expect(to).to.equal(cycle[(i + 1) % cycle.length].from));
      expect(cycle.map(({ step }) => step)).to.include("Rec");
    });

  for (const [text, goal, answer] of [
    ["p(3). p(N) :- N < 3, M is N + 1, p(M).", "p(0)", "true"],
    ["p(A, B) :- (A == B -> true ; p(A, A)).", "p(_, _)", "true"],
    ["p(1) :- p(1.0). p(1.0) :- p('1'). p('1').", "p(1)", "true"],
    ["", "findall(_X, between(1, 4, _X), L)", "L = [1,2,3,4]"],
    [P, "catch((p(X), X > 1, throw(b(X))), b(_Y), X = _Y)", "X = 2"],
  ])
    it(`keeps unequal states apart in ${text} ${goal}`, () => {
      const report = explore(text, goal);
      expect(report).to.deep.include({ exhaustive: true, cycle: undefined, violations: [] });
      expect(texts(report)).to.deep.equal([answer]);
    });

  it("compares states that hold deep terms", () => {
    const list = `[${Array(30_000).fill("a").join()}|_]`;
    expect(explore(`p(L) :- p(L). q :- atom(a), p(${list}).`, "q").cycle).to.have.length(1);
  });

  it("holds a program with its own operators to the oracle", () => {
    const report = explore(":- op(700, xfx, likes). a likes 'B c'.", "@(X likes Y)");
    expect(report).to.deep.include({ oracle: "complete", violations: [] });
  });

  for (const { options, reason } of [
    { options: { maxStates: 50 }, reason: "states" },
    { options: { maxSteps: 50 }, reason: "steps" },
  ])
    it(`stops at the limit of ${reason}, with the answers so far`, () => {
      const report = explore("n(z). n(s(X)) :- n(X).", "n(X)", options);
      expect([report.exhaustive, report.stopped.reason]).to.deep.equal([false, reason]);
      expect(texts(report)).to.include("X = s(z)");
    });

  it("does not call a walk exhaustive if a conflict was too large to list", () => {
    const links = Array.from({ length: 13 }, (_, i) => `@(_X${i} = _X${i + 1})`);
    const report = explore("", `@(_X0 = 1), ${links.join()}, _X13 = 2`);
    expect([report.exhaustive, report.stopped.reason]).to.deep.equal([false, "conflict"]);
  });

  for (const goal of ["assertz(p(3))", "forall(p(X), write(X))", "X is 1 + random(9)", "@log(1)", "halt"])
    it(`stops before the effect of ${goal}`, () => {
      const heard = [];
      const program = load(`:- dynamic(p/1). ${P}`, {
        output: (text) => heard.push(text),
        predicates: { "log/1": (x) => heard.push(x) > 0 },
      });
      expect(explore(program, goal).stopped.reason).to.equal("effect");
      expect([heard, [...program.query("p(X)")].length]).to.deep.equal([[], 2]);
    });

  it("rejects bad arguments", () => {
    expect(() => explore(P, "p(X)", { maxStates: 0 })).to.throw(RangeError);
    expect(() => explore({}, "p(X)")).to.throw(TypeError);
    expect(() => explore(P, "p(X)", { maxState: 5 })).to.throw(/no option "maxState".*"maxStates"/);
  });

  it("escapes the user's text in a drawing", () => {
    expect(toDot(explore("", String.raw`X = 'a"b\\N&lt;'`))).to.include(String.raw`"X = 'a\"b\\\\N&amp;lt;'"`);
  });
});

describe("the explorer, under other rules", () => {
  const LOOP = `parent(X) :- @link(X, Z), @child(X, Y, Z), Y = 1.
    child(_, Y, Z) :- Y := 2, Z = 2. child(1, _, _). link(X, X). link(_, _).`;
  const LOOP_GOAL = "@link(X, Z), @parent(X), Z = 2";
  const steps = ({ graph }) => graph.flatMap(({ edges }) => edges.map(({ step }) => step));

  it("follows the informed strategy, through the actors that it keeps and retires", () => {
    const text = `${P} q(X) :- @p(_), p(X).`;
    const report = explore(text, "@q(X), X := 2", { strategy: "informed" });
    expect(report).to.deep.include({ exhaustive: true, violations: [], cycle: undefined });
    expect(steps(report)).to.include.members(["Over", "Keep"]);
    const retiring = explore("q(1) :- @true. q(2).", "@q(X), X := 2", { strategy: "informed" });
    expect(retiring).to.deep.include({ exhaustive: true, violations: [] });
    expect(steps(retiring)).to.include("Retire1");
  });

  it("finds a cycle under the informed strategy, but not where only the reads differ", () => {
    for (const text of ["p(X) :- p(X).", "p(X) :- (@(X = 1), fail ; p(X))."])
      expect(explore(text, "p(X)", { strategy: "informed", maxStates: 500 }).cycle).not.to.equal(undefined);
    // The first round reads X, and those after it need not.
    const { cycle } = explore("p(X) :- X = 1, p(X).", "@(X = 1), p(X)", { strategy: "informed" });
    const paperLike = explore("p(X) :- 1 = 1, p(X).", "@(X = 1), p(X)", { strategy: "informed" });
    expect(cycle[0].from).to.be.above(paperLike.cycle[0].from);
  });

  it("notices a strategy that leaves a stale read", () => {
    const [text, goal] = [`${P} q(1). q(2) :- fail.`, "@p(X), @q(X), X := 2"];
    expect(broken(explore(text, goal, { strategy: "informed" }))).to.deep.equal([]);
    const forgetful = { ...informed, look: (draft, variable) => informed.peek(draft, variable) };
    expect(broken(explore(text, goal, { strategy: forgetful }))).to.include("sound");
  });

  it("obeys the lifecycle that it is given", () => {
    const { states } = lifecycleChart.config;
    const lifecycle = createMachine({ ...lifecycleChart.config, states: { ...states, neutral: {} } });
    expect(broken(explore(P, "@p(X), X = 2", { lifecycle }))).to.deep.equal(["lifecycle"]);
  });

  it("tells states apart by the contexts of that lifecycle", () => {
    const edge = {
      target: "proving",
      guard: ({ context }) => context.calls < 5,
      actions: assign({ calls: ({ context }) => context.calls + 1 }),
    };
    const lifecycle = alteredChart(({ proving }) => (proving.on.Rec = edge), { context: { calls: 0 } });
    const report = explore("p :- p.", "p", { lifecycle });
    expect([report.cycle, broken(report)]).to.deep.equal([undefined, ["lifecycle"]]);
  });

  it("accepts a Neut1 that retires the children of the neutralized actor", () => {
    const Neut1 = (state, subgoal, rules) => {
      const step = schemas.Neut1(state, subgoal, rules);
      if (!(step instanceof Transition)) return step;
      const next = draftOf(step.state, rules);
      for (const child of toArray(next.resultOf(step.other).proof.earlier.continuation.children)) {
        rules.strategy.retired(next, next.resultOf(child));
        next.suspend(child, "dismissed");
        next.neutralized = cons(child, next.neutralized);
      }
      return new Transition("Neut1", step.actor, step.other, next.state());
    };
    const report = explore(`${P} q(X) :- @p(_), p(X).`, "@q(X), X = 2", { schemas: { Neut1 } });
    expect(report).to.deep.include({ exhaustive: true, violations: [] });
    expect(texts(report)).to.deep.equal(["X = 2"]);
  });

  it("shows that the endless neutralization ends under Definition 1 to the letter, with wrong answers", () => {
    const { strategy } = brokenVariants.find(({ name }) => name === "pairwise-consistency").options;
    const answers = (options) => [...load(LOOP).query(LOOP_GOAL, { maxSteps: 2000, ...options })].map(String);
    expect(() => answers({ strategy: "paper" })).to.throw("limit");
    expect(answers({ strategy })[0]).to.equal("X = 1, Z = 1");
    expect(new Set(solve(LOOP, LOOP_GOAL).solutions.map(({ Z }) => Z))).to.have.keys([2]);
    expect(broken(explore(LOOP, LOOP_GOAL, { strategy }))).to.deep.equal(["agreement"]);
  });
});

describe("the explorer, with a broken schema", () => {
  /** A Check1 that neutralizes whom it likes. */
  const neutralizing = (whom) => (state, _, rules) => {
    const next = draftOf(state, rules);
    const actors = prepend(whom(state));
    next.goals = push({ kind: "neutralize", actors }, push({ kind: "restart", actors }, next.rest));
    return next.step("Check1");
  };
  const skipping = (label) => (state, subgoal, rules) =>
    schemas[label](state, { ...subgoal, actors: undefined }, rules);
  const invoker = ({ running: { proof } }) => (proof.invoker === undefined ? [] : [proof.invoker]);
  const Con = (state, subgoal, rules) => {
    if (state.running.proof.invoker === undefined) return state;
    const next = draftOf(state, rules);
    next.passTo(next.proof.invoker);
    return next.step("Con");
  };
  const Redo1 = (state, subgoal, rules) => {
    const next = draftOf(state, rules);
    next.goals = push({ kind: "fail" }, next.rest);
    return next.step("Redo2");
  };
  const Rec = (state, subgoal, rules) =>
    schemas.Rec(state, subgoal.kind === "unify" ? { ...subgoal, right: subgoal.left } : subgoal, rules);

  for (const { invariant, replaced, goal } of [
    { invariant: "agreement", replaced: { Check1: neutralizing(() => []) }, goal: "@p(X), X = 2" },
    { invariant: "activeStay", replaced: { Check1: neutralizing(invoker) }, goal: "@p(X)" },
    { invariant: "allProven", replaced: { Succ: skipping("Succ") }, goal: "@p(X), X = 2" },
    { invariant: "restored", replaced: { Del0: skipping("Del0") }, goal: "@p(X)" },
    { invariant: "oneMover", replaced: { Con }, goal: "@p(X)" },
    { invariant: "lifecycle", replaced: { Con: (state) => state }, goal: "@p(X)" },
    { invariant: "complete", replaced: { Redo1 }, goal: "@p(X)" },
    { invariant: "sound", replaced: { Rec }, goal: "p(X), X = 2" },
  ])
    it(`finds that ${Object.keys(replaced)[0]} breaks ${invariant}`, () => {
      expect(broken(explore(P, goal))).to.deep.equal([]);
      const report = explore(P, goal, { schemas: replaced });
      expect(broken(report)).to.include(invariant);
      expect(report.violations[0].path[0].from).to.equal(0);
    });
});
