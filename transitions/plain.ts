import { Answers, type Answer } from "../machine/engine/answers.js";
import { ACTORS } from "../machine/program/reach.js";
import type { Draft } from "../machine/state/draft.js";
import { FAILING, push } from "../machine/state/subgoal.js";
import { lookUp } from "../machine/state/subst.js";
import { asIs, rebuild } from "../machine/terms/rebuild.js";
import { ENCLOSED, argsOf, nameOf, type Callable, type Term } from "../machine/terms/term.js";
import { draftOf, type Rules, type Schema } from "./rules.js";
import { Glance, View } from "./view.js";

/** α {GL = M : G},  M is built in, or can reach neither `@` nor `:=`  ⟶  as Next, with all the answers of Mσ */
export const Plain: Schema<"call" | "meta" | "not" | "findall" | "catch"> = (state, { kind, goal }, rules) => {
  const next = draftOf(state, rules);
  const builtIn = kind === "call" && rules.world.find(nameOf(goal), argsOf(goal).length)?.builtin !== undefined;
  if (!builtIn && !isPlain(goal, next, rules)) return state;
  const outlook = new Glance(draftOf(state, rules), rules);
  take(next, goal, Answers.of(goal, outlook, state.fresh, rules.runtime), rules);
  return next.step("Plain");
};

/** α {FL = ⟨answers(θ : A) : G, σ, N, B⟩ : F}  ⟶  α {FL := ⟨G, σθ, N, B⟩ : ⟨answers(A) : G, σ, N, B⟩ : F} */
export const Next: Schema<"answers"> = (state, { goal, answers }, rules) => {
  const next = draftOf(state, rules);
  take(next, goal, answers, rules);
  return next.step("Next");
};

export function isPlain(goal: Callable, { goals, subst }: Draft, { bigSteps, world, runtime }: Rules): boolean {
  if (!bigSteps) return false;
  const mentioned = world.reach.mentioned | runtime.mentioned;
  // Without actors, `:=` is `=`.
  if ((mentioned & ACTORS) === 0) return true;
  return !world.reach.reaches(goal, goals.committed ? mentioned & ~ACTORS : mentioned, (part) => lookUp(subst, part));
}

function take(next: Draft, goal: Callable, answers: Answers, rules: Rules): void {
  const outcome = answers.first();
  const { rest } = next;
  const view = new View(next, rules);
  for (const variable of answers.looked) view.walk(variable);
  if (outcome === undefined) next.goals = push({ kind: "answers", goal, answers }, rest);
  else if (outcome.kind === "none") next.goals = FAILING;
  else if (outcome.kind === "raised") next.goals = push({ kind: "throw", ball: outcome.ball }, rest);
  else {
    if (outcome.rest !== undefined) next.pushChoice(push({ kind: "answers", goal, answers: outcome.rest }, rest));
    apply(next, outcome, view);
    next.goals = rest;
  }
}

function apply(next: Draft, { variables, values, made }: Answer, view: View): void {
  const renaming = made.length === 0 ? undefined : new Map<Term, Term>();
  for (const placeholder of made) {
    const variable = next.newVariable();
    variable.mode = ENCLOSED;
    renaming!.set(placeholder, variable);
  }
  for (let i = 0; i < variables.length; i++) {
    const value = renaming ? rebuild(values[i], asIs, (variable) => renaming.get(variable) ?? variable) : values[i];
    view.assign(variables[i], lookUp(next.subst, value));
  }
}
