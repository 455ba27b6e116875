import { charge } from "../../machine/effort.js";
import { codeOf } from "../../machine/engine/builtin.js";
import { ACTORS, ASSIGNMENT, CONSTRAINS, MUTATES } from "../../machine/program/reach.js";
import type { Continuation } from "../../machine/state/state.js";
import type { Walk } from "../../machine/terms/rebuild.js";
import { lookUp, type Subst } from "../../machine/terms/subst.js";
import { arityOf, nameOf, type Callable } from "../../machine/terms/term.js";
import type { Rules } from "./rules.js";

/**
 * Whether the goal may be proved in one big step: it can reach neither `@` nor `:=`. It must be, and its actors with it, if
 * it does what actors could not share.
 */
export function isPlain(
  goal: Callable,
  { goals, subst }: Pick<Continuation, "goals" | "subst">,
  { bigSteps, shortcuts, strategy, world, runtime }: Rules,
): boolean {
  const whole = (runtime.features & MUTATES) | (world.mayWake && strategy.isBlindToConstraints ? CONSTRAINS : 0);
  if (whole !== 0 && world.reach.reaches(goal, whole, walkerOf(subst))) return true;
  if (!bigSteps) return false;
  const mentioned = runtime.features & (ACTORS | ASSIGNMENT);
  // Without actors, `:=` is `=`.
  if (shortcuts.assignments ? (mentioned & ACTORS) === 0 : mentioned === 0) return true;
  const features = goals.committed ? mentioned & ~ACTORS : mentioned;
  const procedure = world.find(nameOf(goal), arityOf(goal));
  if (procedure?.origin === "user") return world.reach.ofProcedure(procedure, features) === 0;
  // A test calls no goal.
  if (codeOf(procedure)?.kind === "test") return true;
  return !world.reach.reaches(goal, features, walkerOf(subst));
}

function walkerOf(subst: Subst): Walk {
  return (part) => (charge(1), lookUp(subst, part));
}
