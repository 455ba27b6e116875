// What must hold in every state. These read the actors' own results, and never the board that the schemas trust.
import { members } from "../../machine/collections/id-set.js";
import { toArray } from "../../machine/collections/list.js";
import type { Actor } from "../../machine/state/actor.js";
import { resultOf, statusOf, type Result, type State } from "../../machine/state/state.js";
import { rebuild } from "../../machine/terms/rebuild.js";
import { Unifier, lookUp } from "../../machine/terms/subst.js";
import { unify } from "../../machine/terms/unify.js";

/** Says what is wrong with the state, if anything. */
type Invariant = (state: State, actors: readonly Actor[], occursCheck: boolean) => string | undefined;

const INVARIANTS = { oneMover, activeStay, allProven, agreement, restored } satisfies Record<string, Invariant>;

export interface Breach {
  readonly invariant: keyof typeof INVARIANTS | "lifecycle" | "sound" | "complete";
  readonly message: string;
}

export function breachIn(state: State, occursCheck: boolean): Breach | undefined {
  // A retired actor is in the census only so that backtracking can reinstate it. It takes no part in the proof.
  const actors = members(state.census.actors).filter((actor) => resultOf(state, actor)?.phase !== "retired");
  for (const [invariant, check] of Object.entries(INVARIANTS)) {
    const message = check(state, actors, occursCheck);
    if (message !== undefined) return { invariant: invariant as keyof typeof INVARIANTS, message };
  }
  return undefined;
}

function isProven(result: Result | undefined): boolean {
  return result?.continuation.goals.head.kind === "success";
}

/** The running actor can move, each invoker waits for the actor above it, and no other actor is active. */
function oneMover(state: State, actors: readonly Actor[]): string | undefined {
  let { proof } = state.running;
  if (state.running.continuation.goals.head.kind === "wait") return `${proof.actor.name} waits, and no actor can move`;
  const active = new Set([proof.actor]);
  while (proof.invoker !== undefined) {
    const result = resultOf(state, proof.invoker);
    const next = result?.continuation.goals.head;
    if (next?.kind !== "wait" || next.actor !== proof.actor || active.has(proof.invoker))
      return `${proof.invoker.name} does not wait for ${proof.actor.name}, which it invoked`;
    active.add(proof.invoker);
    proof = result!.proof;
  }
  const stray = actors.find((actor) => {
    const result = resultOf(state, actor);
    if (active.has(actor) || result === undefined || result.phase === "neutral") return false;
    return !isProven(result) && result.continuation.goals.head.kind !== "failure";
  });
  return stray && `${stray.name} is active, and nobody waits for it`;
}

function activeStay(state: State, actors: readonly Actor[]): string | undefined {
  const next = state.running.continuation.goals.head;
  const chosen = next.kind === "neutralize" ? toArray(next.actors) : [];
  const victim = actors.find((actor) => {
    const result = resultOf(state, actor);
    return result?.phase === "neutral" ? !isProven(result.proof.earlier) : chosen.includes(actor) && !isProven(result);
  });
  return victim && `${victim.name} is neutralized, though it is not proven`;
}

function allProven(state: State, actors: readonly Actor[]): string | undefined {
  if (statusOf(state) !== "success") return undefined;
  const unproven = actors.find((actor) => !isProven(resultOf(state, actor)));
  return unproven && `${unproven.name} is not proven in a success state`;
}

function agreement(state: State, actors: readonly Actor[], occursCheck: boolean): string | undefined {
  if (statusOf(state) !== "success") return undefined;
  const joint = new Unifier(undefined, occursCheck);
  const dissenter = actors.find((actor) => {
    const { continuation, sight } = resultOf(state, actor)!;
    const { subst, made } = continuation;
    if (!sight.all().every(({ variable, seen }) => unify(variable, seen, joint))) return true;
    const common = [actor.goal, ...toArray(made).map(({ variable }) => variable)];
    return !common.every((term) =>
      unify(
        term,
        rebuild(term, (part) => lookUp(subst, part)),
        joint,
      ),
    );
  });
  return dissenter && `the values of ${dissenter.name} disagree with the others' in a success state`;
}

function restored(state: State): string | undefined {
  if (statusOf(state) !== "failure") return undefined;
  const left = members(state.census.actors).find((actor) => actor !== state.running.proof.actor);
  return left && `${left.name} still exists in the failure state`;
}
