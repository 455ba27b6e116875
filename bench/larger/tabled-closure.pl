% Which stops can be reached from which, in a network with cycles: by left recursion for all pairs, and by right
% recursion from one stop.
:- table connected/2, leads_to/2.

answer(reached(Pairs, FromFirst)) :-
    abolish_all_tables,
    findall(A-B, connected(A, B), All), length(All, Pairs),
    findall(B, leads_to(1, B), Some), length(Some, FromFirst),
    abolish_all_tables.
expected(reached(7043, 31)).

connected(A, B) :- line(A, B).
connected(A, C) :- connected(A, B), line(B, C).

leads_to(A, B) :- line(A, B).
leads_to(A, C) :- line(A, B), leads_to(B, C).

line(A, B) :- between(1, 200, A), A mod 9 =\= 0, B is (A * 7 + 3) mod 200 + 1.
line(A, B) :- between(1, 200, A), A mod 3 =\= 0, B is (A * A + 11) mod 200 + 1.
line(A, B) :- between(1, 199, A), A mod 4 =:= 2, B is A + 1.
