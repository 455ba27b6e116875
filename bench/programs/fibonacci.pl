% The doubly recursive definition: calls and small integers, with guards in place of cuts.
answer(F) :- fibonacci(16, F).
expected(987).

fibonacci(N, N) :- N < 2.
fibonacci(N, F) :- N >= 2, A is N - 1, B is N - 2, fibonacci(A, FA), fibonacci(B, FB), F is FA + FB.
