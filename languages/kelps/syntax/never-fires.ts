// Finds the rules whose times contradict each other, or under LPS's semantics their written order.
import { struct, type Struct, type Term } from "../../../machine/terms/term.js";
import { possibleTimes, type Earliest } from "../times/deadlines.js";
import { isTimed, itemsOf, timesOf } from "../times/steps.js";

const FROM_THE_START: Earliest = [0, 1];

/** Why the antecedent of `$rule(Steps, Consequent)` cannot come true, if it cannot. */
export function whyNeverFires(rule: Term, dialect: "lps" | "kelps"): string | undefined {
  const steps = itemsOf((rule as Struct).first);
  const ends = steps.filter((step) => isTimed(step) || step.name === "$composite").map((step) => timesOf(step).at(-1)!);
  const inOrder = ends.slice(1).map((end, i) => struct("$test", [struct("=<", [ends[i], end])]));
  const isImpossible = (all: readonly Struct[]): boolean => possibleTimes(all, () => FROM_THE_START) === undefined;
  if (isImpossible(steps)) return "this rule can never fire, because no times meet its constraints";
  if (dialect === "kelps" || !isImpossible([...steps, ...inOrder])) return undefined;
  return (
    "this rule can never fire, because LPS takes its conditions in the order written, and their times say otherwise; " +
    "write the earlier ones first, or add :- expects_dialect(kelps)."
  );
}
