% Every way to place six queens: backtracking with arithmetic tests.
answer(Boards) :- findall(Board, place([1, 2, 3, 4, 5, 6], [], Board), Boards).
expected([[5, 3, 1, 6, 4, 2], [4, 1, 5, 2, 6, 3], [3, 6, 2, 5, 1, 4], [2, 4, 6, 1, 3, 5]]).

place([], Board, Board).
place(Free, Placed, Board) :- pick(Row, Free, Left), clear(Placed, Row, 1), place(Left, [Row|Placed], Board).

pick(X, [X|Xs], Xs).
pick(X, [Y|Xs], [Y|Ys]) :- pick(X, Xs, Ys).

clear([], _, _).
clear([Other|Others], Row, Gap) :- abs(Row - Other) =\= Gap, Wider is Gap + 1, clear(Others, Row, Wider).
