import fc from "fast-check";
import type { Actor, Choices } from "../../index.js";

/**
 * Ways to make the machine's choices: any set that Definition 3 allows, and any order. Each is a pure
 * function of the actors on offer, so stepping a state a second time repeats the run.
 */
export function machineChoices(): fc.Arbitrary<Choices> {
  return fc.nat().map(seededChoices);
}

export function seededChoices(seed: number): Choices & fc.WithToStringMethod {
  return {
    neutralize(conflict) {
      const sets = conflict.allowed();
      return sets[scramble(seed, sets.flat()) % sets.length];
    },
    pick: (actors) => scramble(seed, actors) % actors.length,
    [fc.toStringMethod]: () => `seededChoices(${seed})`,
  };
}

/** Multiplicative hashing. The shift brings the well-mixed high bits down to where `%` looks. */
function scramble(seed: number, actors: readonly Actor[]): number {
  return actors.reduce((hash, { id }) => {
    const product = Math.imul(hash + id + 1, 0x9e3779b1);
    return (product ^ (product >>> 16)) >>> 0;
  }, seed);
}
