import { expect } from "chai";
import { PrologError, loadKelps } from "reprove/kelps";
import { eventsOf, trace } from "../../support/kelps.js";

const WORDS = "maxTime(7). fluents f, g, n(_). events e, e(_), d. actions a, b, c, a(_), b(_).\n";
const CLOCK = "simulatedRealTimeBeginning('2031-01-30'). simulatedRealTimePerCycle(43200).\n";
const DATES = `${CLOCK}:- include(system('date_utils.pl')).\n`;

const CASES = {
  "a conditional waits for the time of its test": [
    "observe e to 3. e initiates f. if true then (if f at 4 then a else b).",
    { 3: "e", 5: "a" },
  ],
  "a conditional reads the state that the action before it made": [
    "c initiates f. if true then c to T, (if f at T then a else b).",
    { 2: "c", 3: "a" },
  ],
  "a conditional in an antecedent waits too": [
    "initially f. observe e to 2. observe d to 5. e terminates f. if e to T, (if f at T + 2 then e else d) then a.",
    { 2: "e", 5: "d", 6: "a" },
  ],
  "an open end comes as late as the next step needs": [
    "m(X) from T if a(X) from T. false a(X), a(Y), X < Y. if true then m(1), m(2), m(3).",
    { 2: "a(1)", 3: "a(2)", 4: "a(3)" },
  ],
  "a fluent's Prolog clauses hold at all times, beside the stored ones": [
    "n(1). n(X) :- X = 2. initially n(3). observe e to 2. e terminates n(_). if n(X) at 1 then a(X). if n(X) at 2 then b(X).",
    { 2: "a(1) a(2) a(3) e", 3: "b(1) b(2)" },
  ],
  "a derived fluent may have a plain fact": [
    "near(1). near(X) at T if n(X) at T. initially n(2). if near(X) at 1 then a(X).",
    { 2: "a(1) a(2)" },
  ],
  "a goal that is merged with an equal one takes the earlier of their places in the queue": [
    "initially n(1), n(2). observe e to 3. e initiates f. a(X) terminates n(X). false a(_), not f. false a(1), a(2). if n(X) then a(X).",
    { 3: "e", 4: "a(1)", 5: "a(2)" },
  ],
  "no event has happened by time 1": ["observe e to 2. if not e to T, T < 4 then a(T).", { 2: "a(1) e", 4: "a(3)" }],
  "observe/2 may be a rule about the time": [
    "observe([e(T), d], T) :- T mod 3 =:= 0. observe([e], 2).",
    { 2: "e", 3: "d e(3)", 6: "d e(6)" },
  ],
  "prolog_events are polled in each cycle": [
    ":- dynamic mail/1. mail(1). mail(2). prolog_events got/1. got(X) :- once(retract(mail(X))). if got(X) then a(X).",
    { 2: "got(1)", 3: "a(1) got(2)", 4: "a(2)" },
  ],
  "a declaration in the internal notation is also a fact": [
    "action(hop). if action(X) then a(X), hop.",
    { 2: "a(hop)", 3: "hop" },
  ],
  "Prolog may compute the initial state": [
    "initial_state(L) :- findall(n(X), between(1, 2, X), L). if n(X) at 1 then a(X).",
    { 2: "a(1) a(2)" },
  ],
  "a name of the internal notation may be the program's own": [
    "terminated(ann, 2020, fraud). tc(9). if terminated(P, _, _), tc(X) then a(P-X).",
    { 2: "a(ann-9)" },
  ],
  "comments nest": ["/* if true then a. /* b */ if true then b. */ if true then c.", { 2: "c" }],
  "a comment may hold a lone opening mark": ["/* src/*.lps */ if true then a. /* end */", { 2: "a" }],
  "LPS's syntax needs no import": [
    ":- include(library(lps_syntax)). :- use_module(library(lps_corner)). if true then a.",
    { 2: "a" },
  ],
  "real_time advances by the simulated step": [
    `${CLOCK} if real_time(X) at 1, real_time(Y) at 4, Hours is round((Y - X) / 3600) then a(Hours).`,
    { 5: "a(36)" },
  ],
  "an observation at a date starts at the first time that is not before it": [
    `${CLOCK} observe e at 2031/1/31. observe d at '2031-01-31T00:01'. observe e(1) at "2030-01-01".`,
    { 2: "e(1)", 4: "e", 5: "d" },
  ],
  "days begin and end": [
    `${DATES} if end_of_day(D) then a(D). if real_date_begin(2031/2/1) to T, real_date(D) at T then b(D).`,
    { 4: "a(2031/1/30)", 6: "a(2031/1/31) b(2031/2/1)" },
  ],
  "real_date_add counts days either way": [
    `${DATES} if real_date_add(2032/2/27, 3, D), real_date_add(2031/12/30, N, 2032/1/4) then a(D), b(N).`,
    { 2: "a(2032/3/1)", 3: "b(5)" },
  ],
};

const WARNINGS = [
  ["minCycleTime(2).", "minCycleTime is ignored"],
  ["maxRealTime(2).", "maxRealTime is ignored"],
  ["simulatedRealTimeBeginning('2031-01-01').", "simulatedRealTimeBeginning is ignored"],
  ["reactive_rule([], [happens(a, _, _)], 5).", "priorities of rules are ignored"],
  ["d(f, [type:circle]). d(g, [type:star]).", "displays are not supported"],
  ["en('When it rains, close.').", "Logical English is not supported"],
  ["a(X) :- write(X).", "a/1 is an event or an action, so its Prolog clauses are not called"],
  ["observe zap to 2.", "zap/0 is not declared"],
  ["f at T :- g at T.", "write if for :-"],
];

const ERRORS = [
  ["if real_time(X) at _ then a(X).", "real_time/1 needs simulatedRealTimeBeginning"],
  ["observe e at '2031-01-01'.", "an observation at a date needs simulatedRealTimeBeginning"],
  [":- include(system('date_utils.pl')).", "date_utils.pl needs simulatedRealTimeBeginning"],
  ["simulatedRealTimeBeginning(soon).", "needs a date"],
  ["simulatedRealTimePerCycle(0).", "needs a number of seconds above 0"],
  [`${CLOCK} if true then a from 2031/1/1.`, "only an observation can have a date as its time"],
  [`${CLOCK} if e to T, T @< 2031/2/1 then a.`, "only an observation can have a date as its time"],
  ["if true then (if f at 2, g at 3 then a else b).", "must be about one time"],
  ["prolog_events ping.", "ping/0 is in prolog_events, but is no predicate"],
  ["reactive_rule([happens(zap, _, _)], []).", "zap/0 is not declared"],
];

function warningsOf(text) {
  const warnings = [];
  loadKelps(text, { onWarning: ({ message }) => warnings.push(message) });
  return warnings;
}

describe("KELPS, on LPS's own forms", () => {
  for (const [title, [text, events]] of Object.entries(CASES))
    it(title, () => expect(eventsOf(trace(WORDS.concat(text)))).to.deep.equal(events));

  it("runs the internal notation as it runs the sentences", () => {
    const sentences = `maxTime(8). fluents level(_), lit, dark. events rain(_). actions bail(_), signal.
      initially level(0), dark. observe rain(3) to 2.
      deep at T if level(L) at T, L > 1.
      scoop(N) if N = 2.
      rain(X) updates O to N in level(O) if N is O + X.
      bail(X) updates O to N in level(O) if N is O - X.
      signal initiates lit. signal terminates dark if deep.
      false bail(_), not lit.
      cope from T1 to T3 if signal from T1 to T2, scoop(N), bail(N) from T2 to T3.
      if rain(_) to T, deep at T then cope from T1, T1 > T.`;
    const notation = `maxTime(8). fluent(level(_)). fluents([lit, dark]). event(rain(_)). action(bail(_)). action(signal).
      initial_state([level(0), dark]). observe([rain(3)], 2). observe([], 3).
      l_int(holds(deep, T), [holds(level(L), T), L > 1]).
      l_timeless(scoop(N), [N = 2]).
      updated(happens(rain(X), _, _), level(O), O-N, [N is O + X]).
      updated(happens(bail(X), _, _), level(O), O-N, [N is O - X]).
      initiated(happens(signal, _, _), lit, []). terminated(happens(signal, T, _), dark, [holds(deep, T)]).
      d_pre([happens(bail(_), T, _), holds(not(lit), T)]).
      l_events(happens(cope, T1, T3), [happens(signal, T1, T2), scoop(N), happens(bail(N), T2, T3)]).
      reactive_rule([happens(rain(_), _, T), holds(deep, T)], [happens(cope, T1, _), tc(T1 > T)]).`;
    const cycles = trace(notation);
    expect(eventsOf(cycles)).to.deep.equal({ 2: "rain(3)", 4: "signal", 5: "bail(2)" });
    expect(cycles.at(-1).fluents).to.have.members(["lit", "level(1)"]);
    expect(cycles).to.deep.equal(trace(sentences));
  });

  it("takes the last time from a Prolog rule, or from the simulated clock", () => {
    expect(loadKelps("maxTime(T) :- T is 6 * 7.").maxTime).to.equal(42);
    expect(loadKelps(`${CLOCK} maxRealTime(S) :- S is 30 * 86400.`).maxTime).to.equal(60);
    expect(loadKelps(`${CLOCK} maxRealTime(864000). maxTime(5).`).maxTime).to.equal(5);
  });

  it("refuses a polled event that holds a variable", () => {
    const run = loadKelps("prolog_events got(_).\ngot(_).").start();
    expect(() => run.step()).to.throw(PrologError, /^program:1: .*got\(_/);
  });

  for (const [text, message] of WARNINGS)
    it(`warns once of ${text}`, () => {
      const warnings = warningsOf(WORDS + text);
      expect(warnings).to.have.length(1);
      expect(warnings[0]).to.include(message);
    });

  it("warns of a program with no sentence, and not of Prolog that only shares a name", () => {
    expect(warningsOf("p(1).")).to.deep.equal(["there is no sentence of LPS, so nothing will happen"]);
    expect(warningsOf(`${WORDS}${DATES} d(1, 2). minCycleTime(1).`)).to.deep.equal([]);
  });

  for (const [text, message] of ERRORS)
    it(`refuses ${text.replace(CLOCK, "")}`, () =>
      expect(() => loadKelps(WORDS + text)).to.throw(PrologError, message));
});

describe("a fact that is nearly in the internal notation", () => {
  it("draws a warning if it is about a fluent or an event", () => {
    const lines = [];
    const text = "fluents f. events a.\nobserve(a, 2).\ninitial_state(f).\ninitiated(a, f, []).\ninitial_state(q0).";
    loadKelps(text, { onWarning: ({ line }) => lines.push(line) });
    expect(lines).to.deep.equal([2, 3, 4]);
  });
});
