/** Calling a closure on the elements of lists. */
export const apply: string = String.raw`
maplist(_, []).
maplist(G, [A|As]) :- call(G, A), maplist(G, As).
maplist(_, [], []).
maplist(G, [A|As], [B|Bs]) :- call(G, A, B), maplist(G, As, Bs).
maplist(_, [], [], []).
maplist(G, [A|As], [B|Bs], [C|Cs]) :- call(G, A, B, C), maplist(G, As, Bs, Cs).
maplist(_, [], [], [], []).
maplist(G, [A|As], [B|Bs], [C|Cs], [D|Ds]) :- call(G, A, B, C, D), maplist(G, As, Bs, Cs, Ds).
maplist(_, [], [], [], [], []).
maplist(G, [A|As], [B|Bs], [C|Cs], [D|Ds], [E|Es]) :- call(G, A, B, C, D, E), maplist(G, As, Bs, Cs, Ds, Es).
maplist(_, [], [], [], [], [], []).
maplist(G, [A|As], [B|Bs], [C|Cs], [D|Ds], [E|Es], [F|Fs]) :-
    call(G, A, B, C, D, E, F), maplist(G, As, Bs, Cs, Ds, Es, Fs).

foldl(_, [], V, V).
foldl(G, [A|As], V0, V) :- call(G, A, V0, V1), foldl(G, As, V1, V).
foldl(_, [], [], V, V).
foldl(G, [A|As], [B|Bs], V0, V) :- call(G, A, B, V0, V1), foldl(G, As, Bs, V1, V).
foldl(_, [], [], [], V, V).
foldl(G, [A|As], [B|Bs], [C|Cs], V0, V) :- call(G, A, B, C, V0, V1), foldl(G, As, Bs, Cs, V1, V).

scanl(_, [], V, [V]).
scanl(G, [A|As], V0, [V0|Vs]) :- call(G, A, V0, V1), scanl(G, As, V1, Vs).

include(_, [], []).
include(G, [X|Xs], Kept) :- ( call(G, X) -> Kept = [X|Rest] ; Kept = Rest ), include(G, Xs, Rest).

exclude(_, [], []).
exclude(G, [X|Xs], Kept) :- ( call(G, X) -> Kept = Rest ; Kept = [X|Rest] ), exclude(G, Xs, Rest).

convlist(_, [], []).
convlist(G, [X|Xs], Kept) :- ( call(G, X, Y) -> Kept = [Y|Rest] ; Kept = Rest ), convlist(G, Xs, Rest).

partition(_, [], [], []).
partition(G, [X|Xs], In, Out) :-
    (   call(G, X)
    ->  In = [X|Rest], partition(G, Xs, Rest, Out)
    ;   Out = [X|Rest], partition(G, Xs, In, Rest)
    ).

partition(_, [], [], [], []).
partition(G, [X|Xs], Less, Equal, Greater) :-
    call(G, X, Order),
    (   Order == (<) -> Less = [X|Rest], partition(G, Xs, Rest, Equal, Greater)
    ;   Order == (=) -> Equal = [X|Rest], partition(G, Xs, Less, Rest, Greater)
    ;   Order == (>) -> Greater = [X|Rest], partition(G, Xs, Less, Equal, Rest)
    ;   must_be(oneof([<, =, >]), Order)
    ).

% A merge sort from the bottom up. Of elements that compare as equal, the first stays.
predsort(G, List, Sorted) :-
    must_be(list, List), '$singletons'(List, Runs), '$merge_all'(Runs, G, Found), !, Sorted = Found.

'$singletons'([], []).
'$singletons'([X|Xs], [[X]|Runs]) :- '$singletons'(Xs, Runs).

'$merge_all'([], _, []).
'$merge_all'([Run], _, Sorted) :- !, Sorted = Run.
'$merge_all'([A, B|Runs], G, Sorted) :- '$merge_pairs'([A, B|Runs], G, Longer), '$merge_all'(Longer, G, Sorted).

'$merge_pairs'([A, B|Runs], G, [Run|Longer]) :- !, '$merge'(A, B, G, Run), '$merge_pairs'(Runs, G, Longer).
'$merge_pairs'(Runs, _, Runs).

'$merge'([], Ys, _, Run) :- !, Run = Ys.
'$merge'([X|Xs], [], _, [X|Xs]).
'$merge'([X|Xs], [Y|Ys], G, Run) :- call(G, Order, X, Y), '$merge'(Order, X, Xs, Y, Ys, G, Run).

'$merge'(<, X, Xs, Y, Ys, G, [X|Run]) :- '$merge'(Xs, [Y|Ys], G, Run).
'$merge'(=, X, Xs, _, Ys, G, Run) :- '$merge'([X|Xs], Ys, G, Run).
'$merge'(>, X, Xs, Y, Ys, G, [Y|Run]) :- '$merge'([X|Xs], Ys, G, Run).
`;
