import { Raised } from "../machine/raised.js";
import { calling } from "../machine/state/body.js";
import type { Draft } from "../machine/state/draft.js";
import { push, type Goals } from "../machine/state/subgoal.js";
import { renamed } from "../machine/terms/template.js";
import { unify } from "../machine/terms/unify.js";
import { backtrackTo, giveUp } from "./loc.js";
import { draftOf, type Rules, type Schema } from "./rules.js";
import { View } from "./view.js";

/** α {GL = catch(S, C, R) : G}  ⟶  α {GL := S : catching(C, R) : G}, where the mark keeps FL as it is now */
export const Catch: Schema<"catch"> = (state, { goal }, rules) => {
  const [attempt, pattern, recovery] = goal.args;
  const next = draftOf(state, rules);
  const entered = next.choice(next.rest);
  next.goals = push(calling(attempt), push({ kind: "catching", entered, pattern, recovery }, next.rest));
  return next.step("Catch");
};

/**
 * α {GL = throw(Ball) : … : catching(C, R) : G}  ⟶  as Loc1, back to the mark, and then recover(Ball, C, R) : G
 *
 * With no mark it is as Loc2, whatever alternatives remain, and Glo passes the ball on.
 */
export const Throw: Schema<"throw"> = (state, { ball }, rules) => {
  const next = draftOf(state, rules);
  let goals: Goals | undefined = next.goals;
  while (goals !== undefined && goals.head.kind !== "catching") goals = goals.tail;
  if (goals?.head.kind === "catching") {
    const { entered, pattern, recovery } = goals.head;
    backtrackTo(next, entered, push({ kind: "recover", ball, pattern, recovery }, goals.tail));
  } else giveUp(next, ball);
  return next.step("Throw");
};

/** α {GL = recover(Ball, C, R) : G}  ⟶  α {GL := R : G} if the ball unifies with C, and else α {GL := throw(Ball) : G} */
export const Recover: Schema<"recover"> = (state, { ball, pattern, recovery }, rules) => {
  const next = draftOf(state, rules);
  const view = new View(next, rules);
  const caught = view.attempt(() => unify(pattern, renamed(ball, view), view));
  next.goals = push(caught ? calling(recovery) : { kind: "throw", ball }, next.rest);
  return next.step("Recover");
};

/** Puts `throw` in place of the subgoal that raised an error of the program's. Any other error goes on up. */
export function raise(next: Draft, error: unknown, rules: Rules): void {
  if (!(error instanceof Raised)) throw error;
  next.goals = push({ kind: "throw", ball: new View(next, rules).copy(error.ball) }, next.rest);
}
