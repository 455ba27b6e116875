import { giveUp } from "./loc.js";
import { draftOf, type Schema } from "./rules.js";

/** α {GL = throw(Ball) : G}  ⟶  as Loc2, whatever alternatives remain, with the ball kept for Glo. */
export const Throw: Schema<"throw"> = (state, { ball }, rules) => {
  const next = draftOf(state, rules);
  giveUp(next, ball);
  return next.step("Throw");
};
