import { Answers, type Outcome } from "../machine/engine/answers.js";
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
  const features = goals.committed ? mentioned & ~ACTORS : mentioned;
  const procedure = world.find(nameOf(goal), argsOf(goal).length);
  if (procedure?.origin === "user") return (world.reach.ofProcedure(procedure) & features) === 0;
  return !world.reach.reaches(goal, features, (part) => lookUp(subst, part));
}

function take(next: Draft, goal: Callable, answers: Answers, rules: Rules): void {
  const outcome = answers.first();
  const { rest } = next;
  if (outcome?.kind === "answer" && outcome.rest !== undefined)
    next.pushChoice(push({ kind: "answers", goal, answers: outcome.rest }, rest));
  if (outcome !== undefined) receive(next, answers, outcome, rules);
  if (outcome === undefined) next.goals = push({ kind: "answers", goal, answers }, rest);
  else if (outcome.kind === "none") next.goals = FAILING;
  else next.goals = outcome.kind === "raised" ? push({ kind: "throw", ball: outcome.ball }, rest) : rest;
}

/** Makes the goal's looks the actor's reads, and the answer's bindings a part of its σ. */
export function receive(next: Draft, { looked }: Answers, outcome: Outcome, rules: Rules): void {
  const view = new View(next, rules);
  for (; looked !== undefined; looked = looked.tail) view.walk(looked.head);
  if (outcome.kind !== "answer") return;
  const rename = outcome.made.length === 0 ? undefined : renamer(next, outcome.made);
  for (let each = outcome.bound; each !== undefined; each = each.next)
    view.assign(each.variable, lookUp(next.subst, rename ? rename(each.value) : each.value));
}

function renamer(next: Draft, placeholders: readonly Term[]): (value: Term) => Term {
  const renaming = new Map<Term, Term>();
  for (const placeholder of placeholders) {
    const variable = next.newVariable();
    variable.mode = ENCLOSED;
    renaming.set(placeholder, variable);
  }
  return (value) => rebuild(value, asIs, (variable) => renaming.get(variable) ?? variable);
}
