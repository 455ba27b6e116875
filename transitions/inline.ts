import { calling } from "../machine/state/body.js";
import { push } from "../machine/state/subgoal.js";
import { draftOf, type Schema } from "./rules.js";

/**
 * α {GL = @M : G},  G will commit to what M does  ⟶  α {GL := M : G}
 *
 * What α commits to depends on all that M looks at, so M cannot be re-proved without α.
 */
export const Inline: Schema<"actor"> = (state, { goal }, rules) => {
  if (!state.running.continuation.goals.committed) return state;
  const next = draftOf(state, rules);
  next.goals = push(calling(goal), next.rest);
  return next.step("Inline");
};
