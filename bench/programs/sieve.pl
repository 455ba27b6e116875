% Counts the primes up to 300 by striking out multiples: cuts and remainders.
answer(Count) :- upto(2, 300, Candidates), sift(Candidates, 0, Count).
expected(62).

upto(Low, High, []) :- Low > High, !.
upto(Low, High, [Low|Rest]) :- Next is Low + 1, upto(Next, High, Rest).

sift([], Count, Count).
sift([Prime|Others], Seen, Count) :- strike(Others, Prime, Left), More is Seen + 1, sift(Left, More, Count).

strike([], _, []).
strike([N|Ns], Prime, Left) :- N mod Prime =:= 0, !, strike(Ns, Prime, Left).
strike([N|Ns], Prime, [N|Left]) :- strike(Ns, Prime, Left).
