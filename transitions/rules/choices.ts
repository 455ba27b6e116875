import { prepend, toArray, type List } from "../../machine/collections/list.js";
import { MachineError } from "../../machine/errors.js";
import { Actor } from "../../machine/state/actor.js";

/** The sets of proven actors that Check1 may neutralize. */
export interface Conflict {
  /** Keeps the oldest actors that agree. Listed oldest first. */
  readonly preferred: readonly Actor[];
  /** Every set that Definition 3 allows. Exponential in the number of actors involved. */
  allowed(): (readonly Actor[])[];
  /** Which of Definition 3's conditions a set breaks, if any. Left out, the set is looked for in `allowed()`. */
  objection?(set: readonly Actor[]): string | undefined;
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

/** The set that the choices name, which must be one that Definition 3 allows. */
export function chooseSet(conflict: Conflict, choices: Choices): readonly Actor[] {
  const { preferred } = conflict;
  if (preferred.length === 0 || choices === oldestFirst) return preferred;
  const chosen = choices.neutralize({ ...conflict, preferred: [...preferred], allowed: () => conflict.allowed() });
  const isSet = Array.isArray(chosen) && new Set(chosen).size === chosen.length;
  if (!isSet || !chosen.every((actor) => actor instanceof Actor))
    throw new MachineError("neutralize() must give an array of different actors.");
  if (isSameSet(chosen, preferred)) return chosen;
  const objection = conflict.objection ? conflict.objection(chosen) : notListed(conflict, chosen);
  if (objection === undefined) return chosen;
  const names = chosen.map(({ name }) => name).join(", ");
  throw new MachineError(`Definition 3 forbids neutralizing {${names}}: ${objection}.`);
}

function notListed(conflict: Conflict, chosen: readonly Actor[]): string | undefined {
  return conflict.allowed().some((set) => isSameSet(set, chosen)) ? undefined : "the strategy does not allow it";
}

function isSameSet(some: readonly Actor[], others: readonly Actor[]): boolean {
  const set = new Set(some);
  return some.length === others.length && others.every((actor) => set.has(actor));
}

/** Splits {γ} ∪ A′ into γ and A′. */
export function takeOne(actors: NonNullable<List<Actor>>, choices: Choices): NonNullable<List<Actor>> {
  if (choices.pick === undefined || actors.tail === undefined) return actors;
  const all = toArray(actors);
  const index = choices.pick(all);
  if (all[index] === undefined) throw new RangeError(`pick() gave ${index}, for ${all.length} actors.`);
  return { head: all[index], tail: prepend(all.toSpliced(index, 1)) };
}
