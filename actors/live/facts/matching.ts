import type { Clause } from "../../../machine/database/clause.js";
import { identical } from "../../../machine/terms/identical.js";
import { Unifier } from "../../../machine/terms/subst.js";
import { renamed, toTemplate } from "../../../machine/terms/template.js";
import { Var } from "../../../machine/terms/term.js";
import { unify } from "../../../machine/terms/unify.js";

/** Whether the clause is a fact that unifies with the pattern. */
export function isFactMatching(pattern: Clause, clause: Clause): boolean {
  return unifierOf(pattern, clause) !== undefined;
}

/** Whether the clause is a fact that unifies with the pattern, and none of whose own variables is narrowed by that. */
export function isFactInstance(pattern: Clause, clause: Clause): boolean {
  const unifier = unifierOf(pattern, clause);
  if (unifier === undefined || clause.size === 0) return unifier !== undefined;
  return identical(toTemplate(pattern.head, (part) => unifier.walk(part)).term, clause.head);
}

function unifierOf(pattern: Clause, { head, body, size }: Clause): Unifier | undefined {
  if (body !== "true") return undefined;
  let fresh = pattern.size;
  const apart = renamed({ term: head, size }, { newVariable: () => new Var(fresh++) });
  const unifier = new Unifier(undefined, true);
  return unify(pattern.head, apart, unifier) ? unifier : undefined;
}
