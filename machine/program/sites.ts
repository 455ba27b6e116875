import { splitName } from "../database/qualified.js";
import type { Place } from "../syntax/reader.js";
import { formatAtom } from "../syntax/writer.js";
import { UNNAMED, type OwnClause } from "../terms/ball.js";
import type { FailedClause } from "../terms/prolog-error.js";
import { arityOf, nameOf, type Atom } from "../terms/term.js";

/** Where a clause or a directive starts. */
export interface Site {
  readonly file: string;
  readonly place: Place;
}

/** Every rule that was read from a text is here. A fact cannot throw, so most facts are not, and cost nothing. */
export type Sites = WeakMap<OwnClause, Site>;

export function showIndicator(name: Atom, arity: number): string {
  return `${(splitName(name) ?? [name]).map((part) => formatAtom(part)).join(":")}/${arity}`;
}

export function describeClause(clause: OwnClause | undefined, sites: Sites): FailedClause | undefined {
  if (clause === undefined || clause === UNNAMED) return undefined;
  const predicate = showIndicator(nameOf(clause.head), arityOf(clause.head));
  const site = sites.get(clause);
  // A language may make clauses of its own, under names that the user has never seen.
  if (site === undefined) return nameOf(clause.head).startsWith("$") ? undefined : { predicate };
  const { line, column, sourceLine } = site.place;
  return { predicate, file: site.file, line, column, sourceLine };
}
