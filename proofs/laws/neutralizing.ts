// Definition 3, and the steps that carry out a Check under the paper's strategy.
import type { Actor, Choices, State, Transition } from "../../index.js";
import { type List, toArray } from "../../machine/collections/list.js";
import { resultOf } from "../../machine/state/state.js";
import { under } from "./case.js";
import { Equations } from "./consistency.js";
import { type Law, law } from "./verdict.js";
import { provenActors } from "./view.js";
import { type Watcher, choicesOf } from "./walk.js";
import { watch } from "./watch.js";

/** With more proven actors than this, the sets on offer are too many to list a second time. */
const MAX_LISTED = 6;

/** What the policy was last offered, and what it took. */
interface Decision {
  readonly preferred: readonly Actor[];
  readonly allowed: readonly (readonly Actor[])[];
  readonly chosen: readonly Actor[];
}

export const neutralizesByDefinition3: Law = law((sample, options) => {
  const policy = choicesOf(sample, options);
  let decision: Decision | undefined;
  const choices: Choices = {
    pick: policy?.pick?.bind(policy),
    neutralize(conflict) {
      const { preferred } = conflict;
      decision = { preferred, allowed: conflict.allowed(), chosen: policy?.neutralize(conflict) ?? preferred };
      return decision.chosen;
    },
  };
  const watcher: Watcher = (before, step) => {
    const made = decision;
    decision = undefined;
    if (step.label === "Check1" || step.label === "Check2") return judgeCheck(before, step, made);
    return step.label === "Neut1" || step.label === "Call" ? judgeTurn(before, step, choices) : undefined;
  };
  return watch(sample, under("paper", { ...options, choices }), () => watcher);
});

function judgeCheck(before: State, { label, state }: Transition, decision: Decision | undefined): string | undefined {
  const equations = new Equations(before);
  const proven = provenActors(before);
  const agreeWithout = (set: readonly Actor[]): boolean =>
    equations.consistent(equations.actors.filter((actor) => !set.includes(actor)));
  if (label === "Check2") {
    if (agreeWithout(proven)) return "it fails, though the active actors agree";
    return state.running.continuation.goals.head.kind === "fail" ? undefined : "it does not fail";
  }

  const set = listedIn(state);
  const unproven = set.find((actor) => !proven.includes(actor));
  if (unproven !== undefined) return `condition 1: ${unproven.name} is not proven`;
  const innocent = set.find((actor) => !equations.clashes(actor));
  if (innocent !== undefined) return `condition 2: ${innocent.name} takes part in no clash`;
  if (!agreeWithout(set)) return `condition 3: the actors that remain without ${showSet(set)} disagree`;
  if (set.length === 0) return undefined;
  if (decision === undefined || showSet(decision.chosen) !== showSet(set))
    return `the policy did not choose ${showSet(set)}`;

  const candidates = equations.actors.filter((actor) => proven.includes(actor));
  const preferred: Actor[] = [];
  for (const [i, actor] of candidates.entries())
    if (!agreeWithout([...preferred, ...candidates.slice(i + 1)])) preferred.push(actor);
  if (decision.preferred.map(({ id }) => id).join() !== preferred.map(({ id }) => id).join())
    return `it prefers ${showSet(decision.preferred)}, and to keep the oldest actors is to neutralize ${showSet(preferred)}`;
  if (candidates.length > MAX_LISTED) return undefined;

  let sets: Actor[][] = [[]];
  for (const actor of candidates) if (equations.clashes(actor)) sets = sets.flatMap((each) => [each, [...each, actor]]);
  const [offered, allowed] = [decision.allowed, sets.filter(agreeWithout)].map((all) =>
    all.map(showSet).sort().join(" "),
  );
  return offered === allowed ? undefined : `it offers ${offered}, and Definition 3 allows ${allowed}`;
}

/** Neut1 and Call take the actor that the policy picks, and leave the others on the list. */
function judgeTurn(before: State, { label, actor, other, state }: Transition, choices: Choices): string | undefined {
  const listed = listedIn(before);
  const picked = listed[listed.length > 1 ? (choices.pick?.(listed) ?? 0) : 0];
  if (other !== picked) return `it takes ${other?.name}, and the policy picks ${picked.name}`;
  if (label === "Neut1" && resultOf(state, picked)?.phase !== "neutral") return `${picked.name} is not neutral`;
  const { goals } = resultOf(state, actor)!.continuation;
  const left = actorsOf((label === "Call" ? goals.tail : goals)?.head);
  const dropped = listed.find((each) => each !== picked && !left.includes(each));
  return dropped && `it drops ${dropped.name}`;
}

function listedIn({ running }: State): Actor[] {
  return actorsOf(running.continuation.goals.head);
}

function actorsOf(subgoal: { readonly kind: string; readonly actors?: List<Actor> } | undefined): Actor[] {
  return toArray(subgoal?.actors);
}

function showSet(actors: readonly Actor[]): string {
  return `{${actors
    .map(({ name }) => name)
    .sort()
    .join(", ")}}`;
}
