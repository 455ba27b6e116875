// When `:=` acts, and what it may override.
import { toArray } from "../../machine/collections/list.js";
import type { Actor } from "../../machine/state/actor.js";
import { Read } from "../../machine/state/read-log.js";
import { type State, predecessorOf, resultOf } from "../../machine/state/state.js";
import type { Goals, SubgoalOf } from "../../machine/state/subgoal.js";
import type { Binding } from "../../machine/state/variable.js";
import type { Term } from "../../machine/terms/term.js";
import { Substitution, rebuild } from "../oracle/substitution.js";
import { under } from "./case.js";
import { Equations } from "./consistency.js";
import { type Law, law } from "./verdict.js";
import { activeActors, bindingAt, staleReads, walkAt } from "./view.js";
import type { Watcher } from "./walk.js";
import { underBoth, watch } from "./watch.js";

export const assignmentActsAtOnce: Law = underBoth((sample, options, kind) =>
  watch(sample, options, kind === "paper" ? checksAtOnce : reprovesAtOnce),
);

export const overridesOnlyWhatItMay: Law = law((sample, options) =>
  watch(sample, under("informed", options), () => judgeOverride),
);

function checksAtOnce(): Watcher {
  let assigned = false;
  return (before, { label }) => {
    const unchecked = assigned && label !== "Check1" && label !== "Check2";
    assigned = label === "Asg";
    if (!unchecked) return undefined;
    const equations = new Equations(before);
    return equations.consistent(equations.actors) ? undefined : "it goes on after :=, and the actors disagree";
  };
}

function reprovesAtOnce(): Watcher {
  /** By the goals that follow the `:=`. */
  const overrides = new WeakMap<Goals, Binding[]>();
  return (before, { state }) => {
    const { head, tail } = before.running.continuation.goals;
    if (head.kind === "assign") overrides.set(tail!, newOverrides(before, state));
    const { continuation, sight } = state.running;
    const standing = overrides.get(continuation.goals)?.filter((each) => toArray(continuation.made).includes(each));
    if (!standing?.length) return undefined;
    const stale = staleReads(state, sight.position).find((read) =>
      standing.some((each) => each.variable === read.variable),
    );
    return stale && `it goes on after :=, and ${stale.position.actor.name} has not been proved with the new value`;
  };
}

const judgeOverride: Watcher = (before, { label, other, state }) => {
  if (label === "Neut1" && isProtected(before, other!))
    return `${other!.name} is active, or an ancestor of an active actor`;
  const subgoal = before.running.continuation.goals.head;
  if (subgoal.kind !== "assign") return undefined;
  const overrides = newOverrides(before, state);
  for (const { variable } of overrides) {
    const maker = bindingAt(before, variable, before.running.sight.position)?.maker;
    if (maker !== undefined && isProtected(before, maker)) return `it overrides a value of ${maker.name}'s`;
  }
  if (!unifies(before, subgoal)) return label === "Asg" ? "the two sides do not unify" : undefined;
  return label === "Asg" || mayOverrideAgain(before) ? undefined : "the two sides unify, so := must do as = does";
};

function newOverrides(before: State, after: State): Binding[] {
  const old = toArray(before.running.continuation.made);
  return toArray(after.running.continuation.made).filter((binding) => binding.imposed && !old.includes(binding));
}

/** The outer world, which gives the inputs, is never a proven actor. */
function isProtected(state: State, actor: Actor): boolean {
  return resultOf(state, actor)?.phase !== "proven" || activeActors(state).some((active) => active.isWithin(actor));
}

function unifies(state: State, { left, right }: SubgoalOf<"assign">): boolean {
  const { continuation, sight } = state.running;
  const seen = (term: Term): Term => rebuild(term, (each) => walkAt(state, each, sight.position, continuation.subst));
  return new Substitution().unify(seen(left), seen(right));
}

/** An actor whose last proof overrode may do so again, unless it was freed. */
function mayOverrideAgain({ running: { proof } }: State): boolean {
  const overrode = toArray(predecessorOf(proof)?.continuation.made).some(({ imposed }) => imposed);
  return overrode && proof.cause instanceof Read;
}
