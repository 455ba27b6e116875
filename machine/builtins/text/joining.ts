// Joining texts, and splitting them again.
import { charge, chargeText } from "../../effort.js";
import { relation, test, type Builtins, type Solution, type Solutions } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import { codeAt, widthOf } from "../../syntax/characters.js";
import { expectBound, expectList, expectPartialList } from "../../terms/expect.js";
import { domainError, instantiationError } from "../../terms/raised.js";
import { CONS, NIL, Struct, Var, deref, isStruct, list, type Term } from "../../terms/term.js";
import { CHARS, CODES, expectAtomic, expectText, isCharacter, isUnfinished, spell, unifyText } from "./text-of.js";

function concatenate(args: readonly Term[], read: (argument: Term) => string, make: (text: string) => Term): Solutions {
  const [front, back, whole] = args.map((each) => (each instanceof Var ? undefined : read(each)));
  if (front !== undefined && back !== undefined) {
    chargeText(front.length + back.length);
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

function asAtom(text: string): Term {
  return text;
}

/** Gives lists if it is given one. */
function textConcat(engine: Engine, ...args: Term[]): Solutions {
  const model = args.find((each) => each instanceof Struct);
  if (model === undefined) return concatenate(args, expectText, asAtom);
  const spelling = isCharacter(deref(model.args[0])) ? CHARS : CODES;
  return concatenate(args, expectText, (text) => spell(engine, text, spelling));
}

/** A code list passes for an atom here, because it is what a string in quotes reads as. */
function expectPiece(argument: Term): string {
  return isStruct(argument, CONS, 2) ? expectText(argument) : expectAtomic(argument, "atomic");
}

function join(engine: Engine, items: Term, separator: string, whole: Term): boolean {
  const pieces = expectList(items).map(expectPiece);
  chargeText(pieces.reduce((units, piece) => units + piece.length + separator.length, 0));
  return unifyText(engine, whole, pieces.join(separator));
}

function joinOrSplit(engine: Engine, items: Term, separatorTerm: Term, whole: Term): boolean {
  const separator = separatorTerm === NIL ? "" : expectPiece(separatorTerm);
  if (!isUnfinished(items)) return join(engine, items, separator, whole);
  const text = expectPiece(whole);
  if (separator === "") throw domainError("non_empty_atom", separatorTerm);
  let count = 1;
  for (let at = text.indexOf(separator); at >= 0; at = text.indexOf(separator, at + separator.length)) count++;
  engine.reserve(count);
  return unifyPieces(engine, items, text.split(separator));
}

/** The elements that are given already may spell their pieces in any way. */
function unifyPieces(engine: Engine, items: Term, pieces: readonly string[]): boolean {
  const given = expectPartialList(items);
  return (
    engine.unify(items, list(pieces.map((piece, i) => given[i] ?? piece))) &&
    given.every((item, i) => unifyText(engine, item, pieces[i]))
  );
}

/** Padding is skipped before the next separator is sought, so a run of separators that are padding too acts as one. */
function splitString(engine: Engine, text: Term, separatorText: Term, padText: Term, result: Term): boolean {
  const whole = expectText(text);
  engine.reserve(whole.length / 4);
  const characters = Array.from(whole, (character) => (charge(1), character));
  const separators = new Set(expectText(separatorText));
  const padding = new Set(expectText(padText));
  let limit = characters.length;
  while (limit > 0 && padding.has(characters[limit - 1])) limit--;
  const pieces: string[] = [];
  for (let start = 0; start <= limit;) {
    while (start < limit && padding.has(characters[start])) start++;
    let stop = start;
    while (stop < limit && !separators.has(characters[stop])) stop++;
    let end = stop;
    while (end > start && padding.has(characters[end - 1])) end--;
    charge(4 + stop - start);
    pieces.push(characters.slice(start, end).join(""));
    start = stop + 1;
  }
  engine.reserve(pieces.length);
  return unifyPieces(engine, result, pieces);
}

function normalizeSpace(engine: Engine, output: Term, input: Term): boolean {
  const words = Array.from(expectText(input).matchAll(/\S+/g), ([word]) => (charge(4), word));
  const text = words.join(" ");
  const sink = expectBound(output);
  if (isStruct(sink, "atom", 1) || isStruct(sink, "string", 1)) return unifyText(engine, sink.args[0], text);
  if (isStruct(sink, "codes", 1)) return engine.unify(sink.args[0], spell(engine, text, CODES));
  if (isStruct(sink, "chars", 1)) return engine.unify(sink.args[0], spell(engine, text, CHARS));
  throw domainError("output_sink", sink);
}

export const joiningBuiltins: Builtins = {
  "atom_concat/3": relation((_, ...args) => concatenate(args, expectAtomic, asAtom)),
  "string_concat/3": relation((_, ...args) => concatenate(args, expectText, asAtom)),
  "text_concat/3": relation(textConcat),
  "atomic_list_concat/2": test((engine, items, whole) => join(engine, items, "", whole)),
  "atomic_list_concat/3": test(joinOrSplit),
  "split_string/4": test(splitString),
  "normalize_space/2": test(normalizeSpace),
};
