import type { Part } from "./part.js";

/** Tests of character codes, and output into lists of codes. */
export const characters: Part = {
  provides: ["ctypes", "codesio"],
  calls: {
    "with_output_to_codes/2": [0],
    "with_output_to_codes/3": [0],
    "with_output_to_chars/2": [0],
    "with_output_to_chars/3": [0],
  },
  text: String.raw`
is_alnum(C) :- code_type(C, alnum).
is_alpha(C) :- code_type(C, alpha).
is_ascii(C) :- code_type(C, ascii).
is_cntrl(C) :- code_type(C, cntrl).
is_csym(C) :- code_type(C, csym).
is_csymf(C) :- code_type(C, csymf).
is_digit(C) :- code_type(C, digit).
is_graph(C) :- code_type(C, graph).
is_lower(C) :- code_type(C, lower).
is_upper(C) :- code_type(C, upper).
is_period(C) :- code_type(C, period).
is_print(C) :- code_type(C, print).
is_punct(C) :- code_type(C, punct).
is_quote(C) :- code_type(C, quote).
is_space(C) :- code_type(C, space).
is_white(C) :- code_type(C, white).
is_endline(C) :- code_type(C, end_of_line).
is_newline(C) :- code_type(C, newline).
is_newpage(12).
is_endfile(-1).
is_paren(Open, Close) :- member(Open-Close, [40-41, 91-93, 123-125]).

is_digit(C, Base, Weight) :-
    ( nonvar(C) -> to_lower(C, Lower) ; Lower = C ),
    atom_codes('0123456789abcdefghijklmnopqrstuvwxyz', Digits), nth0(Weight, Digits, Lower), Weight < Base.

to_lower(C, Lower) :- ( code_type(C, upper(Other)) -> '$char_as_code'(Other, Lower) ; '$char_as_code'(C, Lower) ).
to_upper(C, Upper) :- ( code_type(C, lower(Other)) -> '$char_as_code'(Other, Upper) ; '$char_as_code'(C, Upper) ).
upper_lower(Upper, Lower) :- ( nonvar(Lower) -> code_type(Lower, lower(Upper)) ; code_type(Upper, upper(Lower)) ).

'$char_as_code'(Character, Code) :- ( integer(Character) -> Code = Character ; char_code(Character, Code) ).

format_to_codes(Format, Arguments, Codes) :- format(codes(Codes), Format, Arguments).
format_to_codes(Format, Arguments, Codes, Tail) :- format(codes(Codes, Tail), Format, Arguments).
write_to_codes(Term, Codes) :- format(codes(Codes), '~w', [Term]).
write_to_codes(Term, Codes, Tail) :- format(codes(Codes, Tail), '~w', [Term]).
write_term_to_codes(Term, Codes, Options) :- format(codes(Codes), '~W', [Term, Options]).
with_output_to_codes(Goal, Codes) :- with_output_to(codes(Codes), Goal).
with_output_to_codes(Goal, Codes, Tail) :- with_output_to(codes(Found), Goal), append(Found, Tail, Codes).
read_from_codes(Codes, Term) :- read_term_from_codes(Codes, Term, []).
read_term_from_codes(Codes, Term, Options) :- atom_codes(Text, Codes), read_term_from_atom(Text, Term, Options).

% Their names come from Quintus Prolog, where a character is a code.
format_to_chars(Format, Arguments, Codes) :- format_to_codes(Format, Arguments, Codes).
format_to_chars(Format, Arguments, Codes, Tail) :- format_to_codes(Format, Arguments, Codes, Tail).
write_to_chars(Term, Codes) :- write_to_codes(Term, Codes).
write_to_chars(Term, Codes, Tail) :- write_to_codes(Term, Codes, Tail).
atom_to_chars(Term, Codes) :- write_to_codes(Term, Codes).
atom_to_chars(Term, Codes, Tail) :- write_to_codes(Term, Codes, Tail).
number_to_chars(Number, Codes) :- write_to_codes(Number, Codes).
number_to_chars(Number, Codes, Tail) :- write_to_codes(Number, Codes, Tail).
with_output_to_chars(Goal, Codes) :- with_output_to_codes(Goal, Codes).
with_output_to_chars(Goal, Codes, Tail) :- with_output_to_codes(Goal, Codes, Tail).
read_from_chars(Codes, Term) :- read_from_codes(Codes, Term).
read_term_from_chars(Codes, Term, Options) :- read_term_from_codes(Codes, Term, Options).
`,
};
