import { expect } from "chai";
import fc from "fast-check";
import { LimitError, load } from "reprove";

const PROGRAM = `:- dynamic row/2, key/2, off/1. :- table both/2, idle/1.
  both(X, Y) :- row(X, Y) ; key(Y, X).
  idle(X) :- key(X, _), \\+ off(X).`;

const FIRST_GOALS = ["row(X, Y)", "row(X, X)", "row(f(X), Y)", "both(X, Y)", "row(X, Y), key(Y, _)"];
const LOOK_UPS = ["key(Y, Z)", "key(Y, Y)", "key(X, f(Z))", "key(Z, Z)", "off(X)"];
const TESTS = ["X \\== Y", "Y @< 2", "Z = g(X)", "integer(Y)", "functor(Y, Z, _)", "_ is 6 // Y"];
const NEGATED = ["off(X)", "off(Z)", "key(V, V)", "key(Y, f(_))", "idle(X)", "X = 1", "(key(X, V), off(V))"];

const goals = fc
  .tuple(
    fc.constantFrom(...FIRST_GOALS),
    fc.array(fc.constantFrom(...LOOK_UPS, ...TESTS, ...NEGATED.map((goal) => `\\+ ${goal}`)), { maxLength: 4 }),
  )
  .map((parts) => parts.flat().join(", "));

const values = fc.constantFrom(0, 1, 1, 2, 2, "f(1)", "_", "W");
const heads = fc
  .tuple(fc.constantFrom("row", "row", "key", "key", "off"), values, values)
  .map(([name, a, b]) => (name === "off" ? `off(${a})` : `${name}(${a}, ${b})`));
const rules = fc.constantFrom(
  null,
  "row(X, 2) :- off(X).",
  "key(1, Y) :- member(Y, [0, 2]).",
  "key(X, 1) :- off(X), !.",
  "off(2) :- 1 > 2.",
);
const changes = fc.record(
  {
    retract: fc.array(heads, { maxLength: 1 }),
    assert: fc.array(heads, { maxLength: 3 }),
    rules: fc.record({ extra: rules }),
    maxSteps: fc.nat(40),
  },
  { requiredKeys: ["retract", "assert"] },
);

/** The solutions in order, with their variables numbered, or `error`. */
const outcomeOf = (goal) =>
  `catch((findall(s(X, Y, Z), (${goal}), _L), copy_term(_L, L), numbervars(L, 0, _)), error(_, _), L = error)`.replace(
    /\b[XYZV]\b/g,
    "_$&",
  );

describe("short runs", () => {
  it("give the solutions of a query, in its order, and leave nothing behind", () => {
    const property = fc.property(goals, fc.array(heads), fc.array(changes), (goal, facts, edits) => {
      const live = load(`${PROGRAM} ${facts.map((fact) => `${fact}.`).join(" ")}`, { onWarning() {} }).open();
      const view = live.view(outcomeOf(goal));
      for (const { maxSteps, ...change } of [{}, ...edits]) {
        try {
          live.change(change, { maxSteps });
        } catch (error) {
          if (!(error instanceof LimitError)) throw error;
        }
        expect(view.text.map(({ L }) => L)).to.deep.equal([...live.query(outcomeOf(goal))].map(({ text }) => text.L));
      }
      view.close();
      const { census, current } = live.repairer.dependencies.tables;
      expect([
        census.size,
        ...[...(current?.evaluator.forest.factCalls.byProcedure.values() ?? [])].flat(),
      ]).to.deep.equal([0]);
    });
    fc.assert(property, { seed: 1, numRuns: 120 });
  });
});
