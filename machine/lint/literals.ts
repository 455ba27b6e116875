// The terms that look like a JavaScript value, and are not what that value becomes.
import { textOfCodes } from "../loader/sources.js";
import type { Site } from "../program/sites.js";
import { tokensAt } from "../syntax/excerpts.js";
import { formatAtom } from "../syntax/writer.js";
import { splitList } from "../terms/expect.js";
import { CONS, NIL, Struct, isStruct, type Term } from "../terms/term.js";
import { cached } from "./cached.js";

export function isFlag(term: Term): term is "true" | "false" | "null" {
  return term === "true" || term === "false" || term === "null";
}

/** The text of a list of codes or of characters. */
export function textOf(term: Term): string | undefined {
  if (!isStruct(term, CONS, 2)) return undefined;
  const { items, tail } = splitList(term);
  const isCharacter = (item: Term): item is string => typeof item === "string" && /^.$/su.test(item);
  return tail === NIL && items.every(isCharacter) ? items.join("") : textOfCodes(term);
}

export interface Literal {
  /** `"eve"`, `true` or `js(true)`. */
  readonly kind: "text" | "flag" | "boolean";
  /** As it is written, and as it should be. */
  readonly written: string;
  readonly meant: string;
  /** Where it is written, if that is known. */
  readonly site?: Site;
}

const quoted = new WeakMap<Site, Set<unknown>>();

/** A list counts as text only if the clause has it in double quotes. */
export function literalOf(term: Term, site: Site | undefined): Literal | undefined {
  if (isFlag(term)) return { kind: "flag", written: term, meant: `js(${term})`, site };
  const inner = isStruct(term, "js", 1) && term.first;
  if (inner === "true" || inner === "false") return { kind: "boolean", written: `js(${inner})`, meant: inner, site };
  const text = site && (term === NIL ? "" : textOf(term));
  if (text === undefined || site === undefined) return undefined;
  const read = (): Set<unknown> =>
    new Set(tokensAt(site.place).map(({ kind, value }) => kind === "doubleQuoted" && value));
  if (!cached(quoted, site, read).has(text)) return undefined;
  return { kind: "text", written: JSON.stringify(text), meant: formatAtom(text), site };
}

/** As `meant` would have it. */
export function spellingOf(term: Term): string | undefined {
  if (typeof term === "string") return formatAtom(term);
  return isStruct(term, "js", 1) && isFlag(term.first) ? `js(${term.first})` : undefined;
}

/** The values in an object `json([Key=Value, ...])`, and in the objects inside it. */
export function fieldsOf(root: Term): Term[] {
  const values = [root];
  for (const term of values)
    for (const pair of isStruct(term, "json", 1) ? splitList(term.first).items : [])
      if (isStruct(pair, "=", 2)) values.push(pair.second);
  return values.slice(1);
}

/** The literals inside a term: its objects' values, and text at any depth. A deep `true` is mostly the program's own option. */
export function literalsInside(root: Term, site: Site | undefined): Literal[] {
  const parts = new Set([root]);
  for (const term of parts)
    if (term instanceof Struct)
      for (const part of isStruct(term, CONS, 2) ? splitList(term).items : term.args) parts.add(part);
  parts.delete(root);
  return [...fieldsOf(root), ...[...parts].filter((part) => isStruct(part, CONS, 2))].flatMap(
    (part) => literalOf(part, site) ?? [],
  );
}
