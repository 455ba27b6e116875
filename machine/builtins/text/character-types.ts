import { relation, type Builtin, type Builtins, type Solution } from "../../engine/builtin.js";
import { domainError, instantiationError, typeError } from "../../terms/raised.js";
import { PrologString, Struct, Var, deref, struct, type Atom, type Term } from "../../terms/term.js";
import { CHARS, CODES, isCharacter, isCharacterCode, textOf, type Spelling } from "./text-of.js";

let made: ReadonlyMap<Atom, RegExp> | undefined;

/** Made on first use: Unicode classes take a noticeable share of the start-up time. */
const classes = (): ReadonlyMap<Atom, RegExp> =>
  (made ??= new Map(
    Object.entries({
      alnum: /[\p{Alphabetic}\p{Nd}]/u,
      alpha: /\p{Alphabetic}/u,
      csym: /[\p{Alphabetic}\p{Nd}_]/u,
      csymf: /[\p{Alphabetic}_]/u,
      ascii: /\p{ASCII}/u,
      white: /[ \t]/,
      space: /\p{White_Space}/u,
      cntrl: /\p{Cc}/u,
      digit: /[0-9]/,
      lower: /\p{Lowercase}/u,
      upper: /\p{Uppercase}/u,
      punct: /[\p{P}\p{S}]/u,
      graph: /[^\p{C}\p{Z}]/u,
      print: /\P{C}/u,
      end_of_line: /[\n\r]/,
      newline: /\n/,
      period: /[.!?]/,
      quote: /['"`]/,
      paren: /[()[\]{}]/,
    }),
  ));

/** A case that takes several characters, as that of `ß` does, is no case of the character. */
function recased(character: string, text: string): string {
  return isCharacter(text) ? text : character;
}

const lower = (character: string): string => recased(character, character.toLowerCase());
const upper = (character: string): string => recased(character, character.toUpperCase());

/** The types with an argument, which is a weight or another character. */
const PROPERTIES = new Map<Atom, (character: string) => number | string | undefined>([
  ["digit", (each) => (/[0-9]/.test(each) ? Number(each) : undefined)],
  ["xdigit", (each) => (/[0-9a-fA-F]/.test(each) ? parseInt(each, 16) : undefined)],
  ["upper", (each) => (lower(each) === each ? undefined : lower(each))],
  ["lower", (each) => (upper(each) === each ? undefined : upper(each))],
  // As in SWI-Prolog, the character is what the argument converts to.
  ["to_lower", upper],
  ["to_upper", lower],
]);

/** Each of the two predicates takes codes and characters alike. */
function expectCharacter(term: Term): string {
  if (isCharacterCode(term)) return String.fromCodePoint(term);
  const text = term instanceof Struct || term instanceof PrologString ? textOf(term) : term;
  if (text === undefined || !isCharacter(text)) throw typeError("character", term);
  return text;
}

function* charactersUpTo(last: number): Generator<string> {
  for (let code = 0; code <= last; code++) if (isCharacterCode(code)) yield String.fromCodePoint(code);
}

/** The characters that may be of a type, which spares the common questions a walk through all of Unicode. */
function candidates(type: Term): Iterable<string> {
  const name = type instanceof Struct ? type.name : type;
  if (name === "digit" || name === "xdigit") return charactersUpTo(0x7f);
  const argument = type instanceof Struct ? deref(type.first) : undefined;
  if (argument === undefined || argument instanceof Var) return charactersUpTo(0x10ffff);
  const other = expectCharacter(argument);
  return new Set([upper(other), lower(other), other]);
}

/** Gives, for a character of the type, the type with its argument filled in. */
function classifier(type: Term, spelling: Spelling): (character: string) => Term | undefined {
  const pattern = typeof type === "string" ? classes().get(type) : undefined;
  if (pattern !== undefined) return (character) => (pattern.test(character) ? type : undefined);
  if (type === "end_of_file") return () => undefined;
  const property = type instanceof Struct && type.arity === 1 ? PROPERTIES.get(type.name) : undefined;
  if (!(type instanceof Struct) || property === undefined) throw domainError("char_type", type);
  const given = deref(type.first);
  return (character) => {
    const value = property(character);
    if (typeof value !== "string") return value === undefined ? undefined : struct(type.name, [value]);
    if (given instanceof Var) return struct(type.name, [spelling.encode(value)]);
    const other = expectCharacter(given);
    if (type.name === "to_lower") return lower(other) === character ? type : undefined;
    if (type.name === "to_upper") return upper(other) === character ? type : undefined;
    return other === value ? type : undefined;
  };
}

function* members(type: Term, spelling: Spelling): Generator<Solution, void> {
  const classify = classifier(type, spelling);
  for (const character of candidates(type)) {
    const found = classify(character);
    if (found !== undefined) yield [spelling.encode(character), found];
  }
}

function* typesOf(character: string, spelling: Spelling): Generator<Solution, void> {
  for (const [name, pattern] of classes()) if (pattern.test(character)) yield [undefined, name];
  for (const [name, property] of PROPERTIES) {
    const value = property(character);
    if (value !== undefined)
      yield [undefined, struct(name, [typeof value === "string" ? spelling.encode(value) : value])];
  }
}

function typing(spelling: Spelling): Builtin {
  return relation((_, subject, type) => {
    if (subject === -1 || subject === "end_of_file") return [undefined, "end_of_file"];
    if (subject instanceof Var) {
      if (type instanceof Var) throw instantiationError();
      return type === "end_of_file" ? [spelling === CODES ? -1 : type] : members(type, spelling);
    }
    if (type instanceof Var) return typesOf(expectCharacter(subject), spelling);
    const found = classifier(type, spelling)(expectCharacter(subject));
    return found !== undefined && [undefined, found];
  });
}

export const characterTypeBuiltins: Builtins = {
  "char_type/2": typing(CHARS),
  "code_type/2": typing(CODES),
};
