% Which objects the variables of a program may point to, by Andersen's analysis with fields, and which objects no
% global variable can reach. The analysed program is made up by arithmetic.
:- table points_to/2, holds/3, escapes/1.

answer(analysed(Pairs, Fields, Local)) :-
    abolish_all_tables,
    findall(V-O, ( variable(V), points_to(V, O) ), All), length(All, Pairs),
    findall(O-F-P, ( allocates(_, O), field(F), holds(O, F, P) ), Heap), length(Heap, Fields),
    findall(O, ( allocates(_, O), \+ escapes(O) ), Kept), length(Kept, Local),
    abolish_all_tables.
expected(analysed(1856, 595, 3)).

points_to(V, O) :- allocates(V, O).
points_to(V, O) :- assigns(V, From), points_to(From, O).
points_to(V, O) :- loads(V, Base, F), points_to(Base, Owner), holds(Owner, F, O).

holds(Owner, F, O) :- stores(Base, F, From), points_to(Base, Owner), points_to(From, O).

escapes(O) :- global(V), points_to(V, O).
escapes(O) :- allocates(_, Owner), field(F), holds(Owner, F, O), escapes(Owner).

variable(V) :- between(1, 120, V).
global(V) :- between(1, 3, N), V is N * 17 + 2.

field(next).
field(value).

allocates(V, object(N)) :- between(1, 20, N), V is N * 6.
assigns(V, From) :- V mod 6 =\= 0, From is (V * V + 7 * V) mod 113 + 1.
assigns(V, From) :- V mod 4 =\= 0, From is V + 1.
loads(V, Base, next) :- V mod 10 =:= 3, Base is (V * 3) mod 120 + 1.
loads(V, Base, value) :- V mod 15 =:= 7, Base is (V * 11) mod 120 + 1.
stores(Base, next, From) :- between(1, 6, N), Base is N * 19, From is (N * 31) mod 120 + 1.
stores(Base, value, From) :- between(1, 4, N), Base is N * 23 + 2, From is N * 18.
