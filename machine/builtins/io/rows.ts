import type { Solution } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import type { Term } from "../../terms/term.js";

/** The rows of a small table that fit the arguments. They are sifted first, so the last leaves no choice point. */
export function* matchingRows(
  engine: Engine,
  args: readonly Term[],
  rows: readonly (readonly Term[])[],
): Generator<Solution, Solution> {
  const matching = rows.filter((row) => row.every((value, i) => engine.unifiable(args[i], value)));
  const last = matching.pop();
  yield* matching;
  return last ?? false;
}
