% A loop whose constraints meet only known integers. It is measured again with is/2 and >/2 in their place.
:- use_module(library(clpfd)).

answer(Total) :- total(10000, 0, Total).
expected(20001).

total(0, Total, Total).
total(N, Sum, Total) :- N #> 0, Next #= Sum + (N * N) mod 7, M #= N - 1, total(M, Next, Total).
