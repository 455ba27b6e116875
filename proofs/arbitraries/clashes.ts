// Many small actors over three variables, and then one that contradicts several of them at once, so that Definition 3
// allows more than one set.
import fc from "fast-check";
import type { Case } from "../laws/case.js";

export function clashes(): fc.Arbitrary<Case> {
  const variables = fc.constantFrom("X", "Y", "Z");
  const values = fc.oneof({ weight: 4, arbitrary: fc.constantFrom("a", "b") }, { weight: 1, arbitrary: variables });
  const equations = fc
    .array(fc.tuple(variables, values), { minLength: 1, maxLength: 2 })
    .map((all) => all.map((sides) => sides.join(" = ")).join(", "));
  const actors = fc.array(
    equations.map((goal) => `@(${goal} ; true)`),
    { minLength: 2, maxLength: 4 },
  );
  return fc
    .tuple(actors, equations)
    .map(([first, last]) => ({ program: "", goal: [...first, `@(${last})`].join(", ") }));
}
