import type { Part } from "./part.js";

/** Pairing heaps: `heap(Tree, Size)`, where a tree is `nil` or `t(Key, Priority, Subtrees)`. */
export const heaps: Part = {
  provides: ["heaps"],
  text: String.raw`
empty_heap(heap(nil, 0)).
singleton_heap(heap(t(Key, Priority, []), 1), Priority, Key).
heap_size(heap(_, Size), Size).

is_heap(Heap) :- nonvar(Heap), Heap = heap(Tree, Size), integer(Size), ( Size =:= 0 -> Tree == nil ; subsumes_term(t(_, _, _), Tree) ).

% A result is wrapped up last. Binding a variable inside it would have the occurs check walk the whole heap.
add_to_heap(heap(Tree0, Size0), Priority, Key, Heap) :-
    '$heap_join'(Tree0, t(Key, Priority, []), Tree), Size is Size0 + 1, Heap = heap(Tree, Size).

get_from_heap(heap(t(Key, Priority, Subtrees), Size0), Priority, Key, Heap) :-
    '$heap_pair_up'(Subtrees, [], Pairs), '$heap_join_all'(Pairs, nil, Tree), Size is Size0 - 1, Heap = heap(Tree, Size).

min_of_heap(heap(t(Key, Priority, _), _), Priority, Key).
min_of_heap(Heap, Priority1, Key1, Priority2, Key2) :-
    get_from_heap(Heap, Priority1, Key1, Rest), min_of_heap(Rest, Priority2, Key2).

merge_heaps(heap(Left, M), heap(Right, N), Heap) :- '$heap_join'(Left, Right, Tree), Size is M + N, Heap = heap(Tree, Size).

delete_from_heap(Heap0, Priority, Key, Heap) :- '$heap_delete'(Heap0, Priority, Key, [], Heap).

'$heap_delete'(Heap0, Priority, Key, Passed, Heap) :-
    get_from_heap(Heap0, P, K, Rest),
    ( P-K = Priority-Key -> foldl('$heap_add', Passed, Rest, Heap) ; '$heap_delete'(Rest, Priority, Key, [P-K|Passed], Heap) ).

list_to_heap(Pairs, Heap) :- must_be(list, Pairs), foldl('$heap_add', Pairs, heap(nil, 0), Heap).

'$heap_add'(Priority-Key, Heap0, Heap) :- add_to_heap(Heap0, Priority, Key, Heap).

heap_to_list(Heap, Pairs) :-
    (   get_from_heap(Heap, Priority, Key, Rest) -> Pairs = [Priority-Key|More], heap_to_list(Rest, More)
    ;   empty_heap(Heap), Pairs = []
    ).

'$heap_join'(nil, Tree, Joined) :- !, Joined = Tree.
'$heap_join'(Tree, nil, Joined) :- !, Joined = Tree.
'$heap_join'(t(K1, P1, Ts1), t(K2, P2, Ts2), Joined) :-
    ( P1 @< P2 -> Joined = t(K1, P1, [t(K2, P2, Ts2)|Ts1]) ; Joined = t(K2, P2, [t(K1, P1, Ts1)|Ts2]) ).

'$heap_pair_up'([A, B|Trees], Done, Pairs) :- !, '$heap_join'(A, B, Pair), '$heap_pair_up'(Trees, [Pair|Done], Pairs).
'$heap_pair_up'([Odd], Done, [Odd|Done]).
'$heap_pair_up'([], Pairs, Pairs).

'$heap_join_all'([], Tree, Tree).
'$heap_join_all'([Pair|Pairs], Tree0, Tree) :- '$heap_join'(Pair, Tree0, Tree1), '$heap_join_all'(Pairs, Tree1, Tree).
`,
};
