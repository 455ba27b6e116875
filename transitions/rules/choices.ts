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
  const chosen = preferred.length === 0 ? preferred : choices.neutralize(conflict);
  if (chosen === preferred) return chosen;
  const isSet = Array.isArray(chosen) && new Set(chosen).size === chosen.length;
  if (!isSet || !chosen.every((actor) => actor instanceof Actor))
    throw new MachineError("neutralize() must give an array of different actors.");
  const objection = conflict.objection ? conflict.objection(chosen) : notListed(conflict, chosen);
  if (objection === undefined) return chosen;
  const names = chosen.map(({ name }) => name).join(", ");
  throw new MachineError(`Definition 3 forbids neutralizing {${names}}: ${objection}.`);
}

function notListed(conflict: Conflict, chosen: readonly Actor[]): string | undefined {
  const isChosen = (set: readonly Actor[]): boolean =>
    set.length === chosen.length && set.every((actor) => chosen.includes(actor));
  return isChosen(conflict.preferred) || conflict.allowed().some(isChosen)
    ? undefined
    : "the strategy does not allow it";
}

/** Splits {γ} ∪ A′ into γ and A′. */
export function takeOne(actors: NonNullable<List<Actor>>, choices: Choices): NonNullable<List<Actor>> {
  if (choices.pick === undefined || actors.tail === undefined) return actors;
  const all = toArray(actors);
  const index = choices.pick(all);
  if (all[index] === undefined) throw new RangeError(`pick() gave ${index}, for ${all.length} actors.`);
  return { head: all[index], tail: prepend(all.toSpliced(index, 1)) };
}
