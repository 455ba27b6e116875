% Sorts numbers into a search tree whose leaves are unbound, and numbers their residues in a dictionary of the same kind.
answer(sorted(Checksum, Distinct)) :-
    numbers(2000, 7, Numbers),
    insert_all(Numbers, Tree),
    in_order(Tree, Sorted, []),
    checksum(Sorted, 0, Checksum),
    enter_all(Numbers, Dictionary),
    number_entries(Dictionary, 0, Distinct).
expected(sorted(655927, 399)).

numbers(0, _, []) :- !.
numbers(Count, Seed, [Next|Numbers]) :-
    Next is (Seed * 421 + 17) mod 65521,
    Left is Count - 1,
    numbers(Left, Next, Numbers).

insert_all([], _).
insert_all([X|Xs], Tree) :- insert(X, Tree), insert_all(Xs, Tree).

insert(X, Tree) :- var(Tree), !, Tree = node(_, X, _).
insert(X, node(Left, Y, _)) :- X < Y, !, insert(X, Left).
insert(X, node(_, _, Right)) :- insert(X, Right).

in_order(Tree, Xs, Xs) :- var(Tree), !.
in_order(node(Left, X, Right), Xs, Rest) :- in_order(Left, Xs, [X|Middle]), in_order(Right, Middle, Rest).

checksum([], Sum, Sum).
checksum([X|Xs], Before, Sum) :- After is (Before * 31 + X) mod 1000003, checksum(Xs, After, Sum).

enter_all([], _).
enter_all([X|Xs], Dictionary) :-
    A is X mod 23, B is X mod 19,
    lookup(key(A, B), Dictionary, _),
    enter_all(Xs, Dictionary).

lookup(Key, entry(Key, Found, _, _), Value) :- !, Value = Found.
lookup(Key, entry(Other, _, Left, _), Value) :- Key @< Other, !, lookup(Key, Left, Value).
lookup(Key, entry(_, _, _, Right), Value) :- lookup(Key, Right, Value).

number_entries(empty, N, N) :- !.
number_entries(entry(_, Own, Left, Right), First, Last) :-
    number_entries(Left, First, Own),
    Next is Own + 1,
    number_entries(Right, Next, Last).
