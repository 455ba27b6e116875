// Undo, Stop, a reload and the proof all make a run again, and each must meet the same random numbers.
import { Seeded } from "../../../machine/extensions/libraries/random.js";

export function newSeed(): number {
  return Math.floor(Math.random() * 2 ** 31);
}

/** The machine draws from `Math.random`, and nothing else runs in the worker. */
export function seeded<T>(seed: number, work: () => T): T {
  const generator = Object.assign(new Seeded(), { state: seed });
  const { random } = Math;
  Math.random = () => generator.fraction();
  try {
    return work();
  } finally {
    Math.random = random;
  }
}
