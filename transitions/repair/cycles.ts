// A variable that is still private has no value, so the occurs check of `X = f(V)` records no read of V. That is safe
// while values only flow forward. But an override can give V a value, or show V to an earlier actor who binds it, and
// then the check must be made again.
import { members } from "../../machine/collections/id-set.js";
import type { Store } from "../../machine/collections/store.js";
import { eachVariable } from "../../machine/state/board.js";
import type { Draft } from "../../machine/state/draft.js";
import { order } from "../../machine/state/position.js";
import { Read } from "../../machine/state/read-log.js";
import type { Binding, Variable } from "../../machine/state/variable.js";
import { isGround } from "../../machine/terms/term.js";
import type { Rules } from "../rules/rules.js";
import { suspect } from "./disturb.js";
import { visibleBinding } from "./look.js";

/** The maker of a binding read that its variable does not occur in its value. */
export class OccursCheck extends Read {
  constructor(private readonly binding: Binding) {
    super(binding.variable, binding.variable, binding.position, undefined, undefined);
  }

  holds(board: Store): boolean {
    const visible = (variable: Variable): Binding[] => members(visibleBinding(board, variable, this.position));
    return !reachedFrom(this.binding, visible).has(this.variable);
  }
}

/** If a new binding closes a cycle with bindings that its maker could not see, leaves their checks for the sweep. */
export function doubtCycles(draft: Draft, added: Binding, { world, witness }: Rules): void {
  if (isGround(added.value) || !draft.board.get(draft.notices.flowsBack) || !world.flags.occursCheck) return;
  const all = (variable: Variable): Binding[] => {
    const { imposed, bindings } = draft.entry(variable);
    return members(bindings, members(imposed));
  };
  const reached = reachedFrom(added, all);
  if (!reached.has(added.variable)) return;
  for (const binding of [...reached].flatMap(all)) {
    if (binding === added || isGround(binding.value)) continue;
    witness?.saw(draft.actor, binding);
    if (!binding.imposed && (added.imposed || order(draft.board, added.position, binding.position) < 0))
      suspect(draft, new OccursCheck(binding));
  }
}

function reachedFrom({ value }: Binding, bindingsOf: (variable: Variable) => readonly Binding[]): Set<Variable> {
  const reached = new Set<Variable>();
  const reach = (variable: Variable): void => void reached.add(variable);
  eachVariable(value, reach);
  for (const variable of reached) for (const binding of bindingsOf(variable)) eachVariable(binding.value, reach);
  return reached;
}
