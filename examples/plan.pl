% The plan of a house move. Pin any task's day, or the deadline, and the other days are made to fit.
:- use_module(library(clpfd)).

plan(Pack, Paint, Move, Clean, Deadline, Cost) :-
    @([Pack, Paint, Move, Clean] ins 1..30),
    @ends_before(Pack, 3, Move),
    @ends_before(Paint, 4, Move),
    @ends_before(Move, 1, Clean),
    @apart(Pack, 3, Paint, 4),
    @(Clean #=< Deadline),
    @label([Clean, Move, Paint, Pack]),
    @(Cost is 20 * Clean).

ends_before(Start, Days, Next) :- Start + Days #=< Next.

apart(A, DaysOfA, B, DaysOfB) :- A + DaysOfA #=< B #\/ B + DaysOfB #=< A.
