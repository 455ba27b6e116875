import { cons } from "../machine/collections/list.js";
import type { Clues } from "../machine/state/blame.js";
import { share, substituted } from "../machine/state/board.js";
import { goalOf } from "../machine/state/body.js";
import { Transition, type Draft } from "../machine/state/draft.js";
import { END, FAILING, push } from "../machine/state/subgoal.js";
import { isCallable, type Term } from "../machine/terms/term.js";
import { isPlain } from "./rules/is-plain.js";
import { clausesFor, hasClauses, resolve } from "./rules/resolve.js";
import { announce, draftOf, type Rules } from "./rules/rules.js";
import { defineSchema } from "./rules/schema.js";
import { waitFor } from "./rules/wait.js";

/**
 * α {FL = ⟨@M : G, σ, N, B⟩ : F},  V = code(M, σ),  rename(P) = (M′ :- S′),  θ = mgu(V, M′)
 * ⟶  α waits for a new γ, with B := [γ | B],  γ = ⟨γ, V, ⟨α, ⟨S′ : nil, θ, [], []⟩ : nil⟩ : nil⟩
 *
 * If V is no call of a procedure, as in `@(a ; b)`, or is to be proved in one big step,
 * then S′ is V itself and θ is ε.
 */
export const New1 = defineSchema({
  label: "New1",
  on: ["actor"],
  unless: ["Inline", "Recall", "Keep"],
  edges: { proving: "awaitingChild" },
  describe: (step) => `creates ${step.object()}${step.bindings(undefined)}`,
  apply(state, subgoal, rules) {
    const next = draftOf(state, rules);
    const parent = next.actor;
    const goal = substituted(next, subgoal.goal);
    const child = next.newActor(goal, next.position, subgoal.owner);
    announce(next, rules);
    share(next, child);
    const keptNone = next.children === next.built;
    next.built = cons(child, next.built);
    next.children = keptNone ? next.built : cons(child, next.children);
    waitFor(next, child, next.rest);
    next.undergo("New1");

    next.invoke(child, "created");
    const body = goalOf(goal, subgoal.owner);
    next.goals = push(body, END);
    if (body.kind === "call" && hasClauses(body.goal, rules) && !isPlain(body.goal, next, rules))
      if (!resolve(next, body.goal, clausesFor(next, body.goal, rules), rules, body.owner)) return undefined;
    return new Transition("New1", parent, child, next.state());
  },
});

/** α {Subgoal = @M},  no procedure matches code(M, σ)  ⟶  α {GL := fail : nil} */
export const New2 = defineSchema({
  label: "New2",
  on: ["actor"],
  unless: ["Inline", "Recall", "Keep", "New1"],
  edges: { proving: "proving" },
  describe: (step) => `no clause matches ${step.subject()}`,
  apply(state, { goal }, rules) {
    const next = draftOf(state, rules);
    if (rules.blaming !== undefined) next.clues = cluesOfMismatch(draftOf(state, rules), goal, rules);
    // As after any child that fails, the actor cannot tell from its reads why it had to go back.
    next.sight = next.sight.advanced();
    next.goals = FAILING;
    return next.step("New2");
  },
});

/** What New1 looked at, in a draft that it threw away. */
function cluesOfMismatch(trial: Draft, written: Term, rules: Rules): Clues {
  const goal = substituted(trial, written);
  if (!isCallable(goal)) return trial.clues;
  const unobserved = { ...rules, witness: undefined, scribe: undefined };
  resolve(trial, goal, clausesFor(trial, goal, unobserved), unobserved);
  return trial.clues;
}
