import { builtins } from "../../builtins/all.js";
import type { Engine } from "../../engine/engine.js";
import type { Term } from "../../terms/term.js";

/** Runs a standard predicate that has one solution at most, though the dialect has replaced it. */
export function runStandard(key: string, engine: Engine, ...args: Term[]): boolean {
  const standard = builtins[key];
  if (standard.kind !== "test") throw new TypeError(`${key} may have several solutions.`);
  return standard.run(engine, ...args);
}
