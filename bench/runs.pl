% Joined to each program. Fails unless the first answer of every run is the expected one.
runs(0) :- !.
runs(N) :- \+ \+ answers_rightly, M is N - 1, runs(M).

answers_rightly :- answer(Answer), !, expected(Expected), Answer == Expected.
