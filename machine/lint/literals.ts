// The terms that look like a JavaScript value, and are not what that value becomes.
import { textOfCodes } from "../loader/sources.js";
import type { Site } from "../program/sites.js";
import { tokensAt } from "../syntax/excerpts.js";
import { formatAtom } from "../syntax/writer.js";
import { splitList } from "../terms/expect.js";
import { CONS, NIL, isStruct, type Term } from "../terms/term.js";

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
  readonly isText: boolean;
  /** As it is written, and as it should be. */
  readonly written: string;
  readonly meant: string;
}

/** A list counts as text only if the clause has it in double quotes. */
export function literalOf(term: Term, site: Site | undefined): Literal | undefined {
  if (isFlag(term)) return { isText: false, written: term, meant: `js(${term})` };
  const text = term === NIL ? "" : textOf(term);
  if (text === undefined || site === undefined) return undefined;
  const isQuoted = tokensAt(site.place).some(({ kind, value }) => kind === "doubleQuoted" && value === text);
  return isQuoted ? { isText: true, written: JSON.stringify(text), meant: formatAtom(text) } : undefined;
}

/** The values in an object `json([Key=Value, ...])`, and in the objects inside it. */
export function fieldsOf(root: Term): Term[] {
  const values = [root];
  for (const term of values)
    for (const pair of isStruct(term, "json", 1) ? splitList(term.args[0]).items : [])
      if (isStruct(pair, "=", 2)) values.push(pair.args[1]);
  return values.slice(1);
}
