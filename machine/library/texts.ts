import type { Atom } from "../terms/term.js";
import { apply } from "./prolog/apply.js";
import { assoc } from "./prolog/assoc.js";
import { control } from "./prolog/control.js";
import { errors } from "./prolog/errors.js";
import { generators } from "./prolog/generators.js";
import { grammar } from "./prolog/grammar.js";
import { lists } from "./prolog/lists.js";
import { pairs } from "./prolog/pairs.js";
import { sets } from "./prolog/sets.js";
import { solutions } from "./prolog/solutions.js";

/** A clause starts in column 0 with its name and a bracket, and its other lines are indented. */
const CLAUSE = /^(?:([a-z]\w*)|'([^']+)')\(.*(?:\n .*)*/gm;

function indexByName(topics: readonly string[]): ReadonlyMap<Atom, readonly string[]> {
  const index = new Map<Atom, string[]>();
  for (const topic of topics)
    for (const [text, plain, quoted] of topic.matchAll(CLAUSE)) {
      const name = plain ?? quoted;
      if (!index.has(name)) index.set(name, []);
      index.get(name)!.push(text);
    }
  return index;
}

/** The text of each clause of the library, unparsed. */
export const textsByName: ReadonlyMap<Atom, readonly string[]> = indexByName([
  control,
  errors,
  solutions,
  lists,
  sets,
  apply,
  pairs,
  assoc,
  generators,
  grammar,
]);

/** The arity of a clause's head, found by counting commas, which is far cheaper than parsing. */
export function arityOf(clause: string): number {
  let depth = 0;
  let arity = 1;
  for (const [mark] of clause.matchAll(/'[^']*'|[,()[\]{}]/g)) {
    if ("([{".includes(mark)) depth++;
    else if (")]}".includes(mark) && --depth === 0) break;
    else if (mark === "," && depth === 1) arity++;
  }
  return arity;
}
