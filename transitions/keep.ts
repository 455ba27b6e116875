import type { Actor } from "../machine/state/actor.js";
import { freeze } from "../machine/state/board.js";
import type { Draft } from "../machine/state/draft.js";
import { cons } from "../machine/state/list.js";
import { order, type Position } from "../machine/state/position.js";
import { predecessorOf, type Proof } from "../machine/state/state.js";
import { FAILING, push } from "../machine/state/subgoal.js";
import { join, split } from "../machine/state/suspects.js";
import { Heirs, identify } from "./informed/heirs.js";
import { isFreed } from "./informed/standing.js";
import { announce, draftOf, type Schema } from "./rules.js";

/**
 * A kept child gives its old answer and then all its answers, so n of them could multiply a search by 2ⁿ.
 * After so many retries a proof keeps no more, and goes back to where it first kept one.
 */
const MOST_RETRIES = 16;

/** An index of the last proof's children, made when first needed. It follows from the proof alone. */
const indexes = new WeakMap<Proof, Heirs>();

/**
 * α {FL = ⟨@M : G, σ, N, B⟩ : F},  γ is a child of α's last proof,  γ's goal is code(M, σ) up to a renaming ρ
 * ⟶  α {FL := ⟨sweep : G, σρ, N, B⟩ : ⟨afresh(M) : G, σ, N, B⟩ : F}, and γ stands here, with all its descendants
 */
export const Keep: Schema<"actor"> = (state, { goal, afresh }, rules) => {
  const { proof } = state.running;
  const children = predecessorOf(proof)?.continuation.children;
  if (children === undefined || afresh === true || isFreed(proof) || !rules.strategy.informed) return state;
  const next = draftOf(state, rules);
  if (!indexes.has(proof)) indexes.set(proof, new Heirs(next, children));
  const heirs = indexes.get(proof)!;
  const heir = next.results.get(heirs.retries) > MOST_RETRIES ? undefined : heirs.find(next, freeze(next, goal));
  if (heir === undefined) return state;

  const oldest = !next.board.get(heirs.anyKept);
  next.pushChoice(push({ kind: "afresh", goal, oldest }, next.rest));
  if (oldest) next.post(heirs.anyKept, true);
  heir.claim();
  for (const [old, now] of heir.renaming) identify(next, old, now, rules);
  const place = next.position;
  announce(next, rules);
  move(next, heir.child, place);
  next.children = cons(heir.child, next.children);
  next.goals = push({ kind: "sweep", scope: "kept" }, next.rest);
  return next.step("Keep", heir.child);
};

/** α {GL = afresh(M) : G}  ⟶  α {GL := @M : G}, for which no child will be kept */
export const Afresh: Schema<"afresh"> = (state, { goal, oldest }, rules) => {
  const next = draftOf(state, rules);
  const { retries } = indexes.get(next.proof)!;
  const count = next.results.get(retries) + 1;
  next.results = next.results.set(retries, count);
  next.goals = oldest || count <= MOST_RETRIES ? push({ kind: "actor", goal, afresh: true }, next.rest) : FAILING;
  return next.step("Afresh");
};

/** The suspects within the child move with it. */
function move(next: Draft, child: Actor, place: Position): void {
  const { board } = next;
  const from = board.get(child.place)!;
  const [before, rest] = split(next.suspects, (position) => order(board, position, from) <= 0);
  const [own, later] = split(rest, (position) => position.actor.isWithin(child));
  const [first, passed] = split(before, (position) => order(board, position, place) <= 0);
  next.suspects = join(join(first, own), join(passed, later));
  next.post(child.place, place);
}
