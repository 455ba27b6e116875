import { expect } from "chai";
import { answers } from "../../support/prolog.js";

const t = String.raw;

/** A goal, and every value that it gives `X`. */
const SOLUTIONS = [
  ["atom_length('a🦊', X)", "[2]"],
  ["atom_chars('a🦊', X)", "[[a, '🦊']]"],
  ["atom_codes(X, [49, 129418])", "['1🦊']"],
  ["atom_chars([], X)", "[['[', ']']]"],
  ["char_code(X, 129418)", "['🦊']"],
  ['number_codes(X, " 0x1f")', "[31]"],
  ["number_chars(-1.5, X)", "[[-, '1', '.', '5']]"],
  ["atom_number('12', X)", "[12]"],
  ["atom_number(twelve, X)", "[]"],
  ['name(X, "12") ; name(X, "a1")', "[12, a1]"],
  ["atom_concat(a, 1, X)", "[a1]"],
  ["atom_concat(X, _, '🦊b')", "['', '🦊', '🦊b']"],
  ["atom_concat(X, '', ab)", "[ab]"],
  ["sub_atom(ab, _, _, _, X)", "['', a, ab, '', b, '']"],
  ["sub_atom(abc, 1, _, _, X)", "['', b, bc]"],
  ["sub_atom(abc, _, 2, _, X)", "[ab, bc]"],
  ["sub_atom(abc, _, _, 1, X)", "[ab, b, '']"],
  ["sub_atom(abc, _, 4, _, X) ; sub_atom(abc, -1, 1, _, X) ; sub_atom(abc, 2, _, 2, X)", "[]"],
  ["sub_atom('🦊aa🦊aaa', X, _, _, aa)", "[1, 4, 5]"],
  ["sub_atom(ab, X, _, _, '')", "[0, 1, 2]"],
  ["sub_atom(abab, X, _, 0, ab)", "[2]"],
  ["sub_atom(abab, X, 1, _, ab)", "[]"],
  ["atomic_list_concat([a, 1, 2.0], X)", "['a12.0']"],
  [`atomic_list_concat([a, "bc"], ", ", X)`, "['a, bc']"],
  ["atomic_list_concat(X, ',', 'a,,1')", "[[a, '', '1']]"],
  ["atomic_list_concat([1, X], -, '1-b')", "[b]"],
  ["upcase_atom(köln, X)", "['KÖLN']"],
  ["downcase_atom('ТУЛА', X)", "[тула]"],
  ["char_type(X, digit(7))", "['7']"],
  ["char_type('Ж', upper(X))", "[ж]"],
  ["char_type(X, upper(a))", "['A']"],
  ["code_type(0'a, lower(X))", "[65]"],
  ["code_type(X, white)", "[9, 32]"],
  ["char_type(X, to_lower('A'))", "[a]"],
  ["(X = a ; X = '1'), char_type(X, alpha)", "[a]"],
  ["char_type(f, xdigit(X))", "[15]"],
  ["term_to_atom(f('A', 1 + 2), X)", t`['f(\'A\',1+2)']`],
  ["term_to_atom(f(1, X), 'f(A, A)')", "[1]"],
  ["atom_to_term('p(A, B, A)', p(1, 2, _), X)", "[['A' = 1, 'B' = 2]]"],
  ["read_term_from_atom('p(A, B, A)', p(1, 2, _), [singletons(X)])", "[['B' = 2]]"],
  [t`normalize_space(atom(X), '  a \n b ')`, "['a b']"],
  ['string_concat("", "ab", X)', "[ab]"],
  ['string_concat(X, "b", "ab")', "[a]"],
  ['text_concat("a", b, X)', "[[97, 98]]"],
  ['string_length("a🦊", X)', "[2]"],
  ["string_chars(X, [a, b])", "[ab]"],
  ["string_codes(12, X)", "[[49, 50]]"],
  ['string_code(2, "🦊a", X)', "[97]"],
  ['number_string(X, " 42 ")', "[42]"],
  ['atom_string(X, "42")', "['42']"],
  ['sub_string("hello", X, _, _, "l")', "[2, 3]"],
  ['split_string("a, b,,c ", ",", " ", X)', "[[a, b, '', c]]"],
  ['split_string(" a  b ", " ", " ", X)', "[[a, b]]"],
  ['split_string("", ",", "", X)', "[['']]"],
  ['split_string("k=v", "=", "", ["k", X])', "[v]"],
  ['X = "a", string(X)', "[]"],
];

const ERRORS = [
  ["atom_length(_, _)", "instantiation_error"],
  ["atom_length(a, -1)", "domain_error(not_less_than_zero, -1)"],
  ["atom_chars(_, [a | _])", "instantiation_error"],
  ["atom_chars(_, [ab])", "type_error(character, ab)"],
  ["char_code(_, 0xd800)", "representation_error(character_code)"],
  ['number_codes(_, "1a")', "syntax_error(illegal_number)"],
  ["atom_concat(a, _, _)", "instantiation_error"],
  ["sub_atom(a, b, _, _, _)", "type_error(integer, b)"],
  ["atomic_list_concat([f(x)], _)", "type_error(atomic, f(x))"],
  ["atomic_list_concat(_, '', ab)", "domain_error(non_empty_atom, '')"],
  ["char_type(a, constructor)", "domain_error(char_type, constructor)"],
  ["term_to_atom(_, 'f(')", "syntax_error(_)"],
  ["string_length(f(x), _)", "type_error(text, f(x))"],
];

describe("text", () => {
  for (const [goal, values] of SOLUTIONS)
    it(goal, () =>
      expect(answers("", `findall(X, (${goal}), Xs)`))
        .to.have.length(1)
        .and.eql(answers("", `X = _, Xs = ${values}`)),
    );

  for (const [goal, error] of ERRORS)
    it(`${goal} raises ${error}`, () =>
      expect(answers("", `catch((${goal}, fail), error(${error}, _), true)`)).to.eql([""]));

  for (const character of ["a", "ж", "🦊"])
    it(`takes apart and rebuilds an atom of 500,000 ${character}`, () => {
      const program = `
        rebuilt(N) :-
          findall('${character}', between(1, N, _), Chars), atom_chars(Atom, Chars), atom_length(Atom, N),
          findall(C, (between(0, N, I), sub_atom(Atom, I, 1, _, C)), Chars),
          atomic_list_concat(Chars, -, Joined), atomic_list_concat(Split, -, Joined), Split = Chars.`;
      expect(answers(program, "rebuilt(500000)")).to.eql([""]);
    });
});
