// Between terms and the texts that they stand for.
import { charge, chargeText } from "../../effort.js";
import type { Engine } from "../../engine/engine.js";
import { formatNumber } from "../../syntax/spelling.js";
import { expectBound, expectInteger, expectList, splitList } from "../../terms/expect.js";
import { instantiationError, representationError, typeError } from "../../terms/raised.js";
import { NIL, PrologString, Struct, Var, deref, isNumeric, list, type Atom, type Term } from "../../terms/term.js";

/** The text of an atom, a string, a number, or a list of codes or characters. `[]` is the empty text, since `""` reads as that. */
export function textOf(argument: Term): string | undefined {
  const term = deref(argument);
  if (typeof term === "string") return term === NIL ? "" : charged(term);
  if (term instanceof PrologString) return charged(term.text);
  if (isNumeric(term)) return formatNumber(term);
  const { items, tail } = splitList(term);
  if (tail !== NIL) return undefined;
  if (items.every(isCharacterCode)) return fromCodes(items);
  return items.every(isCharacter) ? items.join("") : undefined;
}

/** How many codes are passed in one call, which takes them on the stack. */
const CHUNK = 4096;

function fromCodes(codes: readonly number[]): string {
  let text = "";
  for (let start = 0; start < codes.length; start += CHUNK) {
    const chunk = codes.slice(start, start + CHUNK);
    charge(2 * chunk.length);
    text += String.fromCodePoint(...chunk);
  }
  return text;
}

export function expectText(argument: Term): string {
  const text = textOf(argument);
  if (text !== undefined) return text;
  if (isUnfinished(argument)) throw instantiationError();
  throw typeError("text", argument);
}

/** Whether the term is a variable, or a list with one for an element or for its tail. */
export function isUnfinished(argument: Term): boolean {
  const { items, tail } = splitList(argument);
  return tail instanceof Var || items.some((item) => item instanceof Var);
}

/** The text of an atom, a string or a number. */
export function expectAtomic(argument: Term, expected: Atom = "atom"): string {
  const term = expectBound(argument);
  if (term instanceof Struct) throw typeError(expected, term);
  if (term instanceof PrologString) return charged(term.text);
  return typeof term === "string" ? charged(term) : formatNumber(term);
}

function charged(text: string): string {
  chargeText(text.length);
  return text;
}

/** As `expectText`, but for a predicate on atoms, to which `[]` is a name. */
export function expectName(argument: Term): string {
  return deref(argument) === NIL ? NIL : expectText(argument);
}

/** The term that a predicate gives for a text. */
export type TextMaker = (engine: Engine, text: string) => Term;

export const asAtom: TextMaker = (_, text) => text;

/** Only the dialect `swi` has strings. In the others, an atom stands in. */
export const asString: TextMaker = ({ world }, text) => (world.dialect === "swi" ? new PrologString(text) : text);

/** Gives an unbound argument the text. A bound one may spell it in any way. */
export function unifyText(engine: Engine, argument: Term, text: string, make = asAtom): boolean {
  const term = deref(argument);
  return term instanceof Var ? engine.unify(term, make(engine, text)) : term === text || textOf(term) === text;
}

/** As `unifyText`, for a result that SWI-Prolog unifies. Without strings, it must still match text in double quotes. */
export function unifyResult(engine: Engine, argument: Term, text: string, make = asAtom): boolean {
  return engine.world.dialect === "swi"
    ? engine.unify(argument, make(engine, text))
    : unifyText(engine, argument, text);
}

export function isCharacter(term: Term): term is Atom {
  return typeof term === "string" && term.length === (term.codePointAt(0)! > 0xffff ? 2 : 1);
}

/** Surrogates are left out, because two in a row would turn into one character. */
export function isCharacterCode(term: Term): term is number {
  return typeof term === "number" && term >= 0 && term <= 0x10ffff && (term < 0xd800 || term > 0xdfff);
}

/** One of the two ways to hold a character in a term. */
export interface Spelling {
  encode(character: string): Term;
  /** Raises ISO's error for a term that is not of this kind. */
  decode(argument: Term): string;
}

export const CHARS: Spelling = {
  encode: (character) => character,
  decode(argument) {
    const term = expectBound(argument);
    if (!isCharacter(term)) throw typeError("character", term);
    return term;
  },
};

export const CODES: Spelling = {
  encode: (character) => character.codePointAt(0)!,
  decode(argument) {
    const code = expectInteger(argument);
    if (!isCharacterCode(code)) throw representationError("character_code");
    return String.fromCodePoint(code);
  },
};

export function spell(engine: Engine, text: string, spelling: Spelling, tail?: Term): Term {
  engine.reserve(text.length);
  const items: Term[] = [];
  // `Array.from` takes several times as long.
  for (const character of text) {
    charge(2);
    items.push(spelling.encode(character));
  }
  return list(items, tail);
}

export function expectSpelled(argument: Term, spelling: Spelling): string {
  return expectList(argument)
    .map((item) => (charge(2), spelling.decode(item)))
    .join("");
}
