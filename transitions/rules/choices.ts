import { prepend, toArray, type List } from "../../machine/collections/list.js";
import type { Actor } from "../../machine/state/actor.js";

/** The sets of proven actors that Check1 may neutralize. */
export interface Conflict {
  /** Keeps the oldest actors that agree. Listed oldest first. */
  readonly preferred: readonly Actor[];
  /** Every set that Definition 3 allows. Exponential in the number of actors involved. */
  allowed(): (readonly Actor[])[];
}

export const NO_CONFLICT: Conflict = { preferred: [], allowed: () => [[]] };

/** The machine's nondeterminism, as a parameter. */
export interface Choices {
  /** For Check1. */
  neutralize(conflict: Conflict): readonly Actor[];
  /** For Neut1 and Call: the index of the actor to take next. Left out, it is always the first. */
  pick?(actors: readonly Actor[]): number;
}

export const oldestFirst: Choices = { neutralize: (conflict) => conflict.preferred };

/** Splits {γ} ∪ A′ into γ and A′. */
export function takeOne(actors: NonNullable<List<Actor>>, choices: Choices): NonNullable<List<Actor>> {
  if (choices.pick === undefined || actors.tail === undefined) return actors;
  const all = toArray(actors);
  const index = choices.pick(all);
  if (all[index] === undefined) throw new RangeError(`pick() gave ${index}, for ${all.length} actors.`);
  return { head: all[index], tail: prepend(all.toSpliced(index, 1)) };
}
