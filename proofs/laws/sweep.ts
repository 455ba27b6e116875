// The sweep of a change goes forward, and passes over no read that would now see something else.
import { OUTSIDE } from "../../machine/state/actor.js";
import { under } from "./case.js";
import { follow } from "./follow.js";
import { type Law, inconclusive, law } from "./verdict.js";
import { staleReads } from "./view.js";
import type { Watcher } from "./walk.js";

export const sweepsInOrder: Law = law((sample, options) =>
  sample.changes?.length
    ? follow(sample, under("informed", options), { step })
    : [inconclusive("the case has no changes")],
);

/** Judged whenever ω, the outer world, takes up an actor, has it back, or is done. */
const step: Watcher = (_, { label, actor, other, state }) => {
  if (actor.id !== OUTSIDE || !["Sweep0", "Sweep1", "Renew", "Con"].includes(label)) return undefined;
  const [stale] = staleReads(state, other && state.board.get(other.place));
  return stale && `it leaves ${stale.position.actor.name} behind, with a read that would now see something else`;
};
