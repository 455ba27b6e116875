% A meta-interpreter multiplies Peano numbers: general unification of deep terms.
answer(N) :- peano(20, X), prove(times(X, X, Square)), peano_value(Square, 0, N).
expected(400).

prove(true) :- !.
prove((A, B)) :- !, prove(A), prove(B).
prove(Goal) :- axiom(Goal, Body), prove(Body).

axiom(plus(z, Y, Y), true).
axiom(plus(s(X), Y, s(Z)), plus(X, Y, Z)).
axiom(times(z, _, z), true).
axiom(times(s(X), Y, Z), (times(X, Y, W), plus(Y, W, Z))).

peano(0, z) :- !.
peano(N, s(X)) :- M is N - 1, peano(M, X).

peano_value(z, N, N).
peano_value(s(X), Seen, N) :- More is Seen + 1, peano_value(X, More, N).
