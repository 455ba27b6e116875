import type { PreparedGoal } from "../../goal.js";
import { toInput, variableOf } from "../change.js";
import type { Inquiry } from "./trial.js";

/** Checks every candidate before any is tried. */
export function allowed<T>(goal: PreparedGoal, name: string, candidates: readonly T[]): Inquiry<T[]> {
  variableOf(goal, name);
  if (!Array.isArray(candidates)) throw new TypeError(`The candidates for ${name} must be an array.`);
  const checked = Array.from(candidates, (candidate: T) => ({ candidate, term: toInput(name, candidate) }));
  return function* (trials) {
    // By its turn, the goal may have been restored.
    const variable = variableOf(trials.repairer.machine.goal, name);
    const accepted: T[] = [];
    for (const { candidate, term } of checked)
      if ((yield* trials.outcomeOf([[variable, term]])) === "accepted") accepted.push(candidate);
    return accepted;
  };
}
