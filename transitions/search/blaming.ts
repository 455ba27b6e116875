import { find } from "../../machine/collections/id-set.js";
import { cons } from "../../machine/collections/list.js";
import { charge } from "../../machine/effort.js";
import { OUTSIDE, type Actor } from "../../machine/state/actor.js";
import { BLAMELESS, FailurePoint, VAGUE, PendingBlame, joined, sumOf, type Blame } from "../../machine/state/blame.js";
import { eachVariable, substituted } from "../../machine/state/board.js";
import type { Draft } from "../../machine/state/draft.js";
import { startOf } from "../../machine/state/position.js";
import { ASSIGNMENT, CHANCE, HOST } from "../../machine/program/reach.js";
import { isOwnWay, type Goals, type SubgoalOf } from "../../machine/state/subgoal.js";
import { Binding, type Variable } from "../../machine/state/variable.js";
import { asIs } from "../../machine/terms/rebuild.js";
import type { Callable } from "../../machine/terms/term.js";
import { seenFrom, visibleBinding } from "../repair/look.js";
import type { Blaming, Rules } from "../rules/rules.js";
import { hasAllowance, spend } from "./allowance.js";
import { remember } from "./recall.js";
import { Retreat } from "./retreat.js";

/** A choice point that offers another proof of some actor. */
export type Offer = SubgoalOf<"redo" | "afresh" | "free">;

export const blaming: Blaming = {
  looked(draft, variable) {
    // Renew's proof has no invoker, and no choice point at which it could be asked.
    if (draft.proof.invoker === undefined || !draft.isCommon(variable)) return;
    seenFrom(draft.board, variable, draft.position, {
      saw: (_, what) =>
        (draft.clues = cons(what instanceof Binding && !what.imposed ? what.variable : what, draft.clues)),
    });
  },

  failed(draft, rules) {
    const older = draft.choices?.clues;
    const goals = draft.choices?.continuation.goals;
    const { blame, point } = sumOf(draft.clues, older, (goal) => luckIn(goal, rules));
    if (goals === undefined && draft.actor.id === OUTSIDE) draft.clues = cons(retreated(draft, blame, point), older);
    else if (goals === undefined) draft.clues = cons(blame, older);
    else if (isOwnWay(goals)) draft.clues = cons(retried(blame), older);
    else {
      const isSwept = goals.head.kind === "free" || goals.tail!.head.kind === "restart";
      const reached = isSwept ? retreated(draft, blame, point, (goals.head as Offer).actor) : blame;
      const passed = point?.board === undefined ? point?.position.actor : undefined;
      draft.clues = cons(new PendingBlame(isBackward(goals) ? joined(reached, VAGUE) : reached, passed), older);
    }
  },

  handOn(draft) {
    const pending = pendingIn(draft);
    if (pending !== undefined) draft.clues = draft.clues!.tail;
    return pending?.blame ?? VAGUE;
  },

  exhausted(draft, actor, rules) {
    const { phase, clues, sight } = draft.resultOf(actor);
    const matters = phase === "failed" || isToBlame(draft, { kind: "redo", actor }, rules);
    let blame = blaming.handOn(draft);
    if (sight.chose) blame = retried(blame);
    if (matters)
      remember(draft, actor, (blame = joined(blame, sumOf(clues, undefined, (goal) => luckIn(goal, rules)).blame)));
    draft.clues = cons(blame, draft.clues);
    passOver(draft, actor);
  },
};

const CALLED_HOST: Blame = { ...BLAMELESS, calledHost: true };

/** What a plain goal's outcome may owe to anything but its reads. */
function luckIn(goal: Callable, { world }: Rules): Blame {
  if (world.reach.reaches(goal, CHANCE, asIs)) return VAGUE;
  return world.reach.reaches(goal, HOST, asIs) ? CALLED_HOST : BLAMELESS;
}

function retried(blame: Blame): Blame {
  return blame.calledHost ? { ...blame, calledHost: false } : blame;
}

function pendingIn({ clues }: Draft): PendingBlame | undefined {
  return clues?.head instanceof PendingBlame ? clues.head : undefined;
}

export function passOver(draft: Draft, actor: Actor): void {
  draft.clues = cons(new FailurePoint(startOf(draft.sightOf(actor).position)), draft.clues);
}

/** Whether another proof of the callee might avert the failure that has led back to it. */
export function isToBlame(draft: Draft, offer: Offer, { world, runtime }: Rules): boolean {
  const pending = pendingIn(draft);
  const { actor } = offer;
  if (pending === undefined || pending.blame.isVague) return true;
  // It might override, and if it has, the proofs that it made of earlier actors must be undone in order.
  if (world.reach.reaches(actor.goal, runtime.features & ASSIGNMENT, asIs)) return true;
  const { passed } = pending;
  // An ancestor that the sweep came to later has been through all the callee's proofs, or does not matter.
  if (passed !== undefined && actor.isWithin(passed)) return false;
  if (passed?.isWithin(actor) === true) return true;
  if (pending.blame.calledHost && offer.kind === "redo" && draft.resultOf(actor).choices !== undefined) return true;
  const reached = new Set<Variable>();
  const reach = (variable: Variable): void => void reached.add(variable);
  eachVariable(actor.goal, reach);
  if (offer.kind === "afresh") eachVariable(substituted(draft, offer.goal), reach);
  const start = offer.kind === "afresh" ? draft.position : startOf(draft.sightOf(actor).position);
  for (const variable of reached) {
    charge(1);
    const binding = visibleBinding(draft.board, variable, start);
    if (binding !== undefined) eachVariable(binding.value, reach);
    else if (find(pending.blame.variables, variable.id) !== undefined) return true;
  }
  return false;
}

/** An override has had the callee proved again out of program order. */
function isBackward({ tail }: Goals): boolean {
  const sweep = tail!.head.kind === "restart" ? tail!.tail!.head : tail!.head;
  return sweep.kind === "sweep" && sweep.scope === "backward";
}

function retreated(draft: Draft, blame: Blame, point: FailurePoint | undefined, callee?: Actor): Blame {
  if (point === undefined || blame.isVague) return blame;
  if (point.board === undefined && callee?.isWithin(point.position.actor) === true) return blame;
  if (!hasAllowance(draft)) return joined(blame, VAGUE);
  const retreat = new Retreat(draft, point.board ?? draft.board, callee, blame);
  const reached = retreat.from(point.position);
  spend(draft, retreat.cost);
  return reached;
}
