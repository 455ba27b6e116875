import type { Store } from "../collections/store.js";
import type { Actor } from "./actor.js";

/** A stretch of one proof, between two publications. In it the actor reads, then binds, and then may call a child. */
export class Position {
  constructor(
    readonly actor: Actor,
    /** Tells the actor's proofs apart. Later ones have higher numbers. */
    readonly generation: number,
    readonly slot: number,
  ) {}
}

/**
 * Program order: negative if `a` comes first. A new proof of an actor comes before all of the old one,
 * so what is left of the old one is out of its sight until it keeps a child, and moves it.
 */
export function order(board: Store, a: Position, b: Position): number {
  if (a.actor === b.actor) return within(a, b);
  if (a.actor.depth < b.actor.depth) return -order(board, b, a);
  let left = a.actor;
  let right = b.actor;
  if (left.depth > right.depth) {
    left = left.ancestorAt(right.depth + 1);
    if (left.parent === right) return within(left.placeOn(board), b) || 1;
    left = left.parent!;
  }
  while (left.parent !== right.parent) {
    const far = left.jump !== right.jump;
    left = far ? left.jump : left.parent!;
    right = far ? right.jump : right.parent!;
  }
  return within(left.placeOn(board), right.placeOn(board));
}

function within(a: Position, b: Position): number {
  return b.generation - a.generation || a.slot - b.slot;
}

/** Before everything in the same proof. */
export function startOf({ actor, generation }: Position): Position {
  return new Position(actor, generation, -1);
}

/** After everything in the same proof. */
export function endOf({ actor, generation }: Position): Position {
  return new Position(actor, generation, 2 ** 30 - 1);
}
