import type { Part } from "./part.js";

/** The formatted output of Edinburgh Prolog. What is no directive, or has no argument left, is written as it stands. */
export const writef: Part = {
  provides: ["writef"],
  text: String.raw`
writef(Format) :- writef(Format, []).
writef(Format, Arguments) :- must_be(nonvar, Format), string_chars(Format, Chars), '$writef'(Chars, Arguments).

swritef(String, Format) :- swritef(String, Format, []).
swritef(String, Format, Arguments) :- with_output_to(string(String), writef(Format, Arguments)).

'$writef'([], _).
'$writef'([Char|Chars], Arguments) :-
    (   Char == '%', '$writef_directive'(Chars, Rest, Arguments, Others) -> '$writef'(Rest, Others)
    ;   Char == (\), '$writef_escape'(Chars, Rest, Meant) -> put_char(Meant), '$writef'(Rest, Arguments)
    ;   put_char(Char), '$writef'(Chars, Arguments)
    ).

'$writef_directive'([w|Rest], Rest, [Term|Others], Others) :- write(Term).
'$writef_directive'([d|Rest], Rest, [Term|Others], Others) :- write_canonical(Term).
'$writef_directive'([p|Rest], Rest, [Term|Others], Others) :- print(Term).
'$writef_directive'([t|Rest], Rest, [Term|Others], Others) :- print(Term).
'$writef_directive'([q|Rest], Rest, [Term|Others], Others) :- writeq(Term).
'$writef_directive'([n|Rest], Rest, [Code|Others], Others) :- put(Code).
'$writef_directive'([s|Rest], Rest, [Codes|Others], Others) :- is_list(Codes), maplist(put, Codes).
'$writef_directive'([r|Rest], Rest, [Term, Times|Others], Others) :- forall(between(1, Times, _), write(Term)).
'$writef_directive'([f|Rest], Rest, Others, Others) :- flush_output.
'$writef_directive'(Chars, Rest, [Term|Others], Others) :-
    '$writef_digits'(Chars, 3, Digits, [Letter|Rest]),
    Digits \== [],
    number_chars(Width, Digits),
    format(atom(Text), '~w', [Term]),
    atom_length(Text, Length),
    Room is max(0, Width - Length),
    downcase_atom(Letter, Side),
    '$writef_indent'(Side, Room, Before),
    tab(Before), write(Text), tab(Room - Before).

'$writef_indent'(l, _, 0).
'$writef_indent'(r, Room, Room).
'$writef_indent'(c, Room, Before) :- Before is (Room + 1) // 2.

'$writef_digits'([Char|Chars], Most, [Char|Digits], Rest) :- Most > 0, Char @>= '0', Char @=< '9', !,
    Fewer is Most - 1, '$writef_digits'(Chars, Fewer, Digits, Rest).
'$writef_digits'(Rest, _, [], Rest).

'$writef_escape'([Letter|Rest], Rest, Meant) :-
    memberchk(Letter-Meant, [n-'\n', l-'\n', r-'\r', t-'\t', '%'-'%', (\)-(\)]).
'$writef_escape'(Chars, Rest, Meant) :-
    '$writef_digits'(Chars, 3, Digits, Rest), Digits \== [], number_chars(Code, Digits), char_code(Meant, Code).
`,
};
