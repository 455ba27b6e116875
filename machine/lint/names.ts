import { splitName } from "../database/qualified.js";
import { standardProlog } from "../library/standard.js";
import { INTERNAL } from "../program/library.js";
import type { Procedure } from "../program/procedure.js";
import type { Atom } from "../terms/term.js";

/** A stored name as its module wrote it. */
export function localName(stored: Atom): Atom {
  return stored.startsWith(INTERNAL) ? stored.slice(INTERNAL.length) : (splitName(stored)?.[1] ?? stored);
}

let standardNames: ReadonlySet<Atom> | undefined;

/** The checks know what standard Prolog's predicates do. Of any other extension's they assume the best. */
export function isStandard({ name, arity }: Procedure): boolean {
  standardNames ??= new Set(standardProlog.library!.names());
  return standardNames.has(name) || Object.hasOwn(standardProlog.builtins!, `${name}/${arity}`);
}

/** Whether the loader calls it, to expand the program's text. */
export function isExpansionHook({ name }: Procedure): boolean {
  return /^(term|goal)_expansion$/.test(localName(name));
}

/** Whether the system calls it, with the program's own terms. */
export function isHook(procedure: Procedure): boolean {
  return isExpansionHook(procedure) || /^(attr_unify_hook|attribute_goals|portray)$/.test(localName(procedure.name));
}
