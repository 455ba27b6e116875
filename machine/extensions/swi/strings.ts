// The predicates on text that only this dialect has, and ISO's, which here take any text.
import { codePointsOf } from "../../builtins/text/code-points.js";
import { join } from "../../builtins/text/joining.js";
import { measuring, subText } from "../../builtins/text/parts.js";
import { CODES, asAtom, asString, expectAtomic, expectText, textOf, unifyText } from "../../builtins/text/text-of.js";
import { relation, test, type Builtins, type Solution } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import { readNumber } from "../../syntax/reader.js";
import { domainError, syntaxError, typeError } from "../../terms/raised.js";
import { NIL, Var, isNumeric, struct, type Term } from "../../terms/term.js";
import { changing, type Adapter } from "../modules/adapters.js";
import { runStandard } from "./standard.js";

/** A list that is no text is left to the standard predicate, which knows what is wrong with it. */
function spelledInAnyWay(key: string, run: (engine: Engine, whole: Term, text: string) => boolean): Builtins {
  return {
    [key]: test((engine, whole, parts) => {
      const text = isNumeric(parts) || (typeof parts === "string" && parts !== NIL) ? undefined : textOf(parts);
      return text === undefined ? runStandard(key, engine, whole, parts) : run(engine, whole, text);
    }),
  };
}

function atomOfText(engine: Engine, atom: Term, text: string): boolean {
  return atom instanceof Var ? engine.unify(atom, text) : expectAtomic(atom) === text;
}

function numberOfText(engine: Engine, number: Term, text: string): boolean {
  if (!(number instanceof Var) && !isNumeric(number)) throw typeError("number", number);
  const value = readNumber(text);
  if (value === undefined) throw syntaxError("illegal_number");
  return engine.unify(number, value);
}

/** A blank text reads as an empty stream does. */
function orEnd(_: Engine, text: Term): Term {
  return text !== NIL && textOf(text)?.trim() === "" ? "end_of_file" : text;
}

function* codesByIndex(engine: Engine, text: Term): Generator<Solution> {
  const whole = codePointsOf(engine, expectText(text));
  for (let i = 0; i < whole.length; i++) yield [i + 1, undefined, CODES.encode(whole.slice(i, i + 1))];
}

function getStringCode(engine: Engine, index: Term, text: Term, code: Term): boolean {
  const found = engine.newVariable();
  if (runStandard("string_code/3", engine, index, text, found)) return engine.unify(code, found);
  throw domainError(struct("range", [1, codePointsOf(engine, expectText(text)).length]), index);
}

export const stringBuiltins: Builtins = {
  ...spelledInAnyWay("atom_chars/2", atomOfText),
  ...spelledInAnyWay("atom_codes/2", atomOfText),
  ...spelledInAnyWay("number_chars/2", numberOfText),
  ...spelledInAnyWay("number_codes/2", numberOfText),
  ...spelledInAnyWay("name/2", (engine, atomic, text) =>
    atomic instanceof Var ? engine.unify(atomic, readNumber(text) ?? text) : expectAtomic(atomic, "atomic") === text,
  ),
  "atom_number/2": test(
    (engine, atom, number) => !/^\s/.test(textOf(atom) ?? "") && runStandard("atom_number/2", engine, atom, number),
  ),
  "atom_length/2": measuring(expectText),
  "sub_atom/5": subText(expectAtomic, expectAtomic, asAtom),
  "string_code/3": relation((engine, index, text, code) =>
    index instanceof Var ? codesByIndex(engine, text) : runStandard("string_code/3", engine, index, text, code),
  ),
  "get_string_code/3": test(getStringCode),
  "text_to_string/2": test((engine, text, string) => {
    if (isNumeric(text)) throw typeError("text", text);
    return unifyText(engine, string, expectText(text), asString);
  }),
  "atomics_to_string/2": test((engine, items, whole) => join(engine, items, "", whole, asString)),
  "atomics_to_string/3": test((engine, items, separator, whole) =>
    join(engine, items, expectText(separator), whole, asString),
  ),
};

/** `[]` is the empty list here, and not a name. */
const emptyText = (_: Engine, text: Term): Term => (text === NIL ? "" : text);

export const stringAdapters: Readonly<Record<string, Adapter>> = {
  "atom_string/2": changing(emptyText),
  "string_to_atom/2": changing(emptyText, 1),
  "term_to_atom/2": changing(orEnd, 1),
  "term_string/2": changing(orEnd, 1),
  "atom_to_term/3": changing(orEnd),
};

export const stringLibrary: string = String.raw`
'$fill_sink'(atom(Atom), Text, Atom = Text).
'$fill_sink'(string(String), Text, ( string_concat(Text, '', Made), String = Made )).
'$fill_sink'(codes(Codes), Text, atom_codes(Text, Codes)).
'$fill_sink'(codes(Codes, Tail), Text, format(codes(Codes, Tail), '~a', [Text])).
'$fill_sink'(chars(Chars), Text, atom_chars(Text, Chars)).
'$fill_sink'(chars(Chars, Tail), Text, format(chars(Chars, Tail), '~a', [Text])).

atomic_concat(Front, Back, Whole) :- atomic_list_concat([Front, Back], Whole).

atom_prefix(Atom, Prefix) :- sub_atom(Atom, 0, _, _, Prefix).

sub_atom_icasechk(Atom, Start, Part) :-
    downcase_atom(Atom, Whole), downcase_atom(Part, Lower), sub_atom(Whole, Start, _, _, Lower), !.

string_lines(String, Lines) :- var(String), !,
    append(Lines, [''], Ended), atomics_to_string(Ended, '\n', String).
string_lines(String, Lines) :-
    split_string(String, '\n', '', Pieces),
    ( append(Ended, [Last], Pieces), string_length(Last, 0) -> Lines = Ended ; Lines = Pieces ).

term_string(Term, String, Options) :- nonvar(String), !,
    atomics_to_string([String, '\n.'], Ended),
    open_string(Ended, Stream),
    catch(read_term(Stream, Read, Options), Ball, ( close(Stream), throw(Ball) )),
    close(Stream),
    Term = Read.
term_string(Term, String, Options) :- with_output_to(string(String), write_term(Term, [quoted(true)|Options])).
`;
