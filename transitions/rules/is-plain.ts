import { charge } from "../../machine/effort.js";
import { codeOf } from "../../machine/engine/builtin.js";
import { ACTORS } from "../../machine/program/reach.js";
import type { Continuation } from "../../machine/state/state.js";
import { lookUp } from "../../machine/terms/subst.js";
import { argsOf, nameOf, type Callable } from "../../machine/terms/term.js";
import type { Rules } from "./rules.js";

/** Whether the goal may be proved in one big step: it can reach neither `@` nor `:=`. */
export function isPlain(
  goal: Callable,
  { goals, subst }: Pick<Continuation, "goals" | "subst">,
  { bigSteps, shortcuts, world, runtime }: Rules,
): boolean {
  if (!bigSteps) return false;
  const mentioned = runtime.features;
  // Without actors, `:=` is `=`.
  if (shortcuts.assignments ? (mentioned & ACTORS) === 0 : mentioned === 0) return true;
  const features = goals.committed ? mentioned & ~ACTORS : mentioned;
  const procedure = world.find(nameOf(goal), argsOf(goal).length);
  if (procedure?.origin === "user") return world.reach.ofProcedure(procedure, features) === 0;
  // A test calls no goal.
  if (codeOf(procedure)?.kind === "test") return true;
  return !world.reach.reaches(goal, features, (part) => (charge(1), lookUp(subst, part)));
}
