/**
 * The oracle's library, written for plainness. `'$need'` guards the modes that a definition covers: outside
 * them Prolog raises an error or does something of its own, and the oracle gives no opinion.
 */
export const LIBRARY_TEXT: string = String.raw`
'$need'(Test) :- ( call(Test) -> true ; '$undecided' ).
'$maybe'(Type, X) :- ( var(X) -> true ; '$need'(call(Type, X)) ).
'$natural'(N) :- integer(N), N >= 0.
'$open_list'(L) :- ( var(L) -> true ; L = [] -> true ; L = [_|T], '$open_list'(T) ).

not(G) :- \+ G.
tnot(G) :- \+ G.
ignore(G) :- ( call(G) -> true ; true ).
forall(C, A) :- \+ ( call(C), \+ A ).
repeat.
repeat :- repeat.
unify_with_occurs_check(X, X).

% Output changes no answer.
write(_). writeq(_). writeln(_). print(_). nl.

number(X) :- ( integer(X) -> true ; float(X) ).
atomic(X) :- nonvar(X), \+ compound(X).
callable(X) :- ( atom(X) -> true ; compound(X) ).
ground(X) :- term_variables(X, Vs), Vs == [].
is_list(L) :- nonvar(L), ( L = [] -> true ; L = [_|T], is_list(T) ).

compare(O, A, B) :- '$need'((var(O) ; O == (<) ; O == (=) ; O == (>))), ( A == B -> O = (=) ; A @< B -> O = (<) ; O = (>) ).
A @> B :- B @< A.
A @=< B :- \+ B @< A.
A @>= B :- \+ A @< B.

T =.. L :- '$need'('$open_list'(L)), ( nonvar(T) -> '$parts'(T, L) ; '$whole'(L, T) ).
functor(T, F, N) :-
    (   nonvar(T) -> '$parts'(T, [F|As]), length(As, M), N = M
    ;   '$need'('$natural'(N)), length(As, N), '$whole'([F|As], T)
    ).
arg(N, T, A) :- '$need'(('$natural'(N), compound(T))), '$parts'(T, [_|As]), nth1(N, As, A).

between(L, H, X) :-
    '$need'((integer(L), integer(H))), '$maybe'(integer, X),
    ( var(X) -> '$count'(L, H, X) ; L =< X, X =< H ).
'$count'(L, H, L) :- L =< H.
'$count'(L, H, X) :- L < H, M is L + 1, '$count'(M, H, X).
succ(A, B) :-
    '$maybe'('$natural', A), '$maybe'('$natural', B),
    ( nonvar(A) -> B is A + 1 ; '$need'(nonvar(B)), B > 0, A is B - 1 ).
plus(A, B, C) :-
    '$maybe'(integer, A), '$maybe'(integer, B), '$maybe'(integer, C),
    ( var(A) -> A is C - B ; var(B) -> B is C - A ; C is A + B ).

member(X, [X|_]).
member(X, [_|T]) :- member(X, T).
memberchk(X, L) :- member(X, L), !.
append([], L, L).
append([H|T], L, [H|R]) :- append(T, L, R).
append(Ls, L) :- '$need'(is_list(Ls)), ( Ls = [A|As] -> append(A, R, L), append(As, R) ; L = [] ).
select(X, [X|T], T).
select(X, [H|T], [H|R]) :- select(X, T, R).
selectchk(X, L, R) :- once(select(X, L, S)), R = S.
last([X], X).
last([_|T], X) :- last(T, X).
same_length([], []).
same_length([_|A], [_|B]) :- same_length(A, B).
reverse(L, R) :- same_length(L, R), '$onto'(L, [], R).
'$onto'([], R, R).
'$onto'([H|T], A, R) :- '$onto'(T, [H|A], R).
permutation(L, P) :- same_length(L, P), '$arrange'(L, P).
'$arrange'([], []).
'$arrange'(L, [H|T]) :- select(H, L, R), '$arrange'(R, T).
length(L, N) :- '$need'('$open_list'(L)), '$maybe'('$natural', N), ( var(N) -> '$size'(L, 0, N) ; '$sized'(N, L) ).
'$size'([], N, N).
'$size'([_|T], K, N) :- J is K + 1, '$size'(T, J, N).
'$sized'(N, L) :- ( N =:= 0 -> L = [] ; L = [_|T], M is N - 1, '$sized'(M, T) ).
nth0(I, L, X) :- '$nth'(I, 0, L, X).
nth1(I, L, X) :- '$nth'(I, 1, L, X).
'$nth'(I, K, L, X) :- '$maybe'(integer, I), '$at'(L, K, I, X).
'$at'([X|_], I, I, X).
'$at'([_|T], K, I, X) :- ( var(I) -> true ; K < I ), J is K + 1, '$at'(T, J, I, X).
numlist(L, H, Ns) :- findall(N, between(L, H, N), Found), Found \== [], Ns = Found.
delete(L, X, R) :- exclude('$unifiable'(X), L, R).
'$unifiable'(X, Y) :- \+ X \= Y.
subtract(A, B, R) :- '$need'((is_list(A), ground(A-B))), exclude('$within'(B), A, R).
intersection(A, B, R) :- '$need'((is_list(A), ground(A-B))), include('$within'(B), A, R).
union(A, B, R) :- subtract(A, B, D), append(D, B, R).
'$within'(L, X) :- memberchk(X, L).
sum_list(L, S) :- foldl('$add', L, 0, S).
sumlist(L, S) :- sum_list(L, S).
max_list([H|T], M) :- F is H, foldl('$max', T, F, M).
min_list([H|T], M) :- F is H, foldl('$min', T, F, M).
'$add'(X, A, B) :- B is A + X.
'$max'(X, A, B) :- B is max(A, X).
'$min'(X, A, B) :- B is min(A, X).
sort(L, S) :- msort(L, M), '$distinct'(M, D), S = D.
'$distinct'([], []).
'$distinct'([H|T], D) :- ( T = [N|_], N == H -> D = R ; D = [H|R] ), '$distinct'(T, R).
pairs_keys_values([], [], []).
pairs_keys_values([K-V|Ps], [K|Ks], [V|Vs]) :- pairs_keys_values(Ps, Ks, Vs).
pairs_keys(Ps, Ks) :- pairs_keys_values(Ps, Ks, _).
pairs_values(Ps, Vs) :- pairs_keys_values(Ps, _, Vs).

maplist(_, []).
maplist(G, [A|As]) :- call(G, A), maplist(G, As).
maplist(_, [], []).
maplist(G, [A|As], [B|Bs]) :- call(G, A, B), maplist(G, As, Bs).
maplist(_, [], [], []).
maplist(G, [A|As], [B|Bs], [C|Cs]) :- call(G, A, B, C), maplist(G, As, Bs, Cs).
foldl(_, [], V, V).
foldl(G, [A|As], U, W) :- call(G, A, U, V), foldl(G, As, V, W).
include(G, L, In) :- partition(G, L, In, _).
exclude(G, L, Out) :- partition(G, L, _, Out).
partition(_, [], [], []).
partition(G, [H|T], In, Out) :- ( call(G, H) -> In = [H|I], Out = O ; In = I, Out = [H|O] ), partition(G, T, I, O).

bagof(T, G, Bag) :- '$need'('$open_list'(Bag)), '$bags'(T, T, G, Found), Bag = Found.
setof(T, G, Set) :- '$need'('$open_list'(Set)), '$bags'(T, T, G, Found), sort(Found, Set).
'$bags'(T, Hidden, G, Bag) :- nonvar(G), G = V^Inner, !, '$bags'(T, Hidden-V, Inner, Bag).
'$bags'(T, Hidden, G, Bag) :-
    term_variables(Hidden, Bound), term_variables(Bound-G, All), append(Bound, Free, All),
    findall(Free-T, G, Pairs), pairs_keys(Pairs, Keys), '$need'(ground(Keys)), sort(Keys, Witnesses),
    member(Free, Witnesses), findall(X, member(Free-X, Pairs), Bag).
aggregate_all(Operation, G, R) :- '$need'(nonvar(Operation)), '$aggregate'(Operation, G, Found), R = Found.
'$aggregate'(count, G, N) :- !, findall(x, G, L), length(L, N).
'$aggregate'(sum(E), G, S) :- !, findall(E, G, L), sum_list(L, S).
'$aggregate'(max(E), G, M) :- !, findall(E, G, L), '$need'(maplist(number, L)), max_list(L, M).
'$aggregate'(min(E), G, M) :- !, findall(E, G, L), '$need'(maplist(number, L)), min_list(L, M).
'$aggregate'(bag(E), G, L) :- !, findall(E, G, L).
'$aggregate'(set(E), G, S) :- !, findall(E, G, L), sort(L, S).
'$aggregate'(_, _, _) :- '$undecided'.

atom_codes(A, Cs) :- ( var(A) -> '$atom'(Cs, A) ; '$need'(atom(A)), '$codes'(A, Cs) ).
char_code(C, N) :- ( var(C) -> '$atom'([N], C) ; '$maybe'('$natural', N), atom_codes(C, L), '$need'(L = [_]), L = [N] ).
atom_chars(A, Cs) :-
    (   var(A) -> '$need'(is_list(Cs)), maplist(char_code, Cs, Ns), '$atom'(Ns, A)
    ;   atom_codes(A, Ns), maplist(char_code, Found, Ns), Cs = Found
    ).
atom_length(A, N) :- '$need'(atom(A)), '$codes'(A, Cs), length(Cs, N).
atom_number(A, N) :- '$integer'(A, N).
number_codes(N, Cs) :- ( ground(Cs) -> '$atom'(Cs, A), '$integer'(A, N) ; '$need'(integer(N)), '$codes'(N, Cs) ).
atom_concat(A, B, C) :-
    '$maybe'(atom, A), '$maybe'(atom, B), '$maybe'(atom, C),
    (   var(C) -> atomic_list_concat([A, B], C)
    ;   '$codes'(C, Cs), append(As, Bs, Cs), '$atom'(As, A), '$atom'(Bs, B)
    ).
sub_atom(A, Before, Length, After, Sub) :-
    '$need'(atom(A)), '$maybe'(atom, Sub), maplist('$maybe'('$natural'), [Before, Length, After]), '$codes'(A, Cs),
    append(Bs, Rest, Cs), length(Bs, Before), append(Ss, As, Rest), length(Ss, Length), length(As, After),
    '$atom'(Ss, Sub).
atomic_list_concat(L, A) :- atomic_list_concat(L, '', A).
atomic_list_concat(L, Separator, A) :-
    '$need'(is_list(L)), '$maybe'(atom, A), '$codes'(Separator, Between), maplist('$codes', L, Texts),
    ( Texts = [H|T] -> maplist(append(Between), T, Rest), append([H|Rest], Cs) ; Cs = [] ), '$atom'(Cs, A).
`;
