import { expect } from "chai";
import { Compound, LimitError, PrologError, loadKelps } from "reprove/kelps";
import { eventsOf, trace } from "../../support/kelps.js";

const WORDS = "fluents f, g, n(_), at_place(_). events e, e(_), d. actions a, b, c, a(_), b(_).\n";
const SHORT = `${WORDS}maxTime(6). `;
const start = (text, options) => loadKelps(WORDS + text, options).start();

const CASES = {
  "a rule fires in each cycle in which its condition holds": [
    "initially f. if f then a.",
    { 2: "a", 3: "a", 4: "a", 5: "a", 6: "a" },
  ],
  "a timeless antecedent fires once for each answer": ["p(1). p(2). if p(X) then a(X).", { 2: "a(1) a(2)" }],
  "actions without times follow each other": ["if true then a, b, c.", { 2: "a", 3: "b", 4: "c" }],
  "actions with unrelated times happen together": ["if true then a from _ to _, b from _ to _.", { 2: "a b" }],
  "events without times must be adjacent": [
    "observe e from 1 to 2. observe d from 3 to 4. observe e to 5. observe d from 5. if e, d then a.",
    { 2: "e", 4: "d", 5: "e", 6: "d" },
  ],
  "a fluent after an event is read in the new state": [
    "observe e to 2. e initiates f. if e, f then a.",
    { 2: "e", 3: "a" },
  ],
  "a fluent before an event is read in the old state": ["observe e to 2. e initiates f. if f, e then a.", { 2: "e" }],
  not: ["initially f. observe e to 4. e terminates f. a initiates f. if not f at T then a from T.", { 4: "e", 5: "a" }],
  "an event that is absent": [
    "observe e to 2. observe e, d to 4. if e from T1 to T2, not d from T1 to T2 then a.",
    { 2: "e", 3: "a", 4: "d e" },
  ],
  "a time may be an expression": ["observe e to 2. if e to T then a from T + 2.", { 2: "e", 5: "a" }],
  "a lower bound delays an action": ["observe e to 2. if e to T then a from T2, T2 > T + 1.", { 2: "e", 5: "a" }],
  "a constraint may come before its times": [
    "observe e to 2. if e to T then T2 > T + 1, a from T2.",
    { 2: "e", 5: "a" },
  ],
  "a goal waits for a fluent": ["observe e to 4. e initiates f. if true then f at T, a from T.", { 4: "e", 5: "a" }],
  "a goal waits for an event": ["observe e(7) to 3. if true then e(X) to T, a(X) from T.", { 3: "e(7)", 4: "a(7)" }],
  "a goal goes back to a condition that has new answers": [
    "initially n(1). observe e to 3. e initiates n(2). false b(1). if true then n(X) at T1, a(X) from T1 to T2, b(X) from T2.",
    { 2: "a(1)", 3: "a(1) e", 4: "a(1) a(2)", 5: "b(2)" },
  ],
  "a forbidden action waits": ["observe e to 3. e initiates f. false a, not f. if true then a.", { 3: "e", 4: "a" }],
  "at time 1 the last rule is preferred": ["false a, b. if true then a. if true then b.", { 2: "b", 3: "a" }],
  "at time 2 the first rule is preferred": [
    "observe e to 2. false a, b. if e then a. if e then b.",
    { 2: "e", 3: "a", 4: "b" },
  ],
  "a goal that cannot wait displaces one that can": [
    "observe e to 2. false a, b. if e then a. if e to T then b from T.",
    { 2: "e", 3: "b", 4: "a" },
  ],
  "the first clause that is through ends the goal": ["m if a. m if b. if true then m.", { 2: "a" }],
  "a later clause serves if the first is forbidden": ["m if a. m if b. false a. if true then m.", { 2: "b" }],
  "a composite event may recur": [
    "down(0) from T to T. down(N) from T1 to T3 if N > 0, a(N) from T1 to T2, M is N - 1, down(M) from T2 to T3. if true then down(3) from _ to T, b from T.",
    { 2: "a(3)", 3: "a(2)", 4: "a(1)", 5: "b" },
  ],
  "composite events with one start run in parallel": [
    "m(X) if a(X), b(X). if true then m(1) from T to _, m(2) from T to T2, c from T2.",
    { 2: "a(1) a(2)", 3: "b(1) b(2)", 4: "c" },
  ],
  "a composite event is recognized, and has effects": [
    "m if e, d. m initiates f. a terminates f. observe e to 2. observe d to 3. if m to T then b from T. if f at T then a from T.",
    { 2: "e", 3: "d", 4: "b", 5: "a" },
  ],
  "derived fluents, with findall": [
    "initially n(1), n(2). total(S) at T if findall(X, n(X) at T, L), sum_list(L, S). big if total(S), S > 2. a(_) terminates n(_). if big, total(S) then a(S).",
    { 2: "a(3)" },
  ],
  "a conditional": ["initially f. if true then (if f then a else b), (if g then a else c).", { 2: "a", 3: "c" }],
  "a constraint on the next state": [
    "initially n(0). a(X) updates O to N in n(O) if N is O + X. false n(X), X > 5. if true then a(4). if true then a(3).",
    { 2: "a(3)" },
  ],
  "actions that keep a constraint only together": [
    "a initiates f. b initiates g. false f, not g. if true then b. if true then a.",
    { 2: "a b" },
  ],
  "editing actions": [
    "initially n(1). if true then initiate f, update 1 to 2 in n(1), n(X), a(X), terminate f.",
    { 2: "initiate(f)", 3: "update(1-2,n(1))", 4: "a(2)", 5: "terminate(f)" },
  ],
  lps_terminate: ["initially f. if f then a. if a then lps_terminate.", { 2: "a", 3: "a lps_terminate" }],
};

describe("KELPS", () => {
  for (const [title, [text, events]] of Object.entries(CASES))
    it(title, () => expect(eventsOf(trace(SHORT.concat(text)))).to.deep.equal(events));

  it("runs to time 20 by default", () => expect(trace(WORDS).at(-1).time).to.equal(20));

  it("adds up the updates of one transition, and reads conditions in the old state", () => {
    const text = `initially n(0). observe e(2), e(3) to 2. e(X) updates O to N in n(O) if N is O + X.
      e(_) initiates f if n(0). e(_) initiates g if f.`;
    expect(trace(WORDS + text)[1].fluents).to.have.members(["n(5)", "f"]);
  });

  it("lets unserializable actions take effect at once", () => {
    const text = `${WORDS} a terminates f. b initiates f. if true then b from T, a from T.`;
    expect(trace(text)[1].fluents).to.deep.equal([]);
    expect(trace(`unserializable a, b. ${text}`)[1].fluents).to.deep.equal(["f"]);
  });

  for (const constraint of ["false e, d.", "d initiates f. false f."])
    it(`rejects the observations that break ${constraint}`, () => {
      const { events, rejected } = start(constraint).step("e, d");
      expect([events, rejected]).to.deep.equal([[], { events: ["e", "d"], constraint: "program:2" }]);
    });

  it("reports a goal once its deadline is past, and goes on", () => {
    const cycles = trace(`${WORDS}observe e to 2.\nif e to T then a to T2, T2 =< T + 2.\nfalse a.`);
    const lost = cycles.filter(({ failed }) => failed.length > 0);
    expect(lost.map(({ time }) => time)).to.deep.equal([4]);
    expect(lost[0].failed[0]).to.include({ rule: "program:3", since: 2, constraint: "program:4" });
  });

  it("keeps its memory flat", () => {
    const run = start(`initially f. false a(_). false b.
      if e(X) to T1, d to T2, T2 - T1 =< 3 then c.
      if e(X) to T then a(X) to T2, Limit is T + 4, T2 < Limit.
      if f then b.`);
    const sizes = Array.from({ length: 300 }, (_, i) => (run.step(`e(${i})`), run.size));
    expect(sizes.at(-1)).to.deep.equal(sizes[20]);
  });

  it("takes no more steps among idle fluents", () => {
    const idle = Array.from({ length: 5000 }, (_, i) => `at_place(${i})`);
    const text = `initially n(0), ${idle.join()}. if n(X) at T, at_place(X) at T then a from T. a updates O to N in n(O) if N is O + 1.`;
    const run = start(text, { maxSteps: 60 });
    const cycles = Array.from({ length: 50 }, () => run.step());
    expect(cycles[9].fluents).to.have.length(5001).and.include("n(10)");
  });

  for (const { what, body, kind } of [
    { what: "throws", body: "throw(oops)", kind: PrologError },
    { what: "loops", body: "loop", kind: LimitError },
  ])
    it(`leaves the state as it was when a cycle ${what}`, () => {
      const text = `initially n(1), n(2). loop :- loop. e terminates n(1). e initiates f. if e, ${body} then a. if d, n(X) then a(X).`;
      const [run, twin] = [0, 1].map(() => start(text, { maxSteps: 1000 }));
      expect(() => run.step("e")).to.throw(kind);
      for (const events of ["d", "", ""]) expect(run.step(events)).to.deep.equal(twin.step(events));
    });

  it("calls the host's actions once, and only those that happen", () => {
    const calls = [];
    const actions = { "a/1": (x) => calls.push(x), "b/0": () => run.step() };
    const run = start("false a(bad). if e(X) then a(X). if d then b.", { actions });
    run.step(["e(bad)", new Compound("e", ["it's"])]);
    run.step("d");
    expect(calls).to.deep.equal(["it's"]);
    expect(() => run.step()).to.throw("A cycle is under way");
    expect(run.time).to.equal(3);
    expect(() => start("", { actions: { "z/0": () => {} } })).to.throw("declares no action z/0");
  });

  it("calls Prolog and host predicates", () => {
    let written = "";
    const options = { output: (text) => (written += text), predicates: { "twice/2": (x) => [x, 2 * x] } };
    const run = start("if true, twice(2, Y) then write(Y) from _.", options);
    expect([run.step().actions, written]).to.deep.equal([["write(4)"], "4"]);
  });

  it("refuses bad events", () => {
    const run = start("");
    expect(() => run.step("e, zap")).to.throw(PrologError, "zap/0 is not declared");
    expect(() => run.step("e(X)")).to.throw(PrologError, "cannot hold variables");
    expect(() => run.step("e(")).to.throw(PrologError, "events:1:");
    expect(() => run.step([3])).to.throw(TypeError);
    expect(run.time).to.equal(1);
  });

  it("lists every fault of a program, with its place", () => {
    const lines = [
      "if e then zap from _.",
      "foo(.",
      "observe e from 0 to 1.",
      "e initiates h.",
      "if e then a at 3.",
      "maxTime(x).",
      "if e.",
      "events f.",
      "if e then not d.",
    ];
    let diagnostics;
    try {
      start(lines.join("\n"));
    } catch (error) {
      ({ diagnostics } = error);
    }
    expect(diagnostics.map(({ line }) => line)).to.deep.equal(lines.map((_, i) => i + 2));
    expect(diagnostics[0].message).to.equal("zap/0 is not declared; add it to events or actions");
  });
});
