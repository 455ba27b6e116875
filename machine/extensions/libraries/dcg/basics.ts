import type { Part } from "../part.js";

/** Non-terminals over lists of codes. */
export const dcgBasics: Part = {
  provides: ["dcg/basics", "http/dcg_basics"],
  text: String.raw`
string([], S, S).
string([C|Cs], [C|S0], S) :- string(Cs, S0, S).

string_without(End, Codes, S0, S) :-
    ( is_list(End) -> Stops = End ; string_codes(End, Stops) ), '$dcg_without'(Stops, Codes, S0, S).

'$dcg_without'(Stops, [C|Cs], [C|S0], S) :- \+ memberchk(C, Stops), !, '$dcg_without'(Stops, Cs, S0, S).
'$dcg_without'(_, [], S, S).

remainder(Rest, Rest, []).

eos([], []).

eol([10|S0], S) :- !, S = S0.
eol([13, 10|S0], S) :- !, S = S0.
eol([], []).

blank([C|S], S) :- nonvar(C), code_type(C, space).
blanks(S0, S) :- ( blank(S0, S1) -> blanks(S1, S) ; S = S0 ).

white([C|S], S) :- ( C == 32 -> true ; C == 9 ).
whites(S0, S) :- ( white(S0, S1) -> whites(S1, S) ; S = S0 ).

blanks_to_nl(S0, S) :-
    ( S0 = [10|S1] -> S = S1 ; blank(S0, S1) -> blanks_to_nl(S1, S) ; eos(S0, S) ).

nonblank(C, [C|S], S) :- code_type(C, graph).

nonblanks([C|Cs], [C|S0], S) :- code_type(C, graph), !, nonblanks(Cs, S0, S).
nonblanks([], S, S).

alpha_to_lower(Lower, [C|S], S) :-
    (   var(C) -> C = Lower
    ;   code_type(C, alpha), ( code_type(C, upper(Other)) -> Lower = Other ; Lower = C )
    ).

digit(C, [C|S], S) :- ( integer(C) -> C >= 0'0, C =< 0'9 ; code_type(C, digit) ).

digits([C|Cs], S0, S) :- digit(C, S0, S1), !, digits(Cs, S1, S).
digits([], S, S).

integer(N, S0, S) :-
    ( integer(N) -> format(codes(S0, S), '~d', [N]) ; '$dcg_signed'(Codes, [], S0, S), number_codes(N, Codes) ).

float(X, S0, S) :- ( float(X) -> atom(X, S0, S) ; number(X, S0, S), float(X) ).

number(N, S0, S) :- nonvar(N), !, atom(N, S0, S).
number(N, S0, S) :-
    '$dcg_signed'(Codes, Fraction, S0, S1),
    (   S1 = [0'.|S2], '$dcg_digits'(Digits, Exponent, S2, S3) -> Fraction = [0'.|Digits], '$dcg_exponent'(Exponent, S3, S)
    ;   '$dcg_exponent'(Exponent, S1, S), ( Exponent == [] -> Fraction = [] ; Fraction = [0'., 0'0|Exponent] )
    ),
    number_codes(N, Codes).

'$dcg_exponent'(Codes, S0, S) :-
    ( S0 = [E|S1], ( E = 0'e ; E = 0'E ) -> Codes = [0'e|Power], '$dcg_signed'(Power, [], S1, S) ; Codes = [], S = S0 ).

'$dcg_signed'(Codes, Tail, S0, S) :-
    ( S0 = [0'-|S1] -> Codes = [0'-|Digits] ; S0 = [0'+|S1] -> Codes = Digits ; S1 = S0, Codes = Digits ),
    '$dcg_digits'(Digits, Tail, S1, S).

% At least one.
'$dcg_digits'([C|Cs], Tail, S0, S) :- digit(C, S0, S1), '$dcg_more_digits'(Cs, Tail, S1, S).

'$dcg_more_digits'(Codes, Tail, S0, S) :-
    ( digit(C, S0, S1) -> Codes = [C|Cs], '$dcg_more_digits'(Cs, Tail, S1, S) ; Codes = Tail, S = S0 ).

xdigit(Weight, [C|S], S) :- code_type(C, xdigit(Weight)).

xdigits([W|Ws], S0, S) :- xdigit(W, S0, S1), !, xdigits(Ws, S1, S).
xdigits([], S, S).

xinteger(N, S0, S) :-
    (   integer(N) -> format(codes(S0, S), '~16r', [N])
    ;   xdigit(W, S0, S1), xdigits(Ws, S1, S), foldl('$dcg_hexadecimal', Ws, W, N)
    ).

'$dcg_hexadecimal'(Weight, N0, N) :- N is N0 * 16 + Weight.

prolog_var_name(Name, [C|S0], S) :-
    ( C == 0'_ -> true ; code_type(C, upper) ), !, '$dcg_word'(Cs, S0, S), atom_codes(Name, [C|Cs]).

'$dcg_word'(Codes, S0, S) :-
    ( S0 = [C|S1], code_type(C, csym) -> Codes = [C|Cs], '$dcg_word'(Cs, S1, S) ; Codes = [], S = S0 ).

atom(Atom, S0, S) :- nonvar(Atom), format(codes(S0, S), '~w', [Atom]).
`,
};
