/** AVL trees: `t` is empty, and a node is `t(Key, Value, Height, Left, Right)`. */
export const assoc: string = String.raw`
empty_assoc(t).

is_assoc(Tree) :- nonvar(Tree), ( Tree == t -> true ; functor(Tree, t, 5) ).

'$expect_assoc'(Tree) :- ( is_assoc(Tree) -> true ; must_be(nonvar, Tree), type_error(assoc, Tree) ).

get_assoc(Key, Tree, Value) :- '$expect_assoc'(Tree), '$look_up'(Tree, Key, Value).

'$look_up'(t(K, V, _, L, R), Key, Value) :-
    compare(Order, Key, K),
    ( Order == (<) -> '$look_up'(L, Key, Value) ; Order == (>) -> '$look_up'(R, Key, Value) ; Value = V ).

put_assoc(Key, Tree0, Value, Tree) :- '$expect_assoc'(Tree0), '$put'(Tree0, Key, Value, Tree).

% Indexes tell clauses apart by name alone, so each clause for the empty tree has a cut.
'$put'(t, Key, Value, Tree) :- !, Tree = t(Key, Value, 1, t, t).
'$put'(t(K, V, H, L, R), Key, Value, Tree) :-
    compare(Order, Key, K),
    (   Order == (<) -> '$put'(L, Key, Value, L1), '$balance'(K, V, L1, R, Tree)
    ;   Order == (>) -> '$put'(R, Key, Value, R1), '$balance'(K, V, L, R1, Tree)
    ;   Tree = t(K, Value, H, L, R)
    ).

del_assoc(Key, Tree0, Value, Tree) :- '$expect_assoc'(Tree0), '$take'(Tree0, Key, Value, Tree).

'$take'(t(K, V, _, L, R), Key, Value, Tree) :-
    compare(Order, Key, K),
    (   Order == (<) -> '$take'(L, Key, Value, L1), '$balance'(K, V, L1, R, Tree)
    ;   Order == (>) -> '$take'(R, Key, Value, R1), '$balance'(K, V, L, R1, Tree)
    ;   R == t -> Value = V, Tree = L
    ;   Value = V, del_min_assoc(R, K1, V1, R1), '$balance'(K1, V1, L, R1, Tree)
    ).

del_min_assoc(t(K, V, _, L, R), Key, Value, Tree) :-
    ( L == t -> Key = K, Value = V, Tree = R ; del_min_assoc(L, Key, Value, L1), '$balance'(K, V, L1, R, Tree) ).

del_max_assoc(t(K, V, _, L, R), Key, Value, Tree) :-
    ( R == t -> Key = K, Value = V, Tree = L ; del_max_assoc(R, Key, Value, R1), '$balance'(K, V, L, R1, Tree) ).

min_assoc(t(K, V, _, L, _), Key, Value) :- ( L == t -> Key = K, Value = V ; min_assoc(L, Key, Value) ).
max_assoc(t(K, V, _, _, R), Key, Value) :- ( R == t -> Key = K, Value = V ; max_assoc(R, Key, Value) ).

'$height'(t, H) :- !, H = 0.
'$height'(t(_, _, H, _, _), H).

'$node'(K, V, L, R, Tree) :- '$height'(L, HL), '$height'(R, HR), H is max(HL, HR) + 1, Tree = t(K, V, H, L, R).

% Joins two trees whose heights differ by two at most.
'$balance'(K, V, L, R, Tree) :-
    '$height'(L, HL), '$height'(R, HR),
    (   HL > HR + 1 -> '$lift_left'(L, K, V, R, Tree)
    ;   HR > HL + 1 -> '$lift_right'(R, K, V, L, Tree)
    ;   H is max(HL, HR) + 1, Tree = t(K, V, H, L, R)
    ).

'$lift_left'(t(K1, V1, _, Outer, t(K2, V2, H, A, B)), K, V, R, Tree) :- '$height'(Outer, HO), H > HO, !,
    '$node'(K1, V1, Outer, A, L1), '$node'(K, V, B, R, R1), '$node'(K2, V2, L1, R1, Tree).
'$lift_left'(t(K1, V1, _, Outer, Inner), K, V, R, Tree) :- '$node'(K, V, Inner, R, R1), '$node'(K1, V1, Outer, R1, Tree).

'$lift_right'(t(K1, V1, _, t(K2, V2, H, A, B), Outer), K, V, L, Tree) :- '$height'(Outer, HO), H > HO, !,
    '$node'(K, V, L, A, L1), '$node'(K1, V1, B, Outer, R1), '$node'(K2, V2, L1, R1, Tree).
'$lift_right'(t(K1, V1, _, Inner, Outer), K, V, L, Tree) :- '$node'(K, V, L, Inner, L1), '$node'(K1, V1, L1, Outer, Tree).

list_to_assoc(Pairs, Tree) :-
    keysort(Pairs, Sorted),
    ( '$keys_ascend'(Sorted) -> '$tree_of'(Sorted, Tree) ; domain_error(unique_key_pairs, Pairs) ).

ord_list_to_assoc(Pairs, Tree) :-
    must_be(list, Pairs),
    ( '$keys_ascend'(Pairs) -> '$tree_of'(Pairs, Tree) ; domain_error(key_ordered_pairs, Pairs) ).

'$keys_ascend'(Pairs) :- pairs_keys(Pairs, Keys), is_ordset(Keys).

'$tree_of'(Pairs, Tree) :- length(Pairs, N), '$build'(N, Pairs, [], Tree).

% Makes a tree of the first N pairs.
'$build'(0, Pairs, Rest, Tree) :- !, Rest = Pairs, Tree = t.
'$build'(N, Pairs, Rest, Tree) :-
    Before is N // 2, After is N - Before - 1,
    '$build'(Before, Pairs, Middle, L), '$build_right'(Middle, After, L, Rest, Tree).

'$build_right'([K-V|Pairs], N, L, Rest, Tree) :- '$build'(N, Pairs, Rest, R), '$node'(K, V, L, R, Tree).

assoc_to_list(Tree, Pairs) :- '$expect_assoc'(Tree), '$entries'(Tree, Pairs, []).
assoc_to_keys(Tree, Keys) :- assoc_to_list(Tree, Pairs), pairs_keys(Pairs, Keys).
assoc_to_values(Tree, Values) :- assoc_to_list(Tree, Pairs), pairs_values(Pairs, Values).

'$entries'(t, Pairs, Tail) :- !, Pairs = Tail.
'$entries'(t(K, V, _, L, R), Pairs, Tail) :- '$entries'(L, Pairs, Here), Here = [K-V|Rest], '$entries'(R, Rest, Tail).

gen_assoc(Key, Tree, Value) :-
    ( ground(Key) -> get_assoc(Key, Tree, Value) ; assoc_to_list(Tree, Pairs), member(Key-Value, Pairs) ).

map_assoc(G, Tree) :- assoc_to_values(Tree, Values), maplist(G, Values).

map_assoc(_, t, t) :- !.
map_assoc(G, t(K, V, H, L, R), t(K, W, H, L1, R1)) :- map_assoc(G, L, L1), call(G, V, W), map_assoc(G, R, R1).
`;
