// Slides 22 to 24, on random programs and random external events.
import { expect } from "chai";
import fc from "fast-check";
import { loadKelps } from "reprove/kelps";

const WORDS = "fluents f(_), g(_). events e(_), d(_). actions a(_), b(_), c(_). both(X) if f(X), g(X).";

const of = (...names) => fc.constantFrom(...names);
const [fluent, event, action, value] = [of("f", "g"), of("e", "d"), of("a", "b", "c"), of(1, 2)];
const [state, cause, gap] = [of("f", "g", "both", "not f", "not g"), fc.oneof(event, action), of(1, 2, 3)];
const text = (strings, ...parts) => fc.tuple(...parts).map((values) => String.raw(strings, ...values));
const some = (part, maxLength, minLength = 0) => fc.array(part, { minLength, maxLength }).map((all) => all.join("\n"));

const antecedent = fc.oneof(
  text`${event}(X) to T`,
  text`${cause}(X) to T, ${state}(X) at T`,
  text`${event}(X) to T0, ${event}(X) to T, T =< T0 + ${gap}`,
  text`${fluent}(X) at T, T < 4`,
);
const consequent = fc.oneof(
  text`${action}(X) from T`,
  text`${action}(X), ${action}(X)`,
  text`${action}(X) to T1, T1 =< T + ${gap}`,
  text`${action}(X) from T1 to T2, T1 > T, ${action}(X) from T3, T2 =< T3, T3 =< T + ${gap}`,
  text`${state}(X) at T1, ${action}(X) from T1`,
  text`(${action}(X) from T to T1, ${event}(X) from T1 ; ${action}(X) to T2, T2 =< T + ${gap})`,
  text`m(X) from T`,
  text`m(X) from T, m(${value}) from T`,
);
const rules = text`${fc.constant(WORDS)} maxTime(10).
  m(X) if ${action}(X), ${action}(X). m(X) if ${state}(X), ${action}(X).
  ${some(text`initially ${fluent}(${value}).`, 2)}
  ${some(text`observe ${event}(${value}) to ${of(2, 3, 4, 5)}.`, 6, 2)}
  ${some(text`if ${antecedent} then ${consequent}.`, 3, 1)}
  ${some(text`${cause}(X) ${of("initiates", "terminates")} ${fluent}(X).`, 4)}
  ${some(
    fc.oneof(
      text`false ${action}(X), ${state}(X).`,
      text`false ${action}(X), ${action}(Y), X \= Y.`,
      text`false ${action}(X) to T, ${fluent}(X) at T.`,
    ),
    2,
  )}`;

function execute(source) {
  const loaded = loadKelps(source);
  const run = loaded.start();
  const cycles = [run.current];
  while (run.time < loaded.maxTime) cycles.push(run.step());
  const isThrough = run.goals.length === 0 && cycles.every(({ failed }) => failed.length === 0);
  return { loaded, cycles, isThrough, acted: cycles.some(({ actions }) => actions.length > 0) };
}

for (const [dialect, numRuns] of Object.entries({ lps: 120, kelps: 60 }))
  describe(`the KELPS theorems, on rules as LPS would have them, in the dialect ${dialect}`, () => {
    const SETTINGS = { seed: 2014, numRuns };
    const program = rules.map((source) => `:- expects_dialect(${dialect}). ${source}`);

    it("soundness: if every goal is met, the trace is a model", () => {
      let telling = 0;
      const property = fc.property(program, (source) => {
        const { loaded, cycles, isThrough, acted } = execute(source);
        if (!isThrough) return;
        if (acted) telling++;
        expect(loaded.check(cycles).faults).to.deep.equal([]);
      });
      fc.assert(property, SETTINGS);
      expect(telling).to.be.above(SETTINGS.numRuns / 10);
    });

    it("reactivity: every trace is a reactive interpretation", () => {
      const property = fc.property(program, (source) => {
        const { loaded, cycles } = execute(source);
        expect(loaded.check(cycles).faults.filter(({ kind }) => kind !== "unmet")).to.deep.equal([]);
      });
      fc.assert(property, SETTINGS);
    });

    it("an action that no rule mentions makes any trace unreactive", () => {
      const property = fc.property(program, fc.integer({ min: 1, max: 9 }), (source, index) => {
        const { loaded, cycles } = execute(source);
        const padded = cycles.with(index, { ...cycles[index], actions: [...cycles[index].actions, "a(3)"] });
        expect(loaded.check(padded).faults.map(({ message }) => message)).to.include("no rule called for a(3)");
      });
      fc.assert(property, { ...SETTINGS, numRuns: 30 });
    });
  });
