import type { Part } from "./part.js";

/** Text as words, numbers and marks. */
export const words: Part = {
  provides: ["readln"],
  text: String.raw`
readln(Words) :- readln(Words, _).
readln(Words, Last) :- readln(Words, Last, _, _, _).

readln(Words, Last, Stops, Letters, Case) :-
    '$words_given'(Stops, '\n', StopCodes), '$words_given'(Letters, '_', LetterCodes),
    current_input(In), '$words_line'(In, StopCodes, Line, End),
    ( Case == lowercase -> maplist(to_lower, Line, Codes) ; Codes = Line ),
    '$words'(Codes, LetterCodes, Found), Words = Found,
    ( End < 0 -> Last = end_of_file ; Last = End ).

'$words_given'(Text, Usual, Codes) :- ( var(Text) -> atom_codes(Usual, Codes) ; string_codes(Text, Codes) ).

'$words_line'(In, Stops, Line, End) :-
    get_code(In, Code),
    (   Code < 0 -> Line = [], End = Code
    ;   memberchk(Code, Stops) -> Line = [Code], End = Code
    ;   Line = [Code|More], '$words_line'(In, Stops, More, End)
    ).

tokenize_atom(Text, Tokens) :- string_codes(Text, Codes), '$words_signed'(Codes, Found), Tokens = Found.

'$words_signed'([], []).
'$words_signed'([C|Cs], Tokens) :-
    (   C =:= 0'-, Cs = [D|_], code_type(D, digit) -> '$words_scaled'(Cs, Size, Rest), Number is -Size, Tokens = [Number|More]
    ;   code_type(C, digit) -> '$words_scaled'([C|Cs], Number, Rest), Tokens = [Number|More]
    ;   '$words_next'(C, Cs, [], Tokens, More, Rest)
    ),
    '$words_signed'(Rest, More).

'$words_scaled'(Codes, Number, Rest) :-
    '$words_number'(Codes, Digits, After),
    (   After = [E|Signed], memberchk(E, [0'e, 0'E]),
        ( Signed = [Sign|Unsigned], memberchk(Sign, [0'+, 0'-]) -> true ; Sign = 0'+, Unsigned = Signed ),
        '$words_span'(Unsigned, digits, [D|Ds], Rest)
    ->  ( memberchk(0'., Digits) -> Fraction = [] ; Fraction = [0'., 0'0] ), append([Digits, Fraction, [0'e, Sign, D|Ds]], Written)
    ;   Written = Digits, Rest = After
    ),
    number_codes(Number, Written).

'$words'([], _, []).
'$words'([C|Cs], Letters, Words) :- '$words_next'(C, Cs, Letters, Words, More, Rest), '$words'(Rest, Letters, More).

'$words_next'(C, Cs, Letters, Words, More, Rest) :-
    (   code_type(C, space) -> Words = More, Rest = Cs
    ;   code_type(C, digit) -> '$words_number'(Cs, Ds, Rest), number_codes(Word, [C|Ds]), Words = [Word|More]
    ;   '$words_has'(word(Letters), C) -> '$words_span'(Cs, word(Letters), Ds, Rest), atom_codes(Word, [C|Ds]), Words = [Word|More]
    ;   char_code(Word, C), Words = [Word|More], Rest = Cs
    ).

'$words_number'(Codes, Number, Rest) :-
    '$words_span'(Codes, digits, Whole, After),
    (   After = [0'.|More], '$words_span'(More, digits, [D|Ds], Rest) -> append(Whole, [0'., D|Ds], Number)
    ;   Number = Whole, Rest = After
    ).

'$words_span'(Codes, Kind, Span, Rest) :-
    ( Codes = [C|Cs], '$words_has'(Kind, C) -> Span = [C|More], '$words_span'(Cs, Kind, More, Rest) ; Span = [], Rest = Codes ).

'$words_has'(digits, C) :- code_type(C, digit).
'$words_has'(word(Letters), C) :- ( code_type(C, alnum) -> true ; memberchk(C, Letters) ).
`,
};
