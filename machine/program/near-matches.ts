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
  return own.length > 0 ? own : nearest(suppliedNear(world, name), name, arity);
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
    .map((procedure) => ({ procedure, score: slips(name, procedure.name) + (procedure.arity === arity ? 0 : 1) }));
  const best = scored.reduce((least, { score }) => Math.min(least, score), Infinity);
  if (best === Infinity) return [];
  return scored.flatMap(({ procedure, score }) => (score === best ? [procedure] : [])).slice(0, MOST_MATCHES);
}

/** How many slips of the finger turn one name into the other, or `Infinity` if too many for a name so short. */
export function slips(typed: Atom, known: Atom): number {
  const allowed = typed.length < 3 ? 0 : typed.length < 7 ? 1 : 2;
  if (Math.abs(typed.length - known.length) > 2 * allowed) return Infinity;
  const distance = editDistance(Array.from(typed.toLowerCase()), Array.from(known.toLowerCase()));
  return distance <= allowed ? distance : Infinity;
}

/** Counts insertions, deletions, replacements, and swaps of two neighbours. */
function editDistance(a: readonly string[], b: readonly string[]): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
  }
  return rows[a.length][b.length];
}
