import { byId, find, members, remove } from "../../../machine/collections/id-set.js";
import { toArray } from "../../../machine/collections/list.js";
import { eachVariable } from "../../../machine/state/board.js";
import type { Draft } from "../../../machine/state/draft.js";
import type { Binding, Variable } from "../../../machine/state/variable.js";
import { Unifier } from "../../../machine/terms/subst.js";
import { unify } from "../../../machine/terms/unify.js";

/**
 * Brings the joint unifier up to date, if all the bindings on the board have one. It is rebuilt only
 * around what was withdrawn, so a check costs nothing for the actors that it does not concern.
 */
export function agree(draft: Draft, occursCheck: boolean): boolean {
  const { joint, added, withdrawn } = draft.board.get(draft.notices.agreement);
  if (added === undefined && withdrawn === undefined) return true;
  const loosened = connectedTo(draft, toArray(withdrawn));
  const unifier = new Unifier(joint, occursCheck);
  for (const { id } of loosened.variables) unifier.subst = remove(unifier.subst, id);
  const standing = toArray(added).filter(({ id, variable }) => find(draft.entry(variable).bindings, id));
  if (!satisfy(unifier, loosened.bindings) || !satisfy(unifier, standing)) return false;
  draft.post(draft.notices.agreement, { joint: unifier.subst, added: undefined, withdrawn: undefined });
  return true;
}

/** Extends the unifier to cover the bindings, or leaves it as it was. */
export function satisfy(unifier: Unifier, bindings: readonly Binding[]): boolean {
  const before = unifier.subst;
  if (bindings.every(({ variable, value }) => unify(variable, value, unifier))) return true;
  unifier.subst = before;
  return false;
}

export interface Component {
  readonly variables: ReadonlySet<Variable>;
  readonly bindings: readonly Binding[];
}

/** The bindings on the board that share a variable with the seeds, directly or through each other. */
export function connectedTo(draft: Draft, seeds: readonly Binding[]): Component {
  const variables = new Set<Variable>();
  const bindings = new Set<Binding>();
  const reach = ({ variable, value }: Binding): void => {
    variables.add(variable);
    eachVariable(value, (inner) => variables.add(inner));
  };
  seeds.forEach(reach);
  for (const variable of variables) {
    const entry = draft.entry(variable);
    for (const binding of members(entry.mentions, members(entry.bindings))) {
      if (!bindings.has(binding)) reach(binding);
      bindings.add(binding);
    }
  }
  return { variables, bindings: [...bindings].sort(byId) };
}
