// Terms do not know where they were written, so a goal is found again among the tokens of its clause.
import type { Diagnostic } from "../errors.js";
import { errorAt } from "../loader/diagnostics.js";
import type { Site } from "../program/sites.js";
import { tokensAt } from "../syntax/excerpts.js";
import type { LazyPlace } from "../syntax/places.js";
import { Struct, isCallable, nameOf, struct, type Term } from "../terms/term.js";
import type { Call } from "./calls.js";

export type LintRule = "undefined-predicate" | "never-equal" | "redefined-library" | "no-actor";

/** A likely mistake. */
export interface Finding extends Diagnostic {
  readonly rule: LintRule;
}

/** Nothing, for a clause that was never in a text. */
export function findingAt(site: Site | undefined, rule: LintRule, message: string): Finding[] {
  return site === undefined ? [] : [{ ...errorAt(site.file, site.place, message), severity: "warning", rule }];
}

/** The place of the goal's name, or that of its clause if a translation has made that uncertain. */
export function siteOf({ passage: { clause, site }, name, holder, index }: Call): Site | undefined {
  if (site === undefined) return undefined;
  const tokens = tokensAt(site.place).filter(({ kind, value }) => kind === "name" && value === name);
  let [count, before] = [0, 0];
  const root = struct(":-", [clause.head, clause.body]);
  const pending = [1, 0].map((i): [Struct, number] => [root, i]);
  while (pending.length > 0) {
    const [parent, i] = pending.pop()!;
    const term: Term = parent.args[i];
    if (term === holder.args[index] && (parent === root || (parent === holder && i === index))) before = count;
    if (isCallable(term) && nameOf(term) === name) count++;
    if (term instanceof Struct) for (let j = term.args.length - 1; j >= 0; j--) pending.push([term, j]);
  }
  const token = tokens.length === count ? tokens[before] : tokens.length === 1 ? tokens[0] : undefined;
  return token === undefined ? site : { file: site.file, place: (site.place as LazyPlace).places.at(token.start) };
}

/** As `file:line`, for a message. */
export function showPlace(call: Call): string {
  const site = siteOf(call);
  return site === undefined ? "an asserted clause" : `${site.file}:${site.place.line}`;
}
