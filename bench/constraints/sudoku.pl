% Arto Inkala's sudoku of 21 clues, which propagation alone does not solve.
:- use_module(library(clpfd)).

answer(Rows) :- clues(Rows), sudoku(Rows), append(Rows, Cells), labeling([ff], Cells).

clues([[8,_,_,_,_,_,_,_,_], [_,_,3,6,_,_,_,_,_], [_,7,_,_,9,_,2,_,_],
       [_,5,_,_,_,7,_,_,_], [_,_,_,_,4,5,7,_,_], [_,_,_,1,_,_,_,3,_],
       [_,_,1,_,_,_,_,6,8], [_,_,8,5,_,_,_,1,_], [_,9,_,_,_,_,4,_,_]]).

expected([[8,1,2,7,5,3,6,4,9], [9,4,3,6,8,2,1,7,5], [6,7,5,4,9,1,2,8,3],
          [1,5,4,2,3,7,8,9,6], [3,6,9,8,4,5,7,2,1], [2,8,7,1,6,9,5,3,4],
          [5,2,1,9,7,4,3,6,8], [4,3,8,5,2,6,9,1,7], [7,9,6,3,1,8,4,5,2]]).

sudoku(Rows) :-
    append(Rows, Cells), Cells ins 1..9,
    transpose(Rows, Columns), boxes(Rows, Boxes),
    maplist(all_distinct, Rows), maplist(all_distinct, Columns), maplist(all_distinct, Boxes).

boxes([], []).
boxes([[], [], []|Rows], Boxes) :- boxes(Rows, Boxes).
boxes([[A,B,C|Top], [D,E,F|Middle], [G,H,I|Bottom]|Rows], [[A,B,C,D,E,F,G,H,I]|Boxes]) :-
    boxes([Top, Middle, Bottom|Rows], Boxes).
