import { cons } from "../../machine/collections/list.js";
import { Answers, type Outcome } from "../../machine/engine/answers.js";
import { codeOf } from "../../machine/engine/builtin.js";
import type { Draft } from "../../machine/state/draft.js";
import type { State } from "../../machine/state/state.js";
import { FAILING, push, type Subgoal } from "../../machine/state/subgoal.js";
import type { Variable } from "../../machine/state/variable.js";
import { thrownBy, type Owner } from "../../machine/terms/ball.js";
import { asIs, rebuild, type Copies } from "../../machine/terms/rebuild.js";
import { lookUp } from "../../machine/terms/subst.js";
import { ENCLOSED, arityOf, nameOf, type Callable, type Term } from "../../machine/terms/term.js";
import { ActorBindings, SilentBindings } from "../rules/bindings.js";
import { isPlain } from "../rules/is-plain.js";
import { solving } from "../rules/narration.js";
import { draftOf, type Rules } from "../rules/rules.js";
import { defineSchema } from "../rules/schema.js";

/** α {GL = M : G},  M is built in, or can reach neither `@` nor `:=`  ⟶  as Next, with all the answers of Mσ */
export const Plain = defineSchema({
  label: "Plain",
  on: ["call", "meta", "not", "findall", "catch"],
  edges: { proving: "proving" },
  describe: solving,
  premise: goesToEngine,
  apply(state, subgoal, rules) {
    if (!goesToEngine(state, subgoal, rules)) return undefined;
    const { goal, owner } = subgoal;
    const next = draftOf(state, rules);
    const surroundings = new SilentBindings(draftOf(state, rules), rules);
    take(next, goal, Answers.of(goal, surroundings, state.fresh, rules.runtime), rules, owner);
    return next.step("Plain");
  },
});

/** α {FL = ⟨answers(θ : A) : G, σ, N, B⟩ : F}  ⟶  α {FL := ⟨G, σθ, N, B⟩ : ⟨answers(A) : G, σ, N, B⟩ : F} */
export const Next = defineSchema({
  label: "Next",
  on: ["answers"],
  edges: { proving: "proving" },
  describe: solving,
  apply(state, { goal, answers, owner }, rules) {
    const next = draftOf(state, rules);
    take(next, goal, answers, rules, owner);
    return next.step("Next");
  },
});

function goesToEngine(state: State, { kind, goal }: Extract<Subgoal, { goal: Callable }>, rules: Rules): boolean {
  const builtIn = kind === "call" && codeOf(rules.world.find(nameOf(goal), arityOf(goal))) !== undefined;
  return builtIn || isPlain(goal, state.running.continuation, rules);
}

function take(next: Draft, goal: Callable, answers: Answers, rules: Rules, owner: Owner): void {
  const outcome = answers.first();
  const { rest } = next;
  if (rules.blaming !== undefined) next.clues = cons(goal, next.clues);
  if (outcome?.kind === "answer" && outcome.rest !== undefined)
    next.pushChoice(push({ kind: "answers", goal, answers: outcome.rest, owner }, rest));
  if (outcome !== undefined) receive(next, answers, outcome, rules);
  if (outcome === undefined) next.goals = push({ kind: "answers", goal, answers, owner }, rest);
  else if (outcome.kind === "none") next.goals = FAILING;
  else
    next.goals = outcome.kind === "raised" ? push({ kind: "throw", ball: thrownBy(owner, outcome.ball) }, rest) : rest;
}

/** Makes the goal's looks the actor's reads, and the answer's bindings a part of its σ. */
export function receive(next: Draft, { looked }: Answers, outcome: Outcome, rules: Rules): void {
  const bindings = new ActorBindings(next, rules);
  for (; looked !== undefined; looked = looked.tail) bindings.walk(looked.head);
  if (outcome.kind !== "answer") return;
  const rename =
    outcome.made.length === 0
      ? undefined
      : renamer(next, outcome.made, rules.runtime.hasWrappers ? new Map() : undefined);
  for (let each = outcome.bound; each !== undefined; each = each.next)
    bindings.assign(each.variable as Variable, lookUp(next.subst, rename ? rename(each.value) : each.value));
}

function renamer(next: Draft, placeholders: readonly Term[], copies?: Copies): (value: Term) => Term {
  const renaming = new Map<Term, Term>();
  for (const placeholder of placeholders) {
    const variable = next.newVariable();
    variable.mode = ENCLOSED;
    renaming.set(placeholder, variable);
  }
  return (value) => rebuild(value, asIs, (variable) => renaming.get(variable) ?? variable, copies);
}
