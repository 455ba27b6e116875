// Terms do not know where they were written, so a goal is found again among the tokens of its clause.
import type { Diagnostic } from "../errors.js";
import { errorAt } from "../loader/diagnostics.js";
import type { Site } from "../program/sites.js";
import { tokensAt } from "../syntax/excerpts.js";
import type { LazyPlace } from "../syntax/places.js";
import { Struct, isCallable, nameOf, struct, type Atom, type Term } from "../terms/term.js";
import { cached } from "./cached.js";
import type { Call, Passage } from "./calls.js";
import { localName } from "./names.js";

export type LintRule = "undefined-predicate" | "never-equal" | "redefined-library" | "no-actor";

/** A likely mistake. */
export interface Finding extends Diagnostic {
  readonly rule: LintRule;
}

/** Nothing, for a clause that was never in a text. */
export function findingAt(site: Site | undefined, rule: LintRule, message: string): Finding[] {
  return site === undefined ? [] : [{ ...errorAt(site.file, site.place, message), severity: "warning", rule }];
}

/** Goes through the clause's names in the order of its text, once as tokens and once as terms, to tell where each goal starts. */
function locator({ clause }: Passage, { place }: Site): (call: Call) => number | undefined {
  const starts = new Map<unknown, number[]>();
  for (const { kind, value, start } of tokensAt(place))
    if (kind === "name") cached(starts, value, () => []).push(start);
  const counts = new Map<Atom, number>();
  // For each argument of a term, how often its name has come before.
  const ranks = new Map<Struct, number[]>();
  const root = struct(":-", [clause.head, clause.body]);
  for (const pending = [1, 0].map((i): [Struct, number] => [root, i]); pending.length > 0;) {
    const [parent, i] = pending.pop()!;
    const term: Term = parent.arg(i);
    if (!isCallable(term)) continue;
    const name = localName(nameOf(term));
    const rank = (cached(ranks, parent, () => [])[i] = counts.get(name) ?? 0);
    counts.set(name, rank + 1);
    if (term instanceof Struct) for (let j = term.arity - 1; j >= 0; j--) pending.push([term, j]);
  }
  return ({ name: stored, holder, index }) => {
    const name = localName(stored);
    const found = starts.get(name) ?? [];
    // No term of the clause holds a goal that is its whole body.
    const rank = ranks.get(holder)?.[index] ?? ranks.get(root)![1];
    return found.length === counts.get(name) ? found[rank] : found.length === 1 ? found[0] : undefined;
  };
}

const locators = new WeakMap<Passage, ReturnType<typeof locator>>();

/** The place of the goal's name, or that of its clause if a translation has made that uncertain. */
export function siteOf(call: Call): Site | undefined {
  const { site } = call.passage;
  if (site === undefined) return undefined;
  const start = cached(locators, call.passage, () => locator(call.passage, site))(call);
  return start === undefined ? site : { file: site.file, place: (site.place as LazyPlace).places.at(start) };
}

/** As `file:line`, for a message. */
export function showPlace(call: Call): string {
  const site = siteOf(call);
  return site === undefined ? "an asserted clause" : `${site.file}:${site.place.line}`;
}
