// Warns of text in double quotes that would print as a list of numbers.
import type { World } from "../program/world.js";
import type { ReadTerm } from "../syntax/reader.js";
import { splitList } from "../terms/expect.js";
import { NIL, Struct, isStruct, type Term } from "../terms/term.js";
import type { Load, Site } from "./load.js";
import { textOfCodes } from "./sources.js";

const CURE =
  "for strings use the dialect swi (:- expects_dialect(swi). or --dialect swi), " +
  "or else use single quotes or :- set_prolog_flag(double_quotes, atom).";

/** Each writes its last argument. */
const WRITING = /^(write|writeln|print|writeq|write_canonical)\/[12]$/;
const DIRECTIVE = /~(\d+|\*|`.)?:?(.?)/gsu;

/** For a rule or a directive. A clause gets one warning for each line. */
export function checkPrintedText(load: Load, read: ReadTerm, { file }: Site): void {
  const { world } = load;
  if (world.dialect !== "reprove" || world.doubleQuotes !== "codes") return;
  const goals = goalsOf(read.term);
  const quoted = goals.length > 0 ? read.quoted : undefined;
  if (quoted === undefined) return;
  const printed = printedBy(goals, world);
  for (const term of printed) if (term instanceof Struct) for (const arg of partsOf(term)) printed.add(arg);
  // Each `""` is the same `[]`, so its place is known only if it is the only one.
  const empty = quoted.filter(({ term }) => term === NIL);
  let warnedOf = 0;
  for (const { term, place } of quoted) {
    if (!printed.has(term) || (term === NIL && empty.length > 1) || place.line === warnedOf) continue;
    warnedOf = place.line;
    load.warn({ file, place }, `this text prints as a list of character codes; ${CURE}`);
  }
}

/** An empty list inside a term is far more often meant as one. */
function partsOf({ args }: Struct): Term[] {
  return args.filter((arg) => arg instanceof Struct);
}

function goalsOf(term: Term): Term[] {
  if (isStruct(term, ":-", 2) || isStruct(term, ":-", 1) || isStruct(term, "?-", 1)) return term.args.slice(-1);
  if (!isStruct(term, "-->", 2)) return [];
  const parts = [term.args[1]];
  for (const part of parts)
    if (part instanceof Struct && /^([,;|]|\*?->|\\\+)$/.test(part.name)) parts.push(...part.args);
  return parts.flatMap((part) => (isStruct(part, "{}", 1) ? part.args : []));
}

/** The terms that the goals, and the goals inside them, write. */
function printedBy(goals: Term[], world: World): Set<Term> {
  const printed = new Set<Term>();
  for (const goal of goals) {
    if (!(goal instanceof Struct)) continue;
    const { name, args } = goal;
    const called = world.goalArguments(name, args.length);
    for (const [i, arg] of args.entries()) if (called?.[i] === 0 || called?.[i] === "^") goals.push(arg);
    const written = writtenBy(goal);
    if (written.length > 0 && /^(core|library)$/.test(world.find(name, args.length)?.origin ?? ""))
      for (const term of written) printed.add(term);
  }
  return printed;
}

function writtenBy({ name, args }: Struct): readonly Term[] {
  if (WRITING.test(`${name}/${args.length}`)) return args.slice(-1);
  if (args.length !== 2 && args.length !== 3) return [];
  const [first, second] = args.slice(-2);
  if (name === "write_term") return [first];
  return name === "format" ? formatted(first, second) : [];
}

/** The arguments that `format/2` writes as terms. `~a` and `~s` write codes as text. */
function formatted(template: Term, given: Term): Term[] {
  const text = typeof template === "string" ? template : (textOfCodes(template) ?? "");
  const { items } = splitList(given);
  const written: Term[] = [];
  let next = 0;
  for (const [, count, letter] of text.matchAll(DIRECTIVE)) {
    if (count === "*") next++;
    // Text in place of the list of arguments is taken for that list.
    if (/[wpqkW]/.test(letter) && next < items.length) written.push(items[next]);
    if (/[wpqka]/.test(letter) && textOfCodes(given) !== undefined && given !== NIL) written.push(given);
    next += letter === "W" ? 2 : /[nNt|+~]/.test(letter) ? 0 : 1;
  }
  return written;
}
