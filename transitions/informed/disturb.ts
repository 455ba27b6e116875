import type { Actor } from "../../machine/state/actor.js";
import type { Draft } from "../../machine/state/draft.js";
import { Branch, members, type IdSet } from "../../machine/state/id-set.js";
import { order, type Position } from "../../machine/state/position.js";
import { join, only, split, type Suspect } from "../../machine/state/suspects.js";
import type { Variable } from "../../machine/state/variable.js";

export function suspect(draft: Draft, added: Suspect): void {
  const { board, suspects } = draft;
  draft.suspects = only(added, draft.fresh++);
  if (suspects === undefined) return;
  const [before, after] = split(suspects, (position) => order(board, position, added.position) <= 0);
  draft.suspects = join(join(before, draft.suspects), after);
}

/** Leaves for the sweep the reads of a variable and of its aliases: all, or those after a position or inside an actor. */
export function disturb(draft: Draft, variable: Variable, after?: Position, inside?: Actor): void {
  const { readers, mentions } = draft.entry(variable);
  disturbReaders(draft, variable, readers, after, inside);
  if (mentions === undefined) return;
  const aliases = new Set([variable]);
  for (const alias of aliases) {
    const entry = draft.entry(alias);
    if (alias !== variable) disturbReaders(draft, alias, entry.readers, after, inside);
    for (const binding of members(entry.mentions)) if (binding.value === alias) aliases.add(binding.variable);
  }
}

function disturbReaders(
  draft: Draft,
  variable: Variable,
  readers: IdSet<Actor>,
  after?: Position,
  inside?: Actor,
): void {
  for (; readers instanceof Branch; readers = readers.one) disturbReaders(draft, variable, readers.zero, after, inside);
  if (readers === undefined || (inside !== undefined && !readers.isWithin(inside))) return;
  for (let read = draft.sightOf(readers).readOf(variable); read !== undefined; read = read.repeats)
    if (after === undefined || order(draft.board, after, read.position) < 0) suspect(draft, read);
}
