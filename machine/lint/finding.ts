// Terms do not know where they were written, so a goal is found again among the tokens of its clause.
import type { Diagnostic } from "../errors.js";
import { errorAt } from "../loader/diagnostics.js";
import type { Site } from "../program/sites.js";
import { tokensAt } from "../syntax/excerpts.js";
import type { LazyPlace } from "../syntax/places.js";
import { Struct, isCallable, nameOf, struct, type Atom, type Term } from "../terms/term.js";
import type { Call, Passage } from "./calls.js";

export type LintRule = "undefined-predicate" | "never-equal" | "redefined-library" | "no-actor";

/** A likely mistake. */
export interface Finding extends Diagnostic {
  readonly rule: LintRule;
}

/** Nothing, for a clause that was never in a text. */
export function findingAt(site: Site | undefined, rule: LintRule, message: string): Finding[] {
  return site === undefined ? [] : [{ ...errorAt(site.file, site.place, message), severity: "warning", rule }];
}

/** The names of a clause in the order of its text, once as tokens and once as terms. */
class Occurrences {
  private readonly starts = new Map<unknown, number[]>();
  private readonly counts = new Map<Atom, number>();
  /** For each argument of a term, how often its name has come before. */
  private readonly ranks = new Map<Struct, number[]>();
  private readonly root: Struct;

  constructor({ clause }: Passage, { place }: Site) {
    for (const { kind, value, start } of tokensAt(place)) {
      if (kind !== "name") continue;
      if (!this.starts.has(value)) this.starts.set(value, []);
      this.starts.get(value)!.push(start);
    }
    this.root = struct(":-", [clause.head, clause.body]);
    for (const pending = [1, 0].map((i): [Struct, number] => [this.root, i]); pending.length > 0;) {
      const [parent, i] = pending.pop()!;
      const term: Term = parent.args[i];
      if (!isCallable(term)) continue;
      if (!this.ranks.has(parent)) this.ranks.set(parent, []);
      const rank = (this.ranks.get(parent)![i] = this.counts.get(nameOf(term)) ?? 0);
      this.counts.set(nameOf(term), rank + 1);
      if (term instanceof Struct) for (let j = term.args.length - 1; j >= 0; j--) pending.push([term, j]);
    }
  }

  startOf({ name, holder, index }: Call): number | undefined {
    const starts = this.starts.get(name) ?? [];
    // No term of the clause holds a goal that is its whole body.
    const rank = this.ranks.get(holder)?.[index] ?? this.ranks.get(this.root)![1];
    return starts.length === this.counts.get(name) ? starts[rank] : starts.length === 1 ? starts[0] : undefined;
  }
}

const occurrences = new WeakMap<Passage, Occurrences>();

/** The place of the goal's name, or that of its clause if a translation has made that uncertain. */
export function siteOf(call: Call): Site | undefined {
  const { passage } = call;
  const { site } = passage;
  if (site === undefined) return undefined;
  if (!occurrences.has(passage)) occurrences.set(passage, new Occurrences(passage, site));
  const start = occurrences.get(passage)!.startOf(call);
  return start === undefined ? site : { file: site.file, place: (site.place as LazyPlace).places.at(start) };
}

/** As `file:line`, for a message. */
export function showPlace(call: Call): string {
  const site = siteOf(call);
  return site === undefined ? "an asserted clause" : `${site.file}:${site.place.line}`;
}
