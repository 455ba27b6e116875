// Actors that pass the same few variables in different orders, build structures round them, and override each other.
// Aliases, open terms and the occurs check all meet here, so this is where a cyclic term would be made.
import fc from "fast-check";
import type { Case } from "../laws/case.js";
import { weighted } from "./weighted.js";

type Text = fc.Arbitrary<string>;

const HEADS = ["A, B", "f(A), B", "A, f(B)", "f(A), B", "g(A, C), B", "a, B", "f(A), f(B)"];
const ARGUMENTS = ["X, Y", "Y, X", "X, Y", "Y, X", "Y, Z", "Z, X", "X, X"];

export function knots(): fc.Arbitrary<Case> {
  return weighted([1, tightKnots()], [2, looseKnots()]);
}

/** One clause, called forward and backward, so that `=` often fails on the occurs check alone. */
function tightKnots(): fc.Arbitrary<Case> {
  const calls = fc.array(fc.constantFrom(...ARGUMENTS), { maxLength: 1 });
  return fc.tuple(fc.constantFrom(...HEADS), equations(["A", "B"]), calls).map(([head, body, more]) => ({
    program: `p(${head}) :- ${body}.`,
    goal: ["X, Y", "Y, X", ...more].map((args) => `@p(${args})`).join(", "),
  }));
}

function looseKnots(): fc.Arbitrary<Case> {
  const clause = (name: string): Text =>
    fc
      .tuple(fc.constantFrom(...HEADS), bodies(equations(["A", "B", "A", "B", "C"])))
      .map(([head, body]) => `${name}(${head}) :- ${body}.`);
  const procedure = (name: string): fc.Arbitrary<string[]> => fc.array(clause(name), { minLength: 1, maxLength: 2 });
  const call = fc
    .tuple(fc.constantFrom("p", "p", "p", "q"), fc.constantFrom(...ARGUMENTS))
    .map(([name, args]) => `@${name}(${args})`);
  const own = equations(["X", "Y", "X", "Y", "Z"]);
  const later = weighted([6, call], [1, own], [2, bodies(weighted([1, own], [1, call])).map((body) => `@(${body})`)]);
  return fc.record({
    program: fc.tuple(procedure("p"), procedure("q")).map((all) => all.flat().join("\n")),
    goal: fc.tuple(call, fc.array(later, { minLength: 1, maxLength: 3 })).map((parts) => parts.flat().join(", ")),
  });
}

function bodies(goals: Text): Text {
  const shapes = fc.constantFrom("#", "#", "#", "#", "@(#)", "#, ?", "@(#), ?", "@(#), @(?)", "(# ; ?)", "(# ; true)");
  return fc.tuple(shapes, goals, goals).map(([shape, first, second]) => shape.replace("#", first).replace("?", second));
}

/** The two sides start from different variables, since `A := f(A)` only fails. */
function equations(names: readonly string[]): Text {
  const sides = fc.uniqueArray(fc.constantFrom(...names), { minLength: 2, maxLength: 2 });
  // prettier-ignore
  const forms = fc.constantFrom(
    "# := ?", "# := ?", "# := ?", "# := f(?)", "# := f(?)", "# := f(_)", "# := a", "# := b", "# := g(?, _)",
    "g(#, ?) := g(?, a)", "f(#) := ?", "# = ?", "# = f(?)", "# = a",
  );
  return fc.tuple(forms, sides).map(([form, [left, right]]) => form.replaceAll("#", left).replaceAll("?", right));
}
