% The two shapes of change, under incremental tabling.
:- set_prolog_flag(table_space, 4_000_000_000).
:- dynamic([input/2], [incremental(true)]).
:- table (cell/2, stage/2) as incremental.

cell(Index, Y) :- input(Index, X), Y is 3 * X + 2.

stage(0, X) :- input(0, X).
stage(Index, Y) :- Index > 0, Before is Index - 1, stage(Before, X), Y is X + 1.

set_input(Index, X) :- once(retract(input(Index, _))), assertz(input(Index, X)).

open_cells(Size) :- Last is Size - 1, forall(between(0, Last, Index), (assertz(input(Index, 0)), cell(Index, 2))).
change_cells(Size, Stride, X) :- Index is X * Stride mod Size, set_input(Index, X), cell(Index, Y), Y =:= 3 * X + 2.

open_chain(Size) :- assertz(input(0, 0)), stage(Size, Size).
change_chain(Size, _, X) :- set_input(0, X), stage(Size, Y), Y =:= X + Size.
