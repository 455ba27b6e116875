% The first way to place 30 queens, with the smallest domain first.
:- use_module(library(clpfd)).

answer(Rows) :- length(Rows, 30), Rows ins 1..30, safe(Rows), labeling([ff], Rows).
expected([1,3,5,24,26,4,23,7,28,16,18,15,6,22,20,27,8,30,2,29,25,12,9,21,19,14,11,13,10,17]).

safe([]).
safe([Row|Rows]) :- clear(Rows, Row, 1), safe(Rows).

clear([], _, _).
clear([Other|Others], Row, Gap) :-
    Row #\= Other, abs(Row - Other) #\= Gap, Wider #= Gap + 1, clear(Others, Row, Wider).
