import type { Position } from "./position.js";

/** A read that may no longer hold, or the bare start of a proof that widening has freed. */
export interface Suspect {
  readonly position: Position;
  /** Whether a freed proof may stay until a failure is blamed on it. */
  readonly isSpared?: boolean;
}

/** An immutable sequence, kept in program order: a treap, so its depth is logarithmic. */
export type Suspects =
  { readonly before: Suspects; readonly suspect: Suspect; readonly after: Suspects; readonly rank: number } | undefined;

/** The rank is a hash of the seed, which keeps the tree balanced and the step pure. */
export function only(suspect: Suspect, seed: number): Suspects {
  const mixed = Math.imul(seed ^ (seed >>> 15), 0x2c1b3c6d);
  const rank = Math.imul(mixed ^ (mixed >>> 12), 0x297a2d39) >> 2;
  return { before: undefined, suspect, after: undefined, rank };
}

export function earliest(suspects: Suspects): Suspect | undefined {
  while (suspects?.before !== undefined) suspects = suspects.before;
  return suspects?.suspect;
}

export function withoutEarliest(suspects: Suspects): Suspects {
  const { before, suspect, after, rank } = suspects!;
  return before === undefined ? after : { before: withoutEarliest(before), suspect, after, rank };
}

export function join(first: Suspects, second: Suspects): Suspects {
  if (first === undefined || second === undefined) return first ?? second;
  return first.rank > second.rank
    ? { before: first.before, suspect: first.suspect, after: join(first.after, second), rank: first.rank }
    : { before: join(first, second.before), suspect: second.suspect, after: second.after, rank: second.rank };
}

/** The prefix whose positions pass the test, and the rest. */
export function split(suspects: Suspects, isEarly: (position: Position) => boolean): [Suspects, Suspects] {
  if (suspects === undefined) return [undefined, undefined];
  const { before, suspect, after, rank } = suspects;
  const early = isEarly(suspect.position);
  const halves = split(early ? after : before, isEarly);
  if (early) halves[0] = { before, suspect, after: halves[0], rank };
  else halves[1] = { before: halves[1], suspect, after, rank };
  return halves;
}
