import type { Part } from "./part.js";

/** Text as bytes, and bytes as text. */
export const encodings: Part = {
  provides: ["utf8", "base64"],
  text: String.raw`
utf8_codes(Codes, Bytes, Rest) :- ( is_list(Codes) -> foldl('$utf8_put', Codes, Bytes, Rest) ; '$utf8_get'(Codes, Bytes, Rest) ).

'$utf8_put'(Code, [Byte|Bytes], Rest) :-
    (   Code < 0x80 -> Byte = Code, Bytes = Rest
    ;   ( Code < 0x800 -> More = 1 ; Code < 0x10000 -> More = 2 ; More = 3 ),
        Byte is (0xFF80 >> More) /\ 0xFF \/ (Code >> (6 * More)),
        '$utf8_put_more'(More, Code, Bytes, Rest)
    ).

'$utf8_put_more'(0, _, Rest, Rest) :- !.
'$utf8_put_more'(Count, Code, [Byte|Bytes], Rest) :-
    More is Count - 1, Byte is 0x80 \/ ((Code >> (6 * More)) /\ 0x3F), '$utf8_put_more'(More, Code, Bytes, Rest).

'$utf8_get'([Code|Codes], [Byte|Bytes], Rest) :-
    (   Byte < 0x80 -> Code = Byte, Next = Bytes
    ;   Byte >= 0xC0, Byte < 0xF8,
        More is 6 - msb(0xFF - Byte), Top is Byte /\ (0x3F >> More),
        length(Following, More), append(Following, Next, Bytes), foldl('$utf8_get_more', Following, Top, Code)
    ),
    !, '$utf8_get'(Codes, Next, Rest).
'$utf8_get'([], Rest, Rest).

'$utf8_get_more'(Byte, Top, Code) :- Byte >> 6 =:= 2, Code is Top << 6 \/ (Byte /\ 0x3F).

string_bytes(String, Bytes, Encoding) :-
    must_be(oneof([utf8, octet, iso_latin_1]), Encoding),
    (   nonvar(String) -> string_codes(String, Codes), '$utf8_if'(Encoding, Codes, Bytes)
    ;   must_be(list(between(0, 255)), Bytes), '$utf8_if'(Encoding, Codes, Bytes), string_codes(String, Codes)
    ).

'$utf8_if'(utf8, Codes, Bytes) :- !, utf8_codes(Codes, Bytes, []).
'$utf8_if'(_, Bytes, Bytes) :- '$base64_bytes'(Bytes).

'$base64_bytes'(Codes) :- ( member(Code, Codes), Code > 255 -> throw(error(representation_error(encoding), _)) ; true ).

base64(Plain, Encoded) :-
    (   nonvar(Plain)
    ->  string_codes(Plain, Bytes), '$base64_bytes'(Bytes), '$base64_put'(Bytes, Digits), atom_chars(Encoded, Digits)
    ;   string_chars(Encoded, Digits),
        ( '$base64_get'(Digits, Bytes) -> atom_codes(Plain, Bytes) ; throw(error(syntax_error(base64), _)) )
    ).

'$base64_put'([], []).
'$base64_put'([X|Bytes], [A, B, C, D|Digits]) :-
    (   Bytes = [Y, Z|Rest] -> '$base64_digits'(X, Y, Z, [A, B, C, D]), '$base64_put'(Rest, Digits)
    ;   Bytes = [Y] -> '$base64_digits'(X, Y, 0, [A, B, C, _]), D = (=), Digits = []
    ;   '$base64_digits'(X, 0, 0, [A, B, _, _]), C = (=), D = (=), Digits = []
    ).

'$base64_digits'(X, Y, Z, Digits) :- Group is X << 16 \/ Y << 8 \/ Z, maplist('$base64_digit'(Group), [18, 12, 6, 0], Digits).
'$base64_digit'(Group, Place, Digit) :- Value is (Group >> Place) /\ 63, '$base64_alphabet'(Value, Digit).

'$base64_get'([], []).
'$base64_get'([A, B, C, D|Digits], Bytes) :-
    (   [C, D|Digits] == [=, =] -> Bytes = [X], '$base64_group'([A, B, 'A', 'A'], X, _, _)
    ;   [D|Digits] == [=] -> Bytes = [X, Y], '$base64_group'([A, B, C, 'A'], X, Y, _)
    ;   Bytes = [X, Y, Z|Rest], '$base64_group'([A, B, C, D], X, Y, Z), '$base64_get'(Digits, Rest)
    ).

'$base64_group'(Digits, X, Y, Z) :-
    maplist('$base64_alphabet', [A, B, C, D], Digits),
    X is A << 2 \/ B >> 4, Y is (B /\ 15) << 4 \/ C >> 2, Z is (C /\ 3) << 6 \/ D.

'$base64_alphabet'(Value, Digit) :-
    sub_atom('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/', Value, 1, _, Digit), !.
`,
};
