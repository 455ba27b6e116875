// Joining texts, and splitting them again.
import { charge, chargeNewText } from "../../effort.js";
import { relation, test, type Builtins, type Solution, type Solutions } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import { codeAt, widthOf } from "../../syntax/characters.js";
import { expectBound, expectList, expectPartialList } from "../../terms/expect.js";
import { domainError, instantiationError } from "../../terms/raised.js";
import { CONS, NIL, PrologString, Struct, Var, deref, isStruct, list, type Term } from "../../terms/term.js";
import { findText } from "./code-points.js";
import {
  CHARS,
  CODES,
  asAtom,
  asString,
  expectAtomic,
  expectText,
  isCharacter,
  isUnfinished,
  spell,
  unifyResult,
  type TextMaker,
} from "./text-of.js";

function concatenate(
  engine: Engine,
  args: readonly Term[],
  read: (argument: Term) => string,
  maker: TextMaker,
): Solutions {
  const make = (text: string): Term => maker(engine, text);
  const [front, back, whole] = args.map((each) => (each instanceof Var ? undefined : read(each)));
  if (front !== undefined && back !== undefined) {
    chargeNewText(front.length + back.length, Math.max(front.length, back.length));
    return whole === undefined ? [undefined, undefined, make(front + back)] : front + back === whole;
  }
  if (whole === undefined) throw instantiationError();
  if (front !== undefined) return whole.startsWith(front) && [undefined, make(whole.slice(front.length))];
  if (back !== undefined) return whole.endsWith(back) && [make(whole.slice(0, whole.length - back.length))];
  return divisions(whole, make);
}

function* divisions(whole: string, make: (text: string) => Term): Generator<Solution, Solution> {
  for (let offset = 0; offset < whole.length; offset += widthOf(codeAt(whole, offset)))
    yield [make(whole.slice(0, offset)), make(whole.slice(offset))];
  return [make(whole), make("")];
}

/** Gives strings if it is given one, or else lists if it is given one. */
function textConcat(engine: Engine, ...args: Term[]): Solutions {
  if (args.some((each) => each instanceof PrologString)) return concatenate(engine, args, expectText, asString);
  const model = args.find((each) => each instanceof Struct);
  if (model === undefined) return concatenate(engine, args, expectText, asAtom);
  const spelling = isCharacter(deref(model.first)) ? CHARS : CODES;
  return concatenate(engine, args, expectText, (_, text) => spell(engine, text, spelling));
}

/** A code list passes for an atom here, because it is what a string in quotes reads as. */
function expectPiece(argument: Term): string {
  return isStruct(argument, CONS, 2) ? expectText(argument) : expectAtomic(argument, "atomic");
}

export function join(engine: Engine, items: Term, separator: string, whole: Term, make = asAtom): boolean {
  const pieces = expectList(items).map(expectPiece);
  chargeNewText(pieces.reduce((units, piece) => units + piece.length + separator.length, 0));
  return unifyResult(engine, whole, pieces.join(separator), make);
}

function joinOrSplit(engine: Engine, items: Term, separatorTerm: Term, whole: Term): boolean {
  const separator = separatorTerm === NIL ? "" : expectPiece(separatorTerm);
  if (!isUnfinished(items)) return join(engine, items, separator, whole);
  const text = expectPiece(whole);
  if (separator === "") throw domainError("non_empty_atom", separatorTerm);
  const pieces: string[] = [];
  let start = 0;
  for (let at; (at = findText(text, separator, start)) >= 0; start = at + separator.length) {
    charge(4);
    pieces.push(text.slice(start, at));
  }
  pieces.push(text.slice(start));
  return unifyPieces(engine, items, pieces, asAtom);
}

function unifyPieces(engine: Engine, items: Term, pieces: readonly string[], make: TextMaker): boolean {
  const given = expectPartialList(items);
  return (
    engine.unify(items, list(pieces.map((piece, i) => given[i] ?? make(engine, piece)))) &&
    given.every((item, i) => unifyResult(engine, item, pieces[i], make))
  );
}

function codesIn(text: Term): Set<number> {
  const codes = new Set<number>();
  for (const character of expectText(text)) codes.add(codeAt(character, 0));
  return codes;
}

function codeBefore(text: string, offset: number): number {
  const pair = offset >= 2 ? codeAt(text, offset - 2) : 0;
  return widthOf(pair) === 2 ? pair : codeAt(text, offset - 1);
}

/** Padding is skipped before the next separator is sought, so a run of separators that are padding too acts as one. */
function splitString(engine: Engine, text: Term, separatorText: Term, padText: Term, result: Term): boolean {
  const whole = expectText(text);
  engine.reserve(whole.length / 4);
  const [separators, padding] = [codesIn(separatorText), codesIn(padText)];
  /** The end of a part, less its padding. */
  const trimmed = (start: number, end: number): number => {
    for (; end > start && padding.has(codeBefore(whole, end)); end -= widthOf(codeBefore(whole, end))) charge(1);
    return end;
  };
  const limit = trimmed(0, whole.length);
  /** Passes the characters that are in the set, or else those that are not. */
  const skip = (at: number, codes: ReadonlySet<number>, inside: boolean): number => {
    for (; at < limit && codes.has(codeAt(whole, at)) === inside; at += widthOf(codeAt(whole, at))) charge(1);
    return at;
  };
  const pieces: string[] = [];
  for (let start = 0; start <= limit;) {
    start = skip(start, padding, true);
    const stop = skip(start, separators, false);
    charge(4);
    pieces.push(whole.slice(start, trimmed(start, stop)));
    start = stop + (stop < limit ? widthOf(codeAt(whole, stop)) : 1);
  }
  engine.reserve(pieces.length);
  return unifyPieces(engine, result, pieces, asString);
}

function normalizeSpace(engine: Engine, output: Term, input: Term): boolean {
  const words = Array.from(expectText(input).matchAll(/\S+/g), ([word]) => (charge(4), word));
  const text = words.join(" ");
  const sink = expectBound(output);
  if (isStruct(sink, "atom", 1)) return unifyResult(engine, sink.first, text);
  if (isStruct(sink, "string", 1)) return unifyResult(engine, sink.first, text, asString);
  if (isStruct(sink, "codes", 1)) return engine.unify(sink.first, spell(engine, text, CODES));
  if (isStruct(sink, "chars", 1)) return engine.unify(sink.first, spell(engine, text, CHARS));
  throw domainError("output_sink", sink);
}

export const joiningBuiltins: Builtins = {
  "atom_concat/3": relation((engine, ...args) => concatenate(engine, args, expectAtomic, asAtom)),
  "string_concat/3": relation((engine, ...args) => concatenate(engine, args, expectText, asString)),
  "text_concat/3": relation(textConcat),
  "atomic_list_concat/2": test((engine, items, whole) => join(engine, items, "", whole)),
  "atomic_list_concat/3": test(joinOrSplit),
  "split_string/4": test(splitString),
  "normalize_space/2": test(normalizeSpace),
};
