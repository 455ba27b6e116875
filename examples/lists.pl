% A LinWeb page: lists, with clauses that exclude each other. Load it with mod('examples/lists.pl') => Goal.

within(X, [X|_]) & (within(X, [Y|Ys]) :- X \= Y, within(X, Ys)).

joined([], Ys, Ys) & (joined([X|Xs], Ys, [X|Zs]) :- joined(Xs, Ys, Zs)).

merged([], Ys, Ys) &
(merged([X|Xs], Ys, Zs) :- within(X, Ys), merged(Xs, Ys, Zs)) &
(merged([X|Xs], Ys, [X|Zs]) :- merged(Xs, Ys, Zs)).
