/** Lists of `Key-Value`. */
export const pairs: string = String.raw`
pairs_keys_values([], [], []).
pairs_keys_values([K-V|Pairs], [K|Ks], [V|Vs]) :- pairs_keys_values(Pairs, Ks, Vs).

pairs_keys([], []).
pairs_keys([K-_|Pairs], [K|Ks]) :- pairs_keys(Pairs, Ks).

pairs_values([], []).
pairs_values([_-V|Pairs], [V|Vs]) :- pairs_values(Pairs, Vs).

map_list_to_pairs(G, Vs, Pairs) :- maplist(G, Vs, Ks), pairs_keys_values(Pairs, Ks, Vs).

transpose_pairs(Pairs, Transposed) :-
    pairs_keys_values(Pairs, Ks, Vs), pairs_keys_values(Flipped, Vs, Ks), keysort(Flipped, Transposed).

group_pairs_by_key([], []).
group_pairs_by_key([K-V|Pairs], [K-[V|Vs]|Groups]) :- '$group'(Pairs, K, Vs, Groups).

'$group'([], _, [], []).
'$group'([K-V|Pairs], Key, Vs, Groups) :-
    (   K == Key
    ->  Vs = [V|More], '$group'(Pairs, Key, More, Groups)
    ;   Vs = [], Groups = [K-[V|More]|Rest], '$group'(Pairs, K, More, Rest)
    ).
`;
