import { find } from "../../machine/collections/id-set.js";
import { cons } from "../../machine/collections/list.js";
import { charge } from "../../machine/effort.js";
import { OUTSIDE, type Actor } from "../../machine/state/actor.js";
import { Landmark, VAGUE, Verdict, joined, sumOf, type Blame } from "../../machine/state/blame.js";
import { eachVariable, substituted } from "../../machine/state/board.js";
import type { Draft } from "../../machine/state/draft.js";
import { startOf } from "../../machine/state/position.js";
import { ASSIGNMENT } from "../../machine/program/reach.js";
import { isOwnWay, type Goals, type SubgoalOf } from "../../machine/state/subgoal.js";
import { Binding, type Variable } from "../../machine/state/variable.js";
import { asIs } from "../../machine/terms/rebuild.js";
import { seenFrom, visibleBinding } from "../repair/look.js";
import type { Blaming, Rules } from "../rules/rules.js";
import { isSolvent, pay } from "./allowance.js";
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

  failed(draft) {
    const older = draft.choices?.clues;
    const goals = draft.choices?.continuation.goals;
    const { blame, landmark } = sumOf(draft.clues, older);
    if (goals === undefined && draft.actor.id === OUTSIDE) draft.clues = cons(retreated(draft, blame, landmark), older);
    else if (goals === undefined || isOwnWay(goals)) draft.clues = cons(blame, older);
    else {
      const isSwept = goals.head.kind === "free" || goals.tail!.head.kind === "restart";
      const reached = isSwept ? retreated(draft, blame, landmark, (goals.head as Offer).actor) : blame;
      const passed = landmark?.board === undefined ? landmark?.position.actor : undefined;
      draft.clues = cons(new Verdict(isBackward(goals) ? joined(reached, VAGUE) : reached, passed), older);
    }
  },

  handOn(draft) {
    const verdict = verdictIn(draft);
    if (verdict !== undefined) draft.clues = draft.clues!.tail;
    return verdict?.blame ?? VAGUE;
  },

  exhausted(draft, actor, rules) {
    const { phase, clues } = draft.resultOf(actor);
    if (phase === "failed" || isToBlame(draft, { kind: "redo", actor }, rules)) {
      const blame = joined(blaming.handOn(draft), sumOf(clues).blame);
      remember(draft, actor, blame);
      draft.clues = cons(blame, draft.clues);
    }
    passOver(draft, actor);
  },
};

function verdictIn({ clues }: Draft): Verdict | undefined {
  return clues?.head instanceof Verdict ? clues.head : undefined;
}

export function passOver(draft: Draft, actor: Actor): void {
  draft.clues = cons(new Landmark(startOf(draft.sightOf(actor).position)), draft.clues);
}

/** Whether another proof of the callee might avert the failure that has led back to it. */
export function isToBlame(draft: Draft, offer: Offer, { world, runtime }: Rules): boolean {
  const verdict = verdictIn(draft);
  const { actor } = offer;
  if (verdict === undefined || verdict.blame.isVague) return true;
  const { passed } = verdict;
  // An ancestor that the sweep came to later has been through all the callee's proofs, or does not matter.
  if (passed !== undefined && actor.isWithin(passed)) return false;
  if (passed?.isWithin(actor) === true) return true;
  if (world.reach.reaches(actor.goal, runtime.features & ASSIGNMENT, asIs)) return true;
  const reached = new Set<Variable>();
  const reach = (variable: Variable): void => void reached.add(variable);
  eachVariable(actor.goal, reach);
  if (offer.kind === "afresh") eachVariable(substituted(draft, offer.goal), reach);
  const start = offer.kind === "afresh" ? draft.position : startOf(draft.sightOf(actor).position);
  for (const variable of reached) {
    charge(1);
    const binding = visibleBinding(draft.board, variable, start);
    if (binding !== undefined) eachVariable(binding.value, reach);
    else if (find(verdict.blame.variables, variable.id) !== undefined) return true;
  }
  return false;
}

/** An override has had the callee proved again out of program order. */
function isBackward({ tail }: Goals): boolean {
  const sweep = tail!.head.kind === "restart" ? tail!.tail!.head : tail!.head;
  return sweep.kind === "sweep" && sweep.scope === "backward";
}

function retreated(draft: Draft, blame: Blame, landmark: Landmark | undefined, callee?: Actor): Blame {
  if (landmark === undefined || blame.isVague) return blame;
  if (landmark.board === undefined && callee?.isWithin(landmark.position.actor) === true) return blame;
  if (!isSolvent(draft)) return joined(blame, VAGUE);
  const retreat = new Retreat(draft, landmark.board ?? draft.board, callee, blame);
  const reached = retreat.from(landmark.position);
  pay(draft, retreat.cost);
  return reached;
}
