import { DATA, type Part } from "./part.js";

/** The interface of red-black trees, over the AVL trees that are there already: a tree is `rb(Assoc)`. */
export const rbtrees: Part = {
  provides: ["rbtrees"],
  calls: {
    "rb_apply/4": [DATA, DATA, 2],
    "rb_map/2": [DATA, 1],
    "rb_map/3": [DATA, 2],
    "rb_partial_map/4": [DATA, DATA, 2],
    "rb_fold/4": [3],
  },
  text: String.raw`
rb_new(rb(t)).
rb_empty(rb(t)).
is_rbtree(Tree) :- nonvar(Tree), Tree = rb(Assoc), is_assoc(Assoc).

rb_lookup(Key, Value, rb(Assoc)) :- get_assoc(Key, Assoc, Value).
rb_in(Key, Value, rb(Assoc)) :- gen_assoc(Key, Assoc, Value).
rb_min(rb(Assoc), Key, Value) :- min_assoc(Assoc, Key, Value).
rb_max(rb(Assoc), Key, Value) :- max_assoc(Assoc, Key, Value).

rb_next(rb(Assoc), Key, Next, Value) :- get_assoc(Key, Assoc, _), '$rb_beside'(Assoc, <, Key, none, Next-Value).
rb_previous(rb(Assoc), Key, Previous, Value) :- get_assoc(Key, Assoc, _), '$rb_beside'(Assoc, >, Key, none, Previous-Value).

% The nearest entry whose key compares with Key in the way wanted.
'$rb_beside'(t, _, _, Best, Entry) :- !, Entry = Best.
'$rb_beside'(t(K, V, _, L, R), Wanted, Key, Best, Entry) :-
    ( Wanted == (<) -> Near = L, Far = R ; Near = R, Far = L ),
    ( compare(Wanted, Key, K) -> '$rb_beside'(Near, Wanted, Key, K-V, Entry) ; '$rb_beside'(Far, Wanted, Key, Best, Entry) ).

rb_insert(rb(Assoc0), Key, Value, Tree) :- put_assoc(Key, Assoc0, Value, Assoc), Tree = rb(Assoc).
rb_insert_new(Tree0, Key, Value, Tree) :- \+ rb_lookup(Key, _, Tree0), rb_insert(Tree0, Key, Value, Tree).

rb_update(Tree0, Key, Value, Tree) :- rb_update(Tree0, Key, _, Value, Tree).
rb_update(Tree0, Key, Old, New, Tree) :- rb_lookup(Key, Old, Tree0), rb_insert(Tree0, Key, New, Tree).
rb_apply(Tree0, Key, Goal, Tree) :- rb_lookup(Key, Old, Tree0), call(Goal, Old, New), rb_insert(Tree0, Key, New, Tree).

rb_delete(Tree0, Key, Tree) :- rb_delete(Tree0, Key, _, Tree).
rb_delete(rb(Assoc0), Key, Value, Tree) :- del_assoc(Key, Assoc0, Value, Assoc), Tree = rb(Assoc).
rb_del_min(rb(Assoc0), Key, Value, Tree) :- del_min_assoc(Assoc0, Key, Value, Assoc), Tree = rb(Assoc).
rb_del_max(rb(Assoc0), Key, Value, Tree) :- del_max_assoc(Assoc0, Key, Value, Assoc), Tree = rb(Assoc).

rb_visit(rb(Assoc), Pairs) :- assoc_to_list(Assoc, Pairs).
rb_keys(rb(Assoc), Keys) :- assoc_to_keys(Assoc, Keys).
rb_size(Tree, Size) :- rb_visit(Tree, Pairs), length(Pairs, Size).

rb_map(rb(Assoc), Goal) :- map_assoc(Goal, Assoc), !.
rb_map(rb(Assoc0), Goal, rb(Assoc)) :- map_assoc(Goal, Assoc0, Assoc), !.
rb_fold(Goal, Tree, State0, State) :- rb_visit(Tree, Pairs), foldl(Goal, Pairs, State0, State).

rb_partial_map(Tree0, Keys, Goal, Tree) :- foldl('$rb_apply_if_there'(Goal), Keys, Tree0, Tree).

'$rb_apply_if_there'(Goal, Key, Tree0, Tree) :- ( rb_lookup(Key, _, Tree0) -> once(rb_apply(Tree0, Key, Goal, Tree)) ; Tree = Tree0 ).

rb_clone(Tree, Clone, Pairs) :- rb_keys(Tree, Keys), pairs_keys(Pairs, Keys), !, ord_list_to_rbtree(Pairs, Clone).

list_to_rbtree(Pairs, Tree) :- sort(1, @<, Pairs, Sorted), ord_list_to_rbtree(Sorted, Tree).
ord_list_to_rbtree(Pairs, rb(Assoc)) :- '$tree_of'(Pairs, Assoc).
`,
};
