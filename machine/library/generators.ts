/** Random values and new names. */
export const generators: string = String.raw`
random(X) :- X is random_float.

random_between(Low, High, X) :-
    must_be(integer, Low), must_be(integer, High), Low =< High, X is Low + random(High - Low + 1).

random_member(X, List) :- must_be(list, List), length(List, N), random_between(1, N, I), nth1(I, List, X).

random_permutation(List, Shuffled) :-
    must_be(list, List),
    map_list_to_pairs('$random_key', List, Pairs), keysort(Pairs, Sorted), pairs_values(Sorted, Shuffled).

'$random_key'(_, Key) :- random(Key).

gensym(Base, Name) :-
    must_be(atomic, Base),
    atomic_list_concat(['$gensym_', Base], Counter),
    catch(nb_getval(Counter, Last), error(existence_error(_, _), _), Last = 0),
    Next is Last + 1,
    nb_setval(Counter, Next),
    atomic_list_concat([Base, Next], Name).
`;
