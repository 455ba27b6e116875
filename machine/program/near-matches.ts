import { splitName } from "../database/qualified.js";
import type { Atom } from "../terms/term.js";
import type { Procedure } from "./procedure.js";
import type { World } from "./world.js";

const MOST_MATCHES = 3;
/** No predicate that the system supplies has more arguments. */
const HIGHEST_ARITY = 12;
/** Longer names are not typed by hand, and comparing them takes quadratic time. */
const LONGEST_NAME = 100;

/** What the caller of an unknown procedure may have meant: the program's own if any is near, or else the system's. */
export function nearMatches(world: World, name: Atom, arity: number): Procedure[] {
  if (name.length > LONGEST_NAME) return [];
  const own = nearest(world.ownProcedures(), name, arity);
  return own.length > 0 ? own : nearest(suppliedNear(world, plainName(name)), name, arity);
}

/** A name that another module keeps to itself is the nearest match of all. */
function plainName(stored: Atom): Atom {
  return splitName(stored)?.[1] ?? stored;
}

function suppliedNear(world: World, name: Atom): Procedure[] {
  return world
    .suppliedNames()
    .filter((known) => slips(name, known) < Infinity)
    .flatMap((known) => Array.from({ length: HIGHEST_ARITY + 1 }, (_, arity) => world.find(known, arity) ?? []).flat());
}

function nearest(candidates: readonly Procedure[], name: Atom, arity: number): Procedure[] {
  const scored = candidates
    .filter((procedure) => procedure.name !== name || procedure.arity !== arity)
    .map((procedure) => ({
      procedure,
      score: slips(plainName(name), plainName(procedure.name)) + (procedure.arity === arity ? 0 : 1),
    }));
  const best = scored.reduce((least, { score }) => Math.min(least, score), Infinity);
  if (best === Infinity) return [];
  return scored.flatMap(({ procedure, score }) => (score === best ? [procedure] : [])).slice(0, MOST_MATCHES);
}

/** How many slips of the finger turn one name into the other, or `Infinity` if too many for a name so short. */
export function slips(typed: Atom, known: Atom): number {
  const allowed = typed.length < 3 ? 0 : typed.length < 7 ? 1 : 2;
  if (Math.abs(typed.length - known.length) > 2 * allowed) return Infinity;
  return editDistance(Array.from(typed.toLowerCase()), Array.from(known.toLowerCase()), 0, 0, allowed);
}

/** Counts insertions, deletions, replacements, and swaps of two neighbours, from `i` and `j` on. It recurses only `allowed` deep. */
function editDistance(a: readonly string[], b: readonly string[], i: number, j: number, allowed: number): number {
  for (; i < a.length && a[i] === b[j]; i++) j++;
  if (i >= a.length && j >= b.length) return 0;
  if (allowed === 0) return Infinity;
  const after = (inA: number, inB: number): number => 1 + editDistance(a, b, i + inA, j + inB, allowed - 1);
  const swapped = a[i] === b[j + 1] && a[i + 1] === b[j] ? after(2, 2) : Infinity;
  return Math.min(after(1, 0), after(0, 1), after(1, 1), swapped);
}
