% Sorts a permutation of 1 to 210: if-then-else and comparison.
answer(Last) :- powers(210, 1, List), merge_sort(List, Sorted), counts(Sorted, 0, Last).
expected(210).

% 2 is a primitive root of 211.
powers(0, _, []) :- !.
powers(N, X, [X|Xs]) :- M is N - 1, Y is X * 2 mod 211, powers(M, Y, Xs).

merge_sort([], []).
merge_sort([X], [X]) :- !.
merge_sort([X, Y|Rest], Sorted) :-
    deal([X, Y|Rest], Left, Right), merge_sort(Left, As), merge_sort(Right, Bs), weave(As, Bs, Sorted).

deal([], [], []).
deal([X|Xs], [X|Left], Right) :- deal(Xs, Right, Left).

weave([], Bs, Bs) :- !.
weave(As, [], As) :- !.
weave([A|As], [B|Bs], [C|Cs]) :- ( A =< B -> C = A, weave(As, [B|Bs], Cs) ; C = B, weave([A|As], Bs, Cs) ).

counts([], Last, Last).
counts([X|Xs], Before, Last) :- X =:= Before + 1, counts(Xs, X, Last).
