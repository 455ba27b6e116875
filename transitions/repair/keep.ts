import { cons, toArray } from "../../machine/collections/list.js";
import type { Actor } from "../../machine/state/actor.js";
import { substituted } from "../../machine/state/board.js";
import { VAGUE } from "../../machine/state/blame.js";
import type { Draft } from "../../machine/state/draft.js";
import { order, type Position } from "../../machine/state/position.js";
import { FAILING, push } from "../../machine/state/subgoal.js";
import { join, split } from "../../machine/state/suspects.js";
import { UNNAMED, type Owner } from "../../machine/terms/ball.js";
import { argsOf, isCallable, nameOf } from "../../machine/terms/term.js";
import { acting } from "../rules/narration.js";
import { announce, draftOf, type Rules } from "../rules/rules.js";
import { defineSchema } from "../rules/schema.js";
import { findReusable, identify } from "./reuse.js";
import { isFreed } from "./standing.js";

/**
 * A kept child gives its old answer and then all its answers, so n of them could multiply a search by 2ⁿ.
 * After so many retries a proof keeps no more, and goes back to where it first kept one.
 */
const MOST_RETRIES = 16;
/** What a retry counts for if its failure has a clear blame, since Recall then cuts most repetitions short. */
const BLAMED_RETRY = 1 / 64;

/**
 * α {FL = ⟨@M : G, σ, N, B⟩ : F},  γ is a child of α's last proof,  γ's goal is code(M, σ) up to a renaming ρ
 * ⟶  α {FL := ⟨sweep : G, σρ, N, B⟩ : ⟨afresh(M) : G, σ, N, B⟩ : F}, and γ stands here, with all its descendants
 */
export const Keep = defineSchema({
  label: "Keep",
  on: ["actor"],
  unless: ["Inline", "Recall"],
  optional: true,
  edges: { proving: "proving" },
  describe: acting("keeps"),
  apply(state, { goal, afresh, owner }, rules) {
    const { proof } = state.running;
    const { reusable } = proof;
    if (reusable === undefined || afresh === true || isFreed(proof)) return undefined;
    const next = draftOf(state, rules);
    const match =
      next.results.get(reusable.retries) > MOST_RETRIES
        ? undefined
        : findReusable(next, reusable, substituted(next, goal));
    if (match === undefined) return undefined;

    const oldest = !next.board.get(reusable.anyKept);
    next.pushChoice(push({ kind: "afresh", goal, actor: match.child, oldest, owner }, next.rest));
    if (oldest) next.post(reusable.anyKept, true);
    match.claim();
    for (const [old, now] of match.renaming) identify(next, old, now, rules);
    const place = next.position;
    announce(next, rules);
    move(next, match.child, place);
    if (match.child.ownerOn(next.board) !== owner) handOver(next, match.child, owner, rules);
    next.children = cons(match.child, next.children);
    next.goals = push({ kind: "sweep", scope: "kept" }, next.rest);
    return next.step("Keep", match.child);
  },
});

/** α {GL = afresh(M) : G}  ⟶  α {GL := @M : G}, for which no child will be kept */
export const Afresh = defineSchema({
  label: "Afresh",
  on: ["afresh"],
  unless: ["Jump"],
  optional: true,
  edges: { proving: "proving" },
  describe: () => "goes back on a kept child",
  apply(state, { goal, oldest, owner }, rules) {
    const next = draftOf(state, rules);
    const { retries } = next.proof.reusable!;
    // The new proofs cover the kept one, so its blame is not needed.
    const blame = rules.blaming?.handOn(next);
    const count = next.results.get(retries) + (blame?.isVague === false ? BLAMED_RETRY : 1);
    next.results = next.results.set(retries, count);
    next.goals =
      oldest || count <= MOST_RETRIES ? push({ kind: "actor", goal, afresh: true, owner }, next.rest) : FAILING;
    if (next.goals === FAILING && blame !== undefined) next.clues = cons(VAGUE, next.clues);
    return next.step("Afresh");
  },
});

/** Another clause than the one that made the child has kept it, and an error in it must name that one. */
function handOver(next: Draft, child: Actor, owner: Owner, rules: Rules): void {
  const former = child.ownerOn(next.board);
  next.post(child.ownerCell(), owner);
  // The actors inside a goal such as `@(a, @b)` have the former owner too, but so may those of a recursive call.
  const parents = [child];
  for (const parent of parents) {
    const { goal } = parent;
    if (isCallable(goal) && rules.world.find(nameOf(goal), argsOf(goal).length)?.origin === "user") continue;
    for (const each of toArray(next.resultOf(parent).continuation.children)) {
      if (each.ownerOn(next.board) !== former) continue;
      next.post(each.ownerCell(), UNNAMED);
      parents.push(each);
    }
  }
}

/** The suspects within the child move with it. */
function move(next: Draft, child: Actor, place: Position): void {
  const { board } = next;
  const from = child.placeOn(board);
  const [before, rest] = split(next.suspects, (position) => order(board, position, from) <= 0);
  const [own, later] = split(rest, (position) => position.actor.isWithin(child));
  const [first, passed] = split(before, (position) => order(board, position, place) <= 0);
  next.suspects = join(join(first, own), join(passed, later));
  next.post(child.place, place);
}
