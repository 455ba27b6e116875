import { charge } from "../../../effort.js";
import type { Integer } from "../../../terms/term.js";
import { add, greatest, least, subtract, type Bound } from "./bounds.js";

/** The first and the last integer of each hole in a domain, in ascending order. No two holes touch. */
export type Holes = readonly Integer[];

export const NO_HOLES: Holes = [];

/** Where the first hole starts that does not end below the value. */
export function seek(holes: Holes, value: Bound): number {
  let low = 0;
  for (let high = holes.length >> 1; low < high;) {
    const middle = (low + high) >> 1;
    if (holes[2 * middle + 1] < value) low = middle + 1;
    else high = middle;
  }
  return 2 * low;
}

/** Adds a hole that starts no earlier than the last. */
function append(holes: Integer[], first: Integer, last: Integer): void {
  const end = holes.length - 1;
  if (end > 0 && first <= add(holes[end], 1)) holes[end] = greatest(holes[end], last);
  else holes.push(first, last);
}

export function withHole(holes: Holes, first: Integer, last: Integer): Holes {
  charge(holes.length >> 3);
  const start = seek(holes, add(first, -1));
  let end = start;
  while (end < holes.length && holes[end] <= add(last, 1)) end += 2;
  if (end === start) return holes.toSpliced(start, 0, first, last);
  return holes.toSpliced(start, end - start, least(first, holes[start]), greatest(last, holes[end - 1]));
}

export function merged(a: Holes, b: Holes): Holes {
  charge((a.length + b.length) >> 2);
  const all: Integer[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    if (j === b.length || (i < a.length && a[i] <= b[j])) append(all, a[i++], a[i++]);
    else append(all, b[j++], b[j++]);
  }
  return all;
}

/** The number of integers from `min` to `max`, less those in the holes from `start` up to `end`. */
export function count(min: Bound, max: Bound, holes: Holes, start = 0, end = holes.length): number {
  let size = 0;
  for (let i = start; i < end; i += 2) {
    size += Number(subtract(holes[i], min));
    min = add(holes[i + 1], 1);
  }
  return size + Number(subtract(max, min)) + 1;
}

export function areSame(a: Holes, b: Holes): boolean {
  return a.length === b.length && a.every((end, i) => end === b[i]);
}
