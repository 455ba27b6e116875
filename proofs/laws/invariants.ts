// What holds at every step of a query, under both strategies. These need no oracle, so they cover any program.
import type { ActorSnapshot, Label, Phase } from "../../index.js";
import { members } from "../../machine/collections/id-set.js";
import { toArray } from "../../machine/collections/list.js";
import { type Choice, resultOf } from "../../machine/state/state.js";
import type { Law } from "./verdict.js";
import { activeActors } from "./view.js";
import { type Watcher, walk } from "./walk.js";
import { underBoth } from "./watch.js";

const AT_REST = new Set<Phase | undefined>([undefined, "proven", "neutral", "failed", "retired"]);
/** The steps that leave an alternative to the state which they start from. */
const BRANCHING = new Set<Label>(["Alt", "Rec", "If"]);

/** That the running actor can move needs no watcher: where no schema applies, the machine throws. */
export const noDeadlock: Law = invariant(() => (_, { state }) => {
  const chain = activeActors(state);
  for (const [i, actor] of chain.slice(1).entries()) {
    const next = resultOf(state, actor)?.continuation.goals.head;
    if (next?.kind !== "wait" || next.actor !== chain[i])
      return `${actor.name} invoked ${chain[i].name}, and does not wait for it`;
  }
  const called = new Set(chain);
  const stray = members(state.census.actors).find(
    (actor) => !called.has(actor) && !AT_REST.has(resultOf(state, actor)?.phase),
  );
  return stray && `${stray.name} is active, and nobody waits for it`;
});

export const activeNeverNeutralized: Law = invariant(() => (_, { state }) => {
  const next = state.running.continuation.goals.head;
  if (next.kind !== "neutralize") return undefined;
  const active = new Set(activeActors(state));
  const victim = toArray(next.actors).find((actor) => active.has(actor));
  return victim && `${victim.name} is active, and is about to be neutralized`;
});

export const backtrackingRestores: Law = invariant(() => {
  const left = new WeakMap<Choice, ActorSnapshot[]>();
  let expected: ActorSnapshot[] | undefined;
  return (before, { label, state }, machine) => {
    const [was, now] = [before.running.choices, state.running.choices];
    if (BRANCHING.has(label) && now !== undefined && now !== was) left.set(now, machine.snapshot(before));
    if (label === "Loc1") expected = left.get(was!);
    if (expected === undefined || state.running.phase === "undoing") return undefined;
    const [then, found] = [expected.map(showActor), machine.snapshot(state).map(showActor)];
    expected = undefined;
    const i = (then.length > found.length ? then : found).findIndex((_, j) => then[j] !== found[j]);
    return i < 0 ? undefined : `it left ${then[i] ?? "no actor"}, and came back to ${found[i] ?? "no actor"}`;
  };
});

function invariant(watcher: () => Watcher): Law {
  return underBoth((sample, options) => [walk(sample, options, watcher()).verdict]);
}

function showActor({ name, goal, phase, bindings, proofs }: ActorSnapshot): string {
  const values = Object.entries(bindings).map(([variable, value]) => `${variable} = ${value}`);
  return `${name} ${goal} (${[phase, ...values, `results: ${proofs}`].join(", ")})`;
}
