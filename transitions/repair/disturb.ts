import { Branch, members, type IdSet } from "../../machine/collections/id-set.js";
import { OUTSIDE, type Actor } from "../../machine/state/actor.js";
import { establish, withdraw } from "../../machine/state/board.js";
import type { Draft } from "../../machine/state/draft.js";
import { order, type Position } from "../../machine/state/position.js";
import { join, only, split, type Suspect } from "../../machine/state/suspects.js";
import { ImposedBinding, type Binding, type Variable } from "../../machine/state/variable.js";
import type { Term } from "../../machine/terms/term.js";

export function suspect(draft: Draft, added: Suspect): void {
  const { board, suspects } = draft;
  draft.suspects = only(added, draft.fresh++);
  if (suspects === undefined) return;
  const [before, after] = split(suspects, (position) => order(board, position, added.position) <= 0);
  draft.suspects = join(join(before, draft.suspects), after);
}

/** Leaves for the sweep the reads of a variable and of its aliases: all, or those after a position or inside an actor. */
export function disturb(draft: Draft, variable: Variable, after?: Position, inside?: Actor): void {
  const { readers, mentions } = draft.board.open(variable);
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

/** The outside gives a variable a value for every actor, or takes back the one that it gave. */
export function give(draft: Draft, variable: Variable, value: Term | undefined): void {
  const { imposed } = draft.board.open(variable);
  if (value !== undefined) establish(draft, inputBinding(draft, variable, value));
  else if (imposed?.maker.id === OUTSIDE) withdraw(draft, imposed);
  disturb(draft, variable);
}

export function inputBinding(draft: Draft, variable: Variable, value: Term): Binding {
  return new ImposedBinding(draft.fresh++, variable, value, draft.position);
}
