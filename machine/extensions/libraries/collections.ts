import { DATA, type Part } from "./part.js";

/** The less common predicates of the libraries that every program has. */
export const collections: Part = {
  provides: ["sort", "thread", "prolog_code"],
  calls: {
    "scanl/5": [4],
    "scanl/6": [5],
    "call_dcg/3": [2],
    "concurrent_maplist/2": [1],
    "concurrent_maplist/3": [2],
    "concurrent_maplist/4": [3],
    "concurrent_forall/2": [0, 0],
    "with_mutex/2": [DATA, 0],
    "//2": [DATA, 0],
    "//3": [DATA, 1],
    "//4": [DATA, 2],
    "//5": [DATA, 3],
  },
  text: String.raw`
foldl(_, [], [], [], [], V, V).
foldl(G, [A|As], [B|Bs], [C|Cs], [D|Ds], V0, V) :- call(G, A, B, C, D, V0, V1), foldl(G, As, Bs, Cs, Ds, V1, V).

scanl(_, [], [], V, [V]).
scanl(G, [A|As], [B|Bs], V0, [V0|Vs]) :- call(G, A, B, V0, V1), scanl(G, As, Bs, V1, Vs).
scanl(_, [], [], [], V, [V]).
scanl(G, [A|As], [B|Bs], [C|Cs], V0, [V0|Vs]) :- call(G, A, B, C, V0, V1), scanl(G, As, Bs, Cs, V1, Vs).

subseq([], [], []).
subseq([X|Xs], Chosen, [X|Rest]) :- subseq(Xs, Chosen, Rest).
subseq([X|Xs], [X|Chosen], Rest) :- subseq(Xs, Chosen, Rest).

ord_intersect(Xs, Ys, Common) :- ord_intersection(Xs, Ys, Common).
ord_intersection(Xs, Ys, Common, Others) :- ord_intersection(Xs, Ys, Common), ord_subtract(Ys, Xs, Others).

get_assoc(Key, Assoc0, Old, Assoc, New) :- get_assoc(Key, Assoc0, Old), put_assoc(Key, Assoc0, New, Assoc).

'/'(Shared, Lambda) :- copy_term(Shared-Lambda, Shared-Copy), call(Copy).
'/'(Shared, Lambda, A) :- copy_term(Shared-Lambda, Shared-Copy), call(Copy, A).
'/'(Shared, Lambda, A, B) :- copy_term(Shared-Lambda, Shared-Copy), call(Copy, A, B).
'/'(Shared, Lambda, A, B, C) :- copy_term(Shared-Lambda, Shared-Copy), call(Copy, A, B, C).

call_dcg(Body, State0, State) :- must_be(nonvar, Body), '$body'(Body, S0, S, Goal), S0 = State0, S = State, call(Goal).

comma_list(Term, List) :- '$code_list'(',', Term, List).
semicolon_list(Term, List) :- '$code_list'(;, Term, List).

'$code_list'(Operator, Term, List) :-
    (   var(Term), nonvar(List)
    ->  must_be(list, List), reverse(List, [Last|Others]), foldl('$code_joined'(Operator), Others, Last, Term)
    ;   '$code_operands'(Operator, Term, Found, []), List = Found
    ).

'$code_joined'(Operator, Left, Right, Term) :- Term =.. [Operator, Left, Right].

'$code_operands'(Operator, Term, List, Tail) :-
    (   compound(Term), '$code_joined'(Operator, Left, Right, Term)
    ->  '$code_operands'(Operator, Left, List, Middle), '$code_operands'(Operator, Right, Middle, Tail)
    ;   List = [Term|Tail]
    ).

% There is one thread, so these take turns.
concurrent_maplist(G, As) :- maplist(G, As), !.
concurrent_maplist(G, As, Bs) :- maplist(G, As, Bs), !.
concurrent_maplist(G, As, Bs, Cs) :- maplist(G, As, Bs, Cs), !.
concurrent_forall(Condition, Action) :- forall(Condition, Action).
thread_self(main).
with_mutex(_, Goal) :- once(Goal).
`,
};
