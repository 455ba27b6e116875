import type { Actor } from "../../machine/state/actor.js";
import type { Draft } from "../../machine/state/draft.js";
import { members } from "../../machine/state/id-set.js";
import { order, type Position } from "../../machine/state/position.js";
import { join, only, split, type Suspect } from "../../machine/state/suspects.js";
import type { Variable } from "../../machine/state/variable.js";

type Filter = (position: Position) => boolean;

export function suspect(draft: Draft, added: Suspect): void {
  const { board, notices } = draft;
  const single = only(added, draft.fresh++);
  const present = board.get(notices.suspects);
  if (present === undefined) return draft.post(notices.suspects, single);
  const [before, after] = split(present, (position) => order(board, position, added.position) <= 0);
  draft.post(notices.suspects, join(join(before, single), after));
}

/** Leaves for the sweep the reads of a variable, and of every alias of it, that pass the filter. */
export function disturb(draft: Draft, variable: Variable, filter?: Filter): void {
  disturbReaders(draft, variable, filter);
  if (draft.entry(variable).mentions === undefined) return;
  const aliases = new Set([variable]);
  for (const alias of aliases) {
    if (alias !== variable) disturbReaders(draft, alias, filter);
    for (const binding of members(draft.entry(alias).mentions))
      if (binding.value === alias) aliases.add(binding.variable);
  }
}

function disturbReaders(draft: Draft, variable: Variable, filter: Filter | undefined): void {
  for (const reader of members(draft.entry(variable).readers))
    for (let read = draft.sightOf(reader).readOf(variable); read !== undefined; read = read.repeats)
      if (filter === undefined || filter(read.position)) suspect(draft, read);
}

export function after(draft: Draft, start: Position): Filter {
  return (position) => order(draft.board, start, position) < 0;
}

export function inside(actor: Actor): Filter {
  return (position) => position.actor.isWithin(actor);
}
