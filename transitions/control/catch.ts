import { calling } from "../../machine/state/body.js";
import { push, type Goals, type Subgoal } from "../../machine/state/subgoal.js";
import { recovering } from "../../machine/terms/ball.js";
import { renamed } from "../../machine/terms/template.js";
import { unify } from "../../machine/terms/unify.js";
import { backtrackTo, giveUp } from "../rules/backtrack.js";
import { ActorBindings } from "../rules/bindings.js";
import { draftOf } from "../rules/rules.js";
import { defineSchema } from "../rules/schema.js";

/** α {GL = catch(S, C, R) : G}  ⟶  α {GL := S : catching(C, R) : G}, where the mark keeps FL as it is now */
export const Catch = defineSchema({
  label: "Catch",
  on: ["catch"],
  unless: ["Plain"],
  edges: { proving: "proving" },
  describe: (step) => step.subject(),
  apply(state, { goal, owner }, rules) {
    const [attempt, pattern, recovery] = goal.args;
    const next = draftOf(state, rules);
    const entered = next.choice(next.rest);
    next.goals = push(
      calling(attempt, owner),
      push({ kind: "catching", entered, pattern, recovery, owner }, next.rest),
    );
    return next.step("Catch");
  },
});

/**
 * α {GL = throw(Ball) : … : catching(C, R) : G}  ⟶  as Loc1, back to the mark, and then recover(Ball, C, R) : G
 *
 * With no mark it is as Loc2, whatever alternatives remain, and Glo passes the ball on.
 */
export const Throw = defineSchema({
  label: "Throw",
  on: ["throw"],
  edges: { proving: "undoing" },
  describe: (step) => {
    const { head } = step.before.goals;
    return head.kind === "throw" ? `raises ${step.term(head.ball.term)}` : "";
  },
  apply(state, { ball }, rules) {
    const next = draftOf(state, rules);
    let goals: Goals | undefined = next.goals;
    while (goals !== undefined && goals.head.kind !== "catching") goals = goals.tail;
    if (goals?.head.kind === "catching") {
      const { entered, pattern, recovery, owner } = goals.head;
      backtrackTo(next, entered, push({ kind: "recover", ball, pattern, recovery, owner }, goals.tail));
    } else giveUp(next, ball);
    return next.step("Throw");
  },
});

/** α {GL = recover(Ball, C, R) : G}  ⟶  α {GL := R : G} if the ball unifies with C, and else α {GL := throw(Ball) : G} */
export const Recover = defineSchema({
  label: "Recover",
  on: ["recover"],
  edges: { proving: "proving" },
  apply(state, { ball, pattern, recovery, owner }, rules) {
    const next = draftOf(state, rules);
    const bindings = new ActorBindings(next, rules);
    const caught = bindings.attempt(() => unify(pattern, renamed(ball, bindings), bindings));
    const subgoal: Subgoal = caught ? calling(recovery, recovering(owner, ball)) : { kind: "throw", ball };
    next.goals = bindings.before(push(subgoal, next.rest));
    return next.step("Recover");
  },
});
