% Naive reverse of 80 numbers: list building and first-argument indexing.
answer(First-Second) :- upto(1, 80, List), backwards(List, [First, Second|_]).
expected(80-79).

upto(Low, High, []) :- Low > High, !.
upto(Low, High, [Low|Rest]) :- Next is Low + 1, upto(Next, High, Rest).

backwards([], []).
backwards([X|Xs], Reversed) :- backwards(Xs, Front), join(Front, [X], Reversed).

join([], Ys, Ys).
join([X|Xs], Ys, [X|Zs]) :- join(Xs, Ys, Zs).
