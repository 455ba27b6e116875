% Compiles a small lazy language to combinators by bracket abstraction, and reduces the terms in normal order.
:- op(200, yfx, #).

answer(Values) :- findall(Value, (example(Source), compile(Source, Term), value(Term, Value)), Values).
expected([34, 204, 12, 8, 25]).

example(fib # 9).
example(sum # (map # fn([x], times # x # x) # (range # 1 # 8))).
example(gcd # 84 # 60).
example(church # (three # two) # 0).
example(sum # (filter # odd # (range # 1 # 9))).

definition(fib, rec(f, [n], cond # (less # n # 2) # n # (plus # (f # (minus # n # 1)) # (f # (minus # n # 2))))).
definition(gcd, rec(g, [a, d], cond # (equal # d # 0) # a # (g # d # (rest # a # d)))).
definition(range, rec(r, [lo, hi], cond # (less # hi # lo) # nil # (pair # lo # (r # (plus # lo # 1) # hi)))).
definition(fold, rec(go, [f, z, xs], cond # (empty # xs) # z # (f # (head # xs) # (go # f # z # (tail # xs))))).
definition(sum, fold # plus # 0).
definition(map, fn([f], fold # fn([x, ys], pair # (f # x) # ys) # nil)).
definition(filter, fn([p], fold # fn([x, ys], cond # (p # x) # (pair # x # ys) # ys) # nil)).
definition(odd, fn([n], equal # (rest # n # 2) # 1)).
definition(two, fn([f, x], f # (f # x))).
definition(three, fn([f, x], f # (f # (f # x)))).
definition(church, fn([n], n # (plus # 1))).

compile(F # A, G # B) :- !, compile(F, G), compile(A, B).
compile(fn([], Body), Term) :- !, compile(Body, Term).
compile(fn([X|Xs], Body), Term) :- !, compile(fn(Xs, Body), Inner), abstract(X, Inner, Term).
compile(rec(Self, Xs, Body), 'Y' # Term) :- !, compile(fn([Self|Xs], Body), Term).
compile(Name, Term) :- definition(Name, Source), !, compile(Source, Term).
compile(Constant, Constant).

abstract(X, X, 'I') :- !.
abstract(X, F # A, Term) :- !, abstract(X, F, G), abstract(X, A, B), combine(G, B, Term).
abstract(_, Constant, 'K' # Constant).

combine('K' # P, 'K' # Q, 'K' # (P # Q)) :- !.
combine('K' # P, 'I', P) :- !.
combine('K' # P, Q, 'B' # P # Q) :- !.
combine('B' # P # Q, 'K' # R, 'C1' # P # Q # R) :- !.
combine(P, 'K' # Q, 'C' # P # Q) :- !.
combine('B' # P # Q, R, 'S1' # P # Q # R) :- !.
combine(P, Q, 'S' # P # Q).

% Reduces until the head is a constant that lacks arguments, or is data.
value(F # A, Value) :- !,
    value(F, G),
    (   contract(G # A, Next) -> value(Next, Value) ; Value = G # A ).
value(Constant, Constant).

contract('I' # X, X).
contract('K' # X # _, X).
contract('S' # F # G # X, F # X # (G # X)).
contract('B' # F # G # X, F # (G # X)).
contract('C' # F # G # X, F # X # G).
contract('S1' # K # F # G # X, K # (F # X) # (G # X)).
contract('C1' # K # F # G # X, K # (F # X) # G).
contract('Y' # F, F # ('Y' # F)).
contract(cond # Test # Then # Else, Branch) :- value(Test, Truth), branch(Truth, Then, Else, Branch).
contract(head # List, X) :- value(List, pair # X # _).
contract(tail # List, Xs) :- value(List, pair # _ # Xs).
contract(empty # List, Truth) :- value(List, Cell), ( Cell == nil -> Truth = true ; Truth = false ).
contract(Op # A # B, Result) :- strict(Op), value(A, X), value(B, Y), primitive(Op, X, Y, Result).

branch(true, Then, _, Then).
branch(false, _, Else, Else).

strict(plus).
strict(minus).
strict(times).
strict(rest).
strict(less).
strict(equal).

primitive(plus, X, Y, Z) :- Z is X + Y.
primitive(minus, X, Y, Z) :- Z is X - Y.
primitive(times, X, Y, Z) :- Z is X * Y.
primitive(rest, X, Y, Z) :- Z is X mod Y.
primitive(less, X, Y, Truth) :- ( X < Y -> Truth = true ; Truth = false ).
primitive(equal, X, Y, Truth) :- ( X =:= Y -> Truth = true ; Truth = false ).
