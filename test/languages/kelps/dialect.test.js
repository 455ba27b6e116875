// `:- expects_dialect(kelps).`
import { expect } from "chai";
import { loadKelps } from "reprove/kelps";
import { eventsOf, trace } from "../../support/kelps.js";

const t = String.raw;
const WORDS = "fluents f(_), g(_), n(_). events a, b, e(_), d(_). actions c, x(_), y(_), z(_).";
const slides = (text) => `:- expects_dialect(kelps). maxTime(7). ${WORDS} ${text}`;
const actionsOf = (cycles) => eventsOf(cycles.map(({ time, actions }) => ({ time, events: actions })));

/** A program, and its actions by time. Each trace must be a reactive model. */
const CASES = {
  "a derived fluent waits for the values that its clauses only test": [
    `initially f(1), g(1), g(2). observe a to 2. if a, spare(X), known(X) then x(X). if a, spare(X), member(X, [1, 3]) then y(X).
     spare(X) if free(X). free(X) at T if not f(X) at T. known(X) if g(X).`,
    { 3: "x(2) y(3)" },
  ],
  "a time may be unified with an expression": [
    "initially f(1). observe a to 2. if a to T then T2 = T + 2, f(1) at T2, c from T2.",
    { 5: "c" },
  ],
  "a start or an end that is asked for is kept": [
    "observe a to 2. observe b to 4. both if a, b. if both from S to E then x(S - E).",
    { 5: "x(1-4)" },
  ],
  "an antecedent's literals come true in the order of their times": [
    "observe b to 2. observe a to 3. if a to T1, b to T2, T2 < T1 then c.",
    { 4: "c" },
  ],
  "or in any order, if nothing says otherwise": [
    "observe e(1), d(2) to 2. observe d(1), e(2), e(3), d(3) to 4. if e(X) to _, d(X) to _ then x(X).",
    { 5: "x(1) x(2) x(3)" },
  ],
  "a condition may hold before the event that is written first": [
    "initially f(1). observe a to 2. observe e(1) to 2. observe e(2) to 3. a terminates f(1). if e(X) to T, f(X) at T - 1 then x(X).",
    { 3: "x(1)" },
  ],
  "a negation is about its own time, even if its values come later": [
    "initially f(1). observe a to 2. a terminates f(1). observe e(1), e(2) to 3. if not f(X) at 1, e(X) to _ then x(X).",
    { 4: "x(2)" },
  ],
  "so is a negated event": [
    "observe d(1) to 2. observe e(1), e(2) to 3. if not d(X) to T1, e(X) to T2, T2 =:= T1 + 1 then x(X).",
    { 4: "x(2)" },
  ],
  "a Prolog goal waits for its values": [
    t`big(X) :- X > 1. observe e(1), e(2), d(2), d(3) to 2. if Z is X + Y, big(X), X \= Y, e(X) to T, d(Y) to T then x(Z).`,
    { 3: "x(5)" },
  ],
  "literals without a time share the antecedent's latest": [
    "initially f(1), f(2). observe e(1), e(3) to 2. observe e(2), a to 4. if f(X), e(X) then x(X). if a, e(X) to _ then y(X).",
    { 3: "x(1)", 5: "x(2) y(2)" },
  ],
  "a consequent's actions go in the order of their times": [
    "if true then x(1) to T1, y(1) to T2, z(1) to T3, T3 < T2, T2 < T1.",
    { 2: "z(1)", 3: "y(1)", 4: "x(1)" },
  ],
  "and together if nothing keeps them apart": [
    "if true then x(1), y(1), z(1). false x(_), z(_).",
    { 2: "x(1) y(1)", 3: "z(1)" },
  ],
  "an action that cannot wait goes first": [
    "if true then x(1), z(1) to 2. false x(_), z(_).",
    { 2: "z(1)", 3: "x(1)" },
  ],
  "no plan is begun that cannot be finished": [
    "if true then (x(1) to T1, x(2) to T2, x(3) to T3, T1 < T2, T2 < T3, T3 < 4 ; y(1) to T4, y(2) to T5, T4 < T5, T5 < T4 ; c).",
    { 2: "c" },
  ],
  "an action waits for the event that gives its value": ["observe e(7) to 3. if true then x(X), e(X).", { 4: "x(7)" }],
  "a plan starts again when what it waited for does not come": [
    "observe b to 5. if true then c to T1, b to T2, T2 =:= T1 + 1.",
    { 2: "c", 4: "c" },
  ],
  "a goal may be met by the events that fired it": ["observe a, b to 2. if a to T then b to T.", {}],
  "a conditional": [
    "initially f(1). observe e(1), e(2) to 2. if e(X) then (if f(X) then x(X) else y(X)).",
    { 3: "x(1) y(2)" },
  ],
  "a choice in an antecedent": [
    "initially f(1). observe a to 2. observe b to 4. if (a ; b), f(X) then x(X).",
    { 3: "x(1)", 5: "x(1)" },
  ],
  "a composite event spans its body, in any order": [
    "both(X) if e(X), d(X). observe d(1) to 2. observe e(1) to 4. if both(X) from S to T then x(S-T).",
    { 5: "x(1-4)" },
  ],
  "a recursive one is unfolded as its time comes": [
    "down(0) from T to T. down(N) from T1 to T3 if N > 0, x(N) from T1 to T2, M is N - 1, down(M) from T2 to T3. if true then c from T, down(3) from 1 to T.",
    { 2: "x(3)", 3: "x(2)", 4: "x(1)", 5: "c" },
  ],
};

describe("the dialect of the slides", () => {
  for (const [title, [text, expected]] of Object.entries(CASES))
    it(title, () => {
      const cycles = trace(slides(text));
      expect(actionsOf(cycles)).to.deep.equal(expected);
      expect(cycles.flatMap(({ failed }) => failed)).to.deep.equal([]);
      expect(loadKelps(slides(text)).check(cycles).faults).to.deep.equal([]);
    });

  it("applies the effects of one time together", () => {
    const effects = "a initiates f(1). b terminates f(_). a updates N to M in n(N) if M is N + 1. b initiates n(0).";
    for (const order of ["a, b", "b, a"])
      expect(trace(slides(`initially f(2), n(0). ${effects} observe ${order} to 2.`))[1].fluents).to.have.members([
        "f(1)",
        "n(0)",
        "n(1)",
      ]);
  });

  it("runs slide 11 as it is written", () => {
    const cycles = trace(`:- expects_dialect(kelps). maxTime(8).
      fluents on_duty(_), dry(_). events heat(_), smoke(_). actions sprinkle(_), send(_, _), phone(_).
      initially on_duty(sam), dry(attic). observe heat(hall), smoke(attic) to 2. observe smoke(hall) to 3. observe heat(attic) to 6.
      max(A, B, C) :- C is max(A, B).
      if heat(A) to T1, smoke(A) to T2, abs(T1 - T2) =< 60, max(T1, T2, T)
      then ( sprinkle(A) to T3, T < T3, T3 =< T + 10, on_duty(G) at T4, send(G, A) to T4, T3 < T4, T4 =< T3 + 30
           ; phone(A) to T5, T < T5, T5 =< T + 120 ).
      false sprinkle(A), dry(A).`);
    expect(actionsOf(cycles)).to.deep.equal({ 4: "sprinkle(hall)", 5: "send(sam,hall)", 7: "phone(attic)" });
  });

  it("reports a goal that is lost, with the constraint in its way", () => {
    const [failure] = trace(slides("if true then c to T, T < 4.\nfalse c.")).flatMap(({ time, failed }) =>
      failed.map((each) => ({ time, ...each })),
    );
    expect(failure).to.include({ time: 3, since: 1, constraint: "program:2" });
  });

  it("keeps no residue past its deadline, and merges the goals of a rule that cannot act", () => {
    const text = "initially f(1). if e(X) to T1, d(X) to T2, abs(T1 - T2) =< 2 then c. if f(X) then x(X). false x(_).";
    const execution = loadKelps(slides(text)).start();
    for (let i = 0; i < 200; i++) execution.step(`e(${i})`);
    expect(execution.size).to.deep.equal({ rules: 4, plans: 2 });
  });

  for (const text of [
    "if f(1) at T1, a to T2, T1 < T2 then c.",
    "both if f(1), a. if both then c.",
    "both if f(1), a. three if both, g(1). if three then c.",
    "both if f(1), a. if true then both to T, c from T.",
  ])
    it(`remembers once that a fluent has held, however long it does: ${text}`, () => {
      const execution = loadKelps(slides(`initially f(1), g(1). ${text}`)).start();
      const sizeAfter = (cycles) => Array.from({ length: cycles }, () => execution.step() && execution.size).at(-1);
      expect(sizeAfter(5)).to.deep.equal(sizeAfter(20));
      expect([...execution.step("a").actions, ...execution.step().actions]).to.include("c");
    });

  it("takes many actions, and waits for many events, without trying each subset", () => {
    const all = (name) => Array.from({ length: 40 }, (_, i) => `${name}(${i})`).join(", ");
    const text = slides(`observe ${all("e")} to 3. if true then ${all("x")}, ${all("e")}.`);
    const execution = loadKelps(text, { maxSteps: 2_000_000 }).start();
    expect([execution.step().actions.length, execution.step().actions, execution.goals]).to.deep.equal([40, [], []]);
  });

  it("reads a source in the cycle in which a rule's event comes", () => {
    let heat = 0;
    const execution = loadKelps(slides("if heat(H), a then x(H)."), { sources: { "heat/1": () => ++heat } }).start();
    expect(["", "a", "", "a", ""].flatMap((events) => execution.step(events).actions)).to.deep.equal(["x(1)", "x(2)"]);
  });

  for (const [text, message] of [
    ["free(X) if not f(X). observe e(1) to 3. if e(X) to T, free(X) at T - 1 then c.", /only at a later time/],
    ["loop if c, loop. if true then loop.", /if it is recursive/],
    ["both if a, b. both initiates f(1).", /only a simple event can have effects/],
    ["if not (f(1) at T1, g(1) at T2), T1 < T2 then c.", /must all have one time/],
    ["observe e(1) to 3. if findall(Y, f(X - Y), _) at 1, e(X) to _ then c.", /only at a later time/],
  ])
    it(`says what is wrong with ${text}`, () => expect(() => trace(slides(text))).to.throw(message));
});

describe("the checker, in the dialect of the slides", () => {
  const cyclesOf = (...parts) =>
    [{}, ...parts].map((part, i) => ({ time: i + 1, events: [], actions: [], fluents: [], ...part }));
  const kindsOf = (text, cycles) =>
    loadKelps(slides(text))
      .check(cycles)
      .faults.map(({ kind }) => kind);

  it("finds a rule false whose antecedent came true in another order than it is written", () => {
    const cycles = cyclesOf({ events: ["b"] }, { events: ["a"] }, {});
    expect(kindsOf("if a to T1, b to T2, T2 < T1 then c.", cycles)).to.deep.equal(["unmet"]);
  });

  it("judges a plan of many actions", () => {
    const program = loadKelps(slides(`if true then ${Array.from({ length: 15 }, (_, i) => `x(${i})`).join(", ")}.`));
    expect(program.check([...program.run()], { maxSteps: 3_000_000 }).faults).to.deep.equal([]);
  });

  it("finds a state wrong that took the events in turn", () => {
    expect(kindsOf("a initiates f(1). b terminates f(1).", cyclesOf({ events: ["a", "b"] }))).to.deep.equal(["state"]);
  });

  for (const [times, kinds] of Object.entries({
    "T1 < T2, T2 =< 9": ["unmet"],
    "T1 + 5 < T2, T3 > T2 + 100": ["unmet"],
    "T2 < T1": ["unmet", "unsupported"],
    "T1 < T2, T2 < T3, T3 =< 3": ["unmet", "unsupported"],
    "T2 < T3, T3 < T2": ["unmet", "unsupported"],
    "abs(T2 - T3) > 3, max(T2, T3) < 6": ["unmet", "unsupported"],
  }))
    it(`judges whether the rest of a plan could follow with ${times}`, () => {
      const text = `if true then c to T1, x(1) to T2, y(1) to T3, ${times}.`;
      expect(kindsOf(text, cyclesOf({ actions: ["c"] }))).to.deep.equal(kinds);
    });
});

describe("a rule that can never fire", () => {
  const warningsOf = (text) => {
    const warnings = [];
    loadKelps(text, { onWarning: ({ line, message }) => warnings.push(`${line}: ${message}`) });
    return warnings.join("\n");
  };

  for (const antecedent of [
    "a to T1, b to T2, T2 < T1",
    "a from T2 to _, b from T1 to T2, f(1) at T1",
    "a to T, f(1) at T - 1",
    "f(1) at 5, g(1) at 3",
    "T1 - T2 >= 2, a to T1, b to T2",
  ])
    it(`draws a warning under LPS's semantics alone: ${antecedent}`, () => {
      expect(warningsOf(`${WORDS}\nif ${antecedent} then c.`)).to.match(
        /^2: .*order written.*expects_dialect\(kelps\)/,
      );
      expect(warningsOf(slides(`if ${antecedent} then c.`))).to.equal("");
    });

  it("draws one in both, if its times contradict each other", () => {
    const rule = "if a to T1, b to T2, T1 < T2, T2 < T1 then c.";
    for (const text of [`${WORDS} ${rule}`, slides(rule)]) expect(warningsOf(text)).to.match(/no times meet/);
  });

  it("is not suspected where the order allows it", () => {
    expect(warningsOf(`${WORDS} if a to T1, b to T2, T2 =< T1, abs(T1 - T2) < 9, f(_) at T2 then c.`)).to.equal("");
  });
});
