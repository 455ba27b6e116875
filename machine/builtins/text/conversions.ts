// Between atoms, numbers, and lists of characters.
import { chargeNewText } from "../../effort.js";
import { test, type Builtin, type Builtins } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import { readNumber } from "../../syntax/reader.js";
import { formatNumber } from "../../syntax/spelling.js";
import { expectPartialList } from "../../terms/expect.js";
import { syntaxError, typeError } from "../../terms/raised.js";
import { PrologString, Var, isNumeric, type Term } from "../../terms/term.js";
import {
  CHARS,
  CODES,
  asAtom,
  asString,
  expectAtomic,
  expectName,
  expectSpelled,
  expectText,
  isUnfinished,
  spell,
  unifyText,
  type Spelling,
  type TextMaker,
} from "./text-of.js";

function atomSpelling(spelling: Spelling): Builtin {
  return test((engine, atom, characters) =>
    atom instanceof Var
      ? engine.unify(atom, expectSpelled(characters, spelling))
      : engine.unify(characters, spell(engine, expectAtomic(atom), spelling)),
  );
}

function stringSpelling(spelling: Spelling): Builtin {
  return test((engine, text, characters) =>
    text instanceof Var || !isUnfinished(characters)
      ? unifyText(engine, text, expectText(characters), asString)
      : engine.unify(characters, spell(engine, expectText(text), spelling)),
  );
}

/** A number has many spellings, so a finished list is read rather than compared. */
function numberSpelling(spelling: Spelling): Builtin {
  return test((engine, number, characters) => {
    if (!(number instanceof Var)) {
      if (!isNumeric(number)) throw typeError("number", number);
      expectPartialList(characters);
      if (isUnfinished(characters)) return engine.unify(characters, spell(engine, formatNumber(number), spelling));
    }
    const value = readNumber(expectSpelled(characters, spelling));
    if (value === undefined) throw syntaxError("illegal_number");
    return engine.unify(number, value);
  });
}

function charCode(engine: Engine, character: Term, code: Term): boolean {
  if (character instanceof Var) return engine.unify(character, CODES.decode(code));
  const text = CHARS.decode(character);
  return code instanceof Var ? engine.unify(code, CODES.encode(text)) : CODES.decode(code) === text;
}

function name(engine: Engine, atomic: Term, codes: Term): boolean {
  if (!(atomic instanceof Var)) return engine.unify(codes, spell(engine, expectAtomic(atomic, "atomic"), CODES));
  const text = expectText(codes);
  return engine.unify(atomic, readNumber(text) ?? text);
}

/** Fails, with no error, on a text that is not a number. */
function textNumber(engine: Engine, text: Term, number: Term, make: TextMaker): boolean {
  if (text instanceof Var) {
    if (!(number instanceof Var) && !isNumeric(number)) throw typeError("number", number);
    return engine.unify(text, make(engine, expectAtomic(number)));
  }
  const written = expectText(text);
  const value = readNumber(make === asString ? written.trim() : written);
  return value !== undefined && engine.unify(number, value);
}

function atomString(engine: Engine, atom: Term, text: Term): boolean {
  return atom instanceof Var
    ? engine.unify(atom, expectText(text))
    : unifyText(engine, text, expectName(atom), asString);
}

function recasing(read: (argument: Term) => string, make: TextMaker, recase: (text: string) => string): Builtin {
  return test((engine, text, result) => {
    const original = read(text);
    chargeNewText(original.length);
    return unifyText(engine, result, recase(original), make);
  });
}

export const conversionBuiltins: Builtins = {
  "atom_chars/2": atomSpelling(CHARS),
  "atom_codes/2": atomSpelling(CODES),
  "number_chars/2": numberSpelling(CHARS),
  "number_codes/2": numberSpelling(CODES),
  "char_code/2": test(charCode),
  "name/2": test(name),
  "atom_number/2": test((engine, atom, number) => textNumber(engine, atom, number, asAtom)),
  "upcase_atom/2": recasing(expectName, asAtom, (text) => text.toUpperCase()),
  "downcase_atom/2": recasing(expectName, asAtom, (text) => text.toLowerCase()),

  "string/1": test((_, term) => term instanceof PrologString),
  "string_chars/2": stringSpelling(CHARS),
  "string_codes/2": stringSpelling(CODES),
  "atom_string/2": test(atomString),
  "string_to_atom/2": test((engine, text, atom) => atomString(engine, atom, text)),
  "number_string/2": test((engine, number, text) => textNumber(engine, text, number, asString)),
  "string_upper/2": recasing(expectText, asString, (text) => text.toUpperCase()),
  "string_lower/2": recasing(expectText, asString, (text) => text.toLowerCase()),
};
