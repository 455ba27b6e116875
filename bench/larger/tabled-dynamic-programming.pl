% The edit distance of two phrases, and the best load for a knapsack, with each subproblem solved once in a table.
:- table distance/3, best/3.

answer(solved(Distance, Worth)) :-
    abolish_all_tables,
    phrase_text(first, A), atom_length(A, I),
    phrase_text(second, B), atom_length(B, J),
    distance(I, J, Distance),
    best(14, 60, Worth),
    abolish_all_tables.
expected(solved(17, 219)).

phrase_text(first, 'the tide turns before the morning').
phrase_text(second, 'a tired tern returns for mooring').

letter(Which, Place, Letter) :- phrase_text(Which, Text), Before is Place - 1, sub_atom(Text, Before, 1, _, Letter).

distance(0, J, J).
distance(I, 0, I) :- I > 0.
distance(I, J, Distance) :-
    I > 0, J > 0, I1 is I - 1, J1 is J - 1,
    distance(I1, J, Deleted), distance(I, J1, Inserted), distance(I1, J1, Kept),
    letter(first, I, A), letter(second, J, B),
    (   A == B -> Cost = 0 ; Cost = 1 ),
    Distance is min(min(Deleted, Inserted) + 1, Kept + Cost).

best(0, _, 0).
best(N, Room, Best) :-
    item(N, Weight, Worth), M is N - 1,
    best(M, Room, Without),
    (   Weight =< Room
    ->  Left is Room - Weight, best(M, Left, Rest), Best is max(Without, Rest + Worth)
    ;   Best = Without
    ).

item(1, 12, 40).
item(2, 7, 26).
item(3, 11, 35).
item(4, 8, 31).
item(5, 9, 24).
item(6, 3, 9).
item(7, 14, 51).
item(8, 5, 19).
item(9, 6, 17).
item(10, 13, 44).
item(11, 2, 8).
item(12, 10, 37).
item(13, 4, 11).
item(14, 1, 3).
