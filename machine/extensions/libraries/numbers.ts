import { findFunction } from "../../arithmetic/functions.js";
import { test } from "../../engine/builtin.js";
import { expectCallable } from "../../terms/expect.js";
import { arityOf, nameOf } from "../../terms/term.js";
import type { Part } from "./part.js";

/** Arithmetic that has two results, or none. */
export const numbers: Part = {
  builtins: {
    "current_arithmetic_function/1": test(({ world }, written) => {
      const head = expectCallable(written);
      return findFunction(nameOf(head), arityOf(head), world.dialect) !== undefined;
    }),
  },
  text: String.raw`
divmod(Dividend, Divisor, Quotient, Remainder) :-
    must_be(integer, Dividend), must_be(integer, Divisor), Quotient is Dividend div Divisor, Remainder is Dividend mod Divisor.

nth_integer_root_and_remainder(N, X, Root, Remainder) :-
    must_be(positive_integer, N), must_be(integer, X),
    (   X < 0, N mod 2 =:= 0 -> throw(error(evaluation_error(undefined), _))
    ;   X =:= 0 -> Found = 0
    ;   Size is abs(X), Above is 1 << (msb(Size) // N + 1), '$number_root'(N, Size, Above, Positive), Found is sign(X) * Positive
    ),
    Root = Found, Remainder is X - Found ^ N.

% Newton's method, from above.
'$number_root'(N, X, Guess, Root) :-
    Next is ((N - 1) * Guess + X // Guess ^ (N - 1)) // N, ( Next < Guess -> '$number_root'(N, X, Next, Root) ; Root = Guess ).

succ_or_zero(X, Y) :- ( X == 0 -> Y = 0 ; succ(Y, X) ).
truncate(X, Y) :- Y is truncate(X).
trunc(X, Y) :- Y is truncate(X).

rational(X) :- integer(X).
rational(X, X, 1) :- integer(X).
`,
};
