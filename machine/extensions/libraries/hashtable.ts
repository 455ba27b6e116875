import type { Part } from "./part.js";

/** Tables that change in place, until backtracking: `ht(Size, Assoc)`. */
export const hashtable: Part = {
  provides: ["hashtable"],
  text: String.raw`
ht_new(ht(0, Assoc)) :- empty_assoc(Assoc).
ht_is_hashtable(Table) :- nonvar(Table), Table = ht(_, _).
ht_size(ht(Size, _), Size).

ht_get(ht(_, Assoc), Key, Value) :- must_be(nonvar, Key), get_assoc(Key, Assoc, Value).
ht_gen(ht(_, Assoc), Key, Value) :- gen_assoc(Key, Assoc, Value).
ht_keys(ht(_, Assoc), Keys) :- assoc_to_keys(Assoc, Keys).

ht_put(Table, Key, Value) :- ht_put(Table, Key, Value, _, _).
ht_put_new(Table, Key, Value) :- \+ ht_get(Table, Key, _), ht_put(Table, Key, Value).
ht_update(Table, Key, Old, New) :- ht_get(Table, Key, Old), ht_put(Table, Key, New).

ht_put(Table, Key, Value, IfNew, Old) :-
    must_be(nonvar, Table), must_be(nonvar, Key), '$ht_parts'(Table, Size, Before),
    ( get_assoc(Key, Before, Found) -> Old = Found ; Old = IfNew, Larger is Size + 1, setarg(1, Table, Larger) ),
    put_assoc(Key, Before, Value, After), setarg(2, Table, After).

ht_del(Table, Key, Value) :-
    must_be(nonvar, Key), '$ht_parts'(Table, Size, Before), del_assoc(Key, Before, Value, After),
    Smaller is Size - 1, setarg(1, Table, Smaller), setarg(2, Table, After).

'$ht_parts'(ht(Size, Assoc), Size, Assoc).

ht_pairs(Table, Pairs) :-
    (   var(Table) -> must_be(list, Pairs), ht_new(Table), maplist('$ht_pair'(Table), Pairs)
    ;   '$ht_parts'(Table, _, Assoc), assoc_to_list(Assoc, Pairs)
    ).

'$ht_pair'(Table, Key-Value) :- ht_put(Table, Key, Value).
`,
};
