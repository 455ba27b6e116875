/** Lists are taken apart in clause heads, where the occurs check has no need to walk the tail. */
export const lists: string = String.raw`
append([], Ys, Ys).
append([X|Xs], Ys, [X|Zs]) :- append(Xs, Ys, Zs).

append(Lists, List) :- must_be(list, Lists), '$concatenate'(Lists, List).

'$concatenate'([], []).
'$concatenate'([Xs|Lists], All) :- append(Xs, Rest, All), '$concatenate'(Lists, Rest).

prefix(Prefix, List) :- append(Prefix, _, List).

% The helpers look one cell ahead, so that the last element leaves no choice point.
member(X, [Y|Ys]) :- '$member'(Ys, Y, X).

'$member'(_, X, X).
'$member'([Y|Ys], _, X) :- '$member'(Ys, Y, X).

memberchk(X, [Y|Ys]) :- ( X = Y -> true ; memberchk(X, Ys) ).

last([X|Xs], Last) :- '$last'(Xs, X, Last).

'$last'([], Last, Last).
'$last'([X|Xs], _, Last) :- '$last'(Xs, X, Last).

select(X, [Y|Ys], Rest) :- '$select'(Ys, Y, X, Rest).

'$select'(Ys, X, X, Ys).
'$select'([Z|Zs], Y, X, [Y|Rest]) :- '$select'(Zs, Z, X, Rest).

select(X, [X|Xs], Y, [Y|Xs]).
select(X, [Z|Xs], Y, [Z|Ys]) :- select(X, Xs, Y, Ys).

selectchk(X, List, Rest) :- select(X, List, Found), !, Rest = Found.
selectchk(X, Xs, Y, Ys) :- select(X, Xs, Y, Ys), !.

nextto(X, Y, [X, Y|_]).
nextto(X, Y, [_|Zs]) :- nextto(X, Y, Zs).

% The fourth argument loses a cell each round, so the search ends if either list is proper.
reverse(Xs, Ys) :- '$reverse'(Xs, [], Ys, Ys).

'$reverse'([], Ys, Ys, []).
'$reverse'([X|Xs], Seen, Ys, [_|Bound]) :- '$reverse'(Xs, [X|Seen], Ys, Bound).

same_length([], []).
same_length([_|Xs], [_|Ys]) :- same_length(Xs, Ys).

proper_length(List, Length) :- is_list(List), length(List, Length).

permutation(Xs, Ys) :- same_length(Xs, Ys), '$permutation'(Xs, Ys).

'$permutation'([], []).
'$permutation'([X|Xs], [Y|Ys]) :- '$select'(Xs, X, Y, Rest), '$permutation'(Rest, Ys).

nth0(Index, List, X) :- '$nth'(Index, 0, List, X).
nth1(Index, List, X) :- '$nth'(Index, 1, List, X).

'$nth'(Index, Base, List, X) :- nonvar(Index), !, '$offset'(Index, Base, Offset), '$element'(Offset, List, X).
'$nth'(Index, Base, [Y|Ys], X) :- '$positions'(Ys, Y, Base, Index, X).

'$offset'(Index, Base, Offset) :-
    ( integer(Index) -> Offset is Index - Base, Offset >= 0 ; type_error(integer, Index) ).

'$element'(Offset, [Y|Ys], X) :- ( Offset =:= 0 -> X = Y ; Next is Offset - 1, '$element'(Next, Ys, X) ).

'$positions'(_, X, Index, Index, X).
'$positions'([Y|Ys], _, Here, Index, X) :- Next is Here + 1, '$positions'(Ys, Y, Next, Index, X).

nth0(Index, List, X, Rest) :- '$nth'(Index, 0, List, X, Rest).
nth1(Index, List, X, Rest) :- '$nth'(Index, 1, List, X, Rest).

'$nth'(Index, Base, List, X, Rest) :-
    (   var(Index)
    ->  '$removals'(List, Base, Index, X, Rest)
    ;   '$offset'(Index, Base, Offset), '$remove_at'(Offset, List, X, Rest)
    ).

'$removals'([X|Rest], Index, Index, X, Rest).
'$removals'([Y|Ys], Here, Index, X, [Y|Rest]) :- Next is Here + 1, '$removals'(Ys, Next, Index, X, Rest).

'$remove_at'(0, List, X, Rest) :- !, List = [X|Rest].
'$remove_at'(Offset, [Y|Ys], X, [Y|Rest]) :- Next is Offset - 1, '$remove_at'(Next, Ys, X, Rest).

flatten(Nested, Flat) :- '$flatten'(Nested, Found, []), Flat = Found.

'$flatten'(X, Flat, Tail) :- var(X), !, Flat = [X|Tail].
'$flatten'([], Flat, Tail) :- !, Flat = Tail.
'$flatten'([X|Xs], Flat, Tail) :- !, '$flatten'(X, Flat, Middle), '$flatten'(Xs, Middle, Tail).
'$flatten'(X, [X|Tail], Tail).

delete([], _, []).
delete([X|Xs], Unwanted, Kept) :- ( X \= Unwanted -> Kept = [X|Rest] ; Kept = Rest ), delete(Xs, Unwanted, Rest).

clumped([], []).
clumped([X|Xs], [X-Count|Runs]) :- '$run'(Xs, X, 1, Count, Runs).

'$run'([], _, Count, Count, []).
'$run'([Y|Ys], X, Seen, Count, Runs) :-
    (   X == Y
    ->  More is Seen + 1, '$run'(Ys, X, More, Count, Runs)
    ;   Count = Seen, Runs = [Y-Next|Rest], '$run'(Ys, Y, 1, Next, Rest)
    ).

numlist(Low, High, List) :- must_be(integer, Low), must_be(integer, High), Low =< High, '$numlist'(Low, High, List).

'$numlist'(N, High, [N|Ns]) :- ( N =:= High -> Ns = [] ; Next is N + 1, '$numlist'(Next, High, Ns) ).

sum_list(Xs, Sum) :- '$sum'(Xs, 0, Sum).
sumlist(Xs, Sum) :- '$sum'(Xs, 0, Sum).

'$sum'([], Sum, Sum).
'$sum'([X|Xs], Sum0, Sum) :- Sum1 is Sum0 + X, '$sum'(Xs, Sum1, Sum).

max_list([X|Xs], Max) :- First is X, '$max'(Xs, First, Max).
min_list([X|Xs], Min) :- First is X, '$min'(Xs, First, Min).

'$max'([], Max, Max).
'$max'([X|Xs], Max0, Max) :- Max1 is max(Max0, X), '$max'(Xs, Max1, Max).

'$min'([], Min, Min).
'$min'([X|Xs], Min0, Min) :- Min1 is min(Min0, X), '$min'(Xs, Min1, Min).

max_member(Max, List) :- max_member(@=<, Max, List).
min_member(Min, List) :- min_member(@=<, Min, List).

max_member(AtMost, Max, [X|Xs]) :- foldl('$greater'(AtMost), Xs, X, Found), Max = Found.
min_member(AtMost, Min, [X|Xs]) :- foldl('$lesser'(AtMost), Xs, X, Found), Min = Found.

'$greater'(AtMost, X, Max0, Max) :- ( call(AtMost, X, Max0) -> Max = Max0 ; Max = X ).
'$lesser'(AtMost, X, Min0, Min) :- ( call(AtMost, Min0, X) -> Min = Min0 ; Min = X ).
`;
