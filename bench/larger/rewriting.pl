% Rewrites formulas about numbers, lists, sets and arrays to a normal form, from the inside out, and measures the results.
answer(Sizes) :- findall(Size, (formula(Formula), normal(Formula, Normal), size(Normal, Size)), Sizes).
expected([24, 70, 158, 235, 8, 1, 26, 1, 122]).

normal(Term, Term) :- atomic(Term), !.
normal(Term, Normal) :-
    functor(Term, Name, Arity),
    functor(Inner, Name, Arity),
    normal_args(Arity, Term, Inner),
    (   rule(Inner, Next) -> normal(Next, Normal) ; Normal = Inner ).

normal_args(0, _, _) :- !.
normal_args(N, Term, Inner) :-
    arg(N, Term, Arg), arg(N, Inner, Normal),
    normal(Arg, Normal),
    M is N - 1, normal_args(M, Term, Inner).

size(Term, 1) :- atomic(Term), !.
size(Term, Size) :- functor(Term, _, Arity), size_args(Arity, Term, 1, Size).

size_args(0, _, Size, Size) :- !.
size_args(N, Term, Before, Size) :-
    arg(N, Term, Arg), size(Arg, Own),
    After is Before + Own, M is N - 1,
    size_args(M, Term, After, Size).

% Logic
rule(neg(yes), no).
rule(neg(no), yes).
rule(neg(neg(P)), P).
rule(neg(both(P, Q)), either(neg(P), neg(Q))).
rule(neg(either(P, Q)), both(neg(P), neg(Q))).
rule(both(yes, P), P).
rule(both(no, _), no).
rule(both(P, yes), P).
rule(both(_, no), no).
rule(both(P, P), P).
rule(both(either(P, Q), R), either(both(P, R), both(Q, R))).
rule(both(both(P, Q), R), both(P, both(Q, R))).
rule(either(yes, _), yes).
rule(either(no, P), P).
rule(either(_, yes), yes).
rule(either(P, no), P).
rule(either(P, P), P).
rule(either(either(P, Q), R), either(P, either(Q, R))).
rule(entails(P, Q), either(neg(P), Q)).
rule(agree(P, Q), both(entails(P, Q), entails(Q, P))).
rule(differ(P, Q), neg(agree(P, Q))).
rule(choose(yes, X, _), X).
rule(choose(no, _, Y), Y).
rule(choose(neg(P), X, Y), choose(P, Y, X)).
rule(choose(_, X, X), X).
% Numbers
rule(numeral(0), z).
rule(numeral(N), s(numeral(M))) :- integer(N), N > 0, M is N - 1.
rule(add(z, Y), Y).
rule(add(X, z), X).
rule(add(s(X), Y), s(add(X, Y))).
rule(add(X, s(Y)), s(add(X, Y))).
rule(add(add(X, Y), Z), add(X, add(Y, Z))).
rule(sub(X, z), X).
rule(sub(z, _), z).
rule(sub(s(X), s(Y)), sub(X, Y)).
rule(sub(add(X, Y), X), Y).
rule(mul(z, _), z).
rule(mul(_, z), z).
rule(mul(s(X), Y), add(Y, mul(X, Y))).
rule(mul(X, s(Y)), add(X, mul(X, Y))).
rule(mul(add(X, Y), Z), add(mul(X, Z), mul(Y, Z))).
rule(mul(X, add(Y, Z)), add(mul(X, Y), mul(X, Z))).
rule(mul(mul(X, Y), Z), mul(X, mul(Y, Z))).
rule(pow(_, z), s(z)).
rule(pow(X, s(N)), mul(X, pow(X, N))).
rule(twice(X), add(X, X)).
rule(square(X), mul(X, X)).
rule(half(z), z).
rule(half(s(z)), z).
rule(half(s(s(X))), s(half(X))).
rule(even(z), yes).
rule(even(s(X)), neg(even(X))).
rule(even(add(X, Y)), agree(even(X), even(Y))).
rule(even(mul(X, Y)), either(even(X), even(Y))).
rule(below(_, z), no).
rule(below(z, s(_)), yes).
rule(below(s(X), s(Y)), below(X, Y)).
rule(at_most(X, Y), neg(below(Y, X))).
rule(larger(X, Y), choose(below(X, Y), Y, X)).
rule(smaller(X, Y), choose(below(X, Y), X, Y)).
rule(same(X, X), yes).
rule(same(z, s(_)), no).
rule(same(s(_), z), no).
rule(same(s(X), s(Y)), same(X, Y)).
rule(same(nil, cons(_, _)), no).
rule(same(cons(_, _), nil), no).
rule(same(cons(X, Xs), cons(Y, Ys)), both(same(X, Y), same(Xs, Ys))).
% Lists and trees
rule(countdown(z), nil).
rule(countdown(s(N)), cons(N, countdown(N))).
rule(join(nil, Ys), Ys).
rule(join(Xs, nil), Xs).
rule(join(cons(X, Xs), Ys), cons(X, join(Xs, Ys))).
rule(join(join(Xs, Ys), Zs), join(Xs, join(Ys, Zs))).
rule(flip(nil), nil).
rule(flip(cons(X, Xs)), join(flip(Xs), cons(X, nil))).
rule(flip(flip(Xs)), Xs).
rule(flip(join(Xs, Ys)), join(flip(Ys), flip(Xs))).
rule(count(nil), z).
rule(count(cons(_, Xs)), s(count(Xs))).
rule(count(join(Xs, Ys)), add(count(Xs), count(Ys))).
rule(count(flip(Xs)), count(Xs)).
rule(total(nil), z).
rule(total(cons(X, Xs)), add(X, total(Xs))).
rule(take(z, _), nil).
rule(take(s(N), cons(X, Xs)), cons(X, take(N, Xs))).
rule(drop(z, Xs), Xs).
rule(drop(s(N), cons(_, Xs)), drop(N, Xs)).
rule(insert(X, nil), cons(X, nil)).
rule(insert(X, cons(Y, Ys)), place(below(Y, X), X, Y, Ys)).
rule(place(yes, X, Y, Ys), cons(Y, insert(X, Ys))).
rule(place(no, X, Y, Ys), cons(X, cons(Y, Ys))).
rule(ordered(nil), nil).
rule(ordered(cons(X, Xs)), insert(X, ordered(Xs))).
rule(full(z, X), tip(X)).
rule(full(s(N), X), fork(full(N, X), full(N, s(X)))).
rule(mirror(tip(X)), tip(X)).
rule(mirror(fork(L, R)), fork(mirror(R), mirror(L))).
rule(fringe(tip(X)), cons(X, nil)).
rule(fringe(fork(L, R)), join(fringe(L), fringe(R))).
rule(height(tip(_)), z).
rule(height(fork(L, R)), s(larger(height(L), height(R)))).
% Sets and arrays
rule(has(nil, _), no).
rule(has(cons(Y, Ys), X), either(same(X, Y), has(Ys, X))).
rule(has(cup(A, B), X), either(has(A, X), has(B, X))).
rule(has(cap(A, B), X), both(has(A, X), has(B, X))).
rule(has(without(A, B), X), both(has(A, X), neg(has(B, X)))).
rule(fetch(filled(V), _), V).
rule(fetch(store(A, I, V), J), choose(same(I, J), V, fetch(A, J))).
rule(store(store(A, I, _), I, V), store(A, I, V)).
rule(swap(A, I, J), store(store(A, I, fetch(A, J)), J, fetch(A, I))).

formula(pow(add(a, add(b, numeral(1))), numeral(2))).
formula(half(sub(square(numeral(12)), twice(numeral(3))))).
formula(agree(has(without(a, cup(b, c)), x), has(cap(without(a, b), without(a, c)), x))).
formula(entails(even(mul(s(a), b)), neg(even(s(b))))).
formula(differ(below(a, b), at_most(b, a))).
formula(same(ordered(countdown(numeral(14))), flip(countdown(numeral(14))))).
formula(total(take(numeral(6), drop(numeral(2), fringe(mirror(full(numeral(6), z))))))).
formula(at_most(height(full(numeral(3), a)), count(flip(join(cons(a, xs), join(flip(ys), countdown(numeral(4)))))))).
formula(fetch(swap(swap(store(filled(z), numeral(2), a), i, numeral(2)), j, i), smaller(numeral(2), k))).
