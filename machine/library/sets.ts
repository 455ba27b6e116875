/** Sets as lists: in any order, and in the standard order. */
export const sets: string = String.raw`
subtract([], _, []).
subtract([X|Xs], Ys, Set) :- ( memberchk(X, Ys) -> Set = Rest ; Set = [X|Rest] ), subtract(Xs, Ys, Rest).

intersection([], _, []).
intersection([X|Xs], Ys, Set) :- ( memberchk(X, Ys) -> Set = [X|Rest] ; Set = Rest ), intersection(Xs, Ys, Rest).

union([], Ys, Ys).
union([X|Xs], Ys, Set) :- ( memberchk(X, Ys) -> Set = Rest ; Set = [X|Rest] ), union(Xs, Ys, Rest).

subset([], _).
subset([X|Xs], Ys) :- memberchk(X, Ys), subset(Xs, Ys).

is_set(List) :- is_list(List), sort(List, Set), same_length(List, Set).

% sort/4 keeps the first of equal keys, and the numbers restore the order.
list_to_set(List, Set) :-
    must_be(list, List),
    '$numbered'(List, 0, Pairs), sort(2, @<, Pairs, Firsts), keysort(Firsts, InOrder), pairs_values(InOrder, Set).

'$numbered'([], _, []).
'$numbered'([X|Xs], N, [N-X|Pairs]) :- Next is N + 1, '$numbered'(Xs, Next, Pairs).

list_to_ord_set(List, Set) :- sort(List, Set).

is_ordset(List) :- is_list(List), sort(List, Set), List == Set.

ord_empty([]).

ord_seteq(Xs, Ys) :- Xs == Ys.

ord_memberchk(X, [Y|Ys]) :- ( X @> Y -> ord_memberchk(X, Ys) ; X == Y ).

ord_add_element(Set, X, Larger) :- ord_union(Set, [X], Larger).
ord_insert(Set, X, Larger) :- ord_union(Set, [X], Larger).
ord_del_element(Set, X, Smaller) :- ord_subtract(Set, [X], Smaller).
ord_selectchk(X, Set, Rest) :- ord_memberchk(X, Set), ord_subtract(Set, [X], Rest).

ord_union(Sets, Union) :- append(Sets, All), sort(All, Union).
ord_union(Xs, Ys, Union) :- '$combine'(Xs, Ys, keep, keep, keep, Union).
ord_union(Xs, Ys, Union, New) :- ord_union(Xs, Ys, Union), ord_subtract(Ys, Xs, New).

ord_intersection([Set|Sets], Common) :- foldl(ord_intersection, Sets, Set, Common).
ord_intersection([], []).
ord_intersection(Xs, Ys, Common) :- '$combine'(Xs, Ys, drop, keep, drop, Common).

ord_subtract(Xs, Ys, Rest) :- '$combine'(Xs, Ys, keep, drop, drop, Rest).
ord_symdiff(Xs, Ys, Either) :- '$combine'(Xs, Ys, keep, drop, keep, Either).

ord_subset(Xs, Ys) :- ord_subtract(Xs, Ys, []).
ord_disjoint(Xs, Ys) :- ord_intersection(Xs, Ys, []).
ord_intersect(Xs, Ys) :- \+ ord_disjoint(Xs, Ys).

% One merge serves every operation. It is told what to do with elements of the left set only, of both, and of the right.
'$combine'([], Ys, _, _, Right, Set) :- '$remainder'(Right, Ys, Set).
'$combine'([X|Xs], Ys, Left, Both, Right, Set) :- '$combine_with'(Ys, X, Xs, Left, Both, Right, Set).

'$combine_with'([], X, Xs, Left, _, _, Set) :- '$remainder'(Left, [X|Xs], Set).
'$combine_with'([Y|Ys], X, Xs, Left, Both, Right, Set) :-
    compare(Order, X, Y),
    (   Order == (<) -> '$emit'(Left, X, Set, Rest), '$combine'(Xs, [Y|Ys], Left, Both, Right, Rest)
    ;   Order == (>) -> '$emit'(Right, Y, Set, Rest), '$combine_with'(Ys, X, Xs, Left, Both, Right, Rest)
    ;   '$emit'(Both, X, Set, Rest), '$combine'(Xs, Ys, Left, Both, Right, Rest)
    ).

'$emit'(keep, X, [X|Set], Set).
'$emit'(drop, _, Set, Set).

'$remainder'(keep, Set, Set).
'$remainder'(drop, _, []).
`;
