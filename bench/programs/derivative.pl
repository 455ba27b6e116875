% The fourth derivative of x^4 + 3x, unsimplified, at x = 2: building and matching compound terms.
answer(Value) :- derive(x * x * x * x + 3 * x, A), derive(A, B), derive(B, C), derive(C, D), value(D, 2, Value).
expected(24).

derive(x, 1).
derive(F + G, DF + DG) :- derive(F, DF), derive(G, DG).
derive(F * G, DF * G + F * DG) :- derive(F, DF), derive(G, DG).
derive(N, 0) :- integer(N).

value(x, X, X) :- !.
value(F + G, X, V) :- !, value(F, X, A), value(G, X, B), V is A + B.
value(F * G, X, V) :- !, value(F, X, A), value(G, X, B), V is A * B.
value(N, _, N).
