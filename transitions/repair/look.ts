import { members } from "../../machine/collections/id-set.js";
import type { Store } from "../../machine/collections/store.js";
import type { Draft } from "../../machine/state/draft.js";
import { order, type Position } from "../../machine/state/position.js";
import type { Read } from "../../machine/state/read-log.js";
import { Binding, Variable } from "../../machine/state/variable.js";
import { identical } from "../../machine/terms/identical.js";
import type { Term } from "../../machine/terms/term.js";
import type { ReadObserver, Rules } from "../rules/rules.js";

/** An input or an override, or else the earliest binding before the position. Later ones are about to be swept. */
export function visibleBinding(board: Store, variable: Variable, position: Position): Binding | undefined {
  const { imposed, bindings } = board.open(variable);
  if (imposed !== undefined || bindings === undefined) return imposed;
  const first =
    bindings instanceof Binding
      ? bindings
      : members(bindings).reduce((a, b) => (order(board, a.position, b.position) < 0 ? a : b));
  return order(board, first.position, position) < 0 ? first : undefined;
}

/** Follows a variable's aliases, as they stand at a position, to a value or to an unbound variable. */
export function seenFrom(
  board: Store,
  variable: Variable,
  position: Position,
  witness?: Pick<ReadObserver, "saw">,
): Term {
  let term: Term = variable;
  while (term instanceof Variable) {
    const binding = visibleBinding(board, term, position);
    witness?.saw(position.actor, binding ?? term);
    if (binding === undefined) break;
    const { value, final } = binding;
    term = final !== undefined && order(board, final.from, position) < 0 ? final.value : value;
  }
  return term;
}

export function look(draft: Draft, variable: Variable, { witness }: Rules): Term {
  if (!draft.isCommon(variable)) return variable;
  const { sight, position } = draft;
  const last = sight.readOf(variable);
  // A value stays as long as the read of it holds, but a child may have bound what was unbound.
  if (last !== undefined && (last.position === position || !(last.seen instanceof Variable))) return last.seen;
  const seen = seenFrom(draft.board, variable, position, witness);
  draft.sight = sight.noting(variable, seen, last);
  return seen;
}

export function holds(board: Store, { variable, position, seen }: Read): boolean {
  return identical(seen, seenFrom(board, variable, position));
}
