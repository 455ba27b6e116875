% Finds the primes up to 4,000, and the twins among them, with the candidates as facts that are asserted and retracted.
:- dynamic(unmarked/1).
:- dynamic(found/1).

answer(primes(Count, Twins)) :-
    Limit = 4000,
    fill(2, Limit),
    sieve(Limit),
    findall(P, (found(P), Q is P + 2, found(Q)), Lower),
    length(Lower, Twins),
    findall(P, retract(found(P)), Primes),
    length(Primes, Count).
expected(primes(550, 103)).

fill(N, Limit) :- N > Limit, !.
fill(N, Limit) :- assertz(unmarked(N)), Next is N + 1, fill(Next, Limit).

sieve(Limit) :-
    retract(unmarked(Prime)), !,
    assertz(found(Prime)),
    Square is Prime * Prime,
    cross_out(Square, Prime, Limit),
    sieve(Limit).
sieve(_).

cross_out(N, _, Limit) :- N > Limit, !.
cross_out(N, Step, Limit) :-
    (   retract(unmarked(N)) -> true ; true ),
    Next is N + Step,
    cross_out(Next, Step, Limit).
