/** All the solutions of a goal. `^` is no predicate of its own, as ISO has it. */
export const solutions: string = String.raw`
findall(Template, Goal, List, Tail) :- findall(Template, Goal, Found), append(Found, Tail, List).

bagof(Template, Goal, Bag) :- must_be(list_or_partial_list, Bag), '$bag'(Template, Goal, Found), Bag = Found.

setof(Template, Goal, Set) :- must_be(list_or_partial_list, Set), '$bag'(Template, Goal, Found), sort(Found, Set).

'$bag'(Template, Quantified, Bag) :-
    '$unquantified'(Quantified, Goal, Hidden),
    term_variables(Template-Hidden, Bound),
    term_variables(Bound-Goal, All),
    append(Bound, Free, All),
    '$bag'(Free, Template, Goal, Bag).

'$bag'([], Template, Goal, Bag) :- findall(Template, Goal, Bag), Bag \== [].
'$bag'([V|Vs], Template, Goal, Bag) :-
    Witness =.. [v, V|Vs],
    findall(Witness-Template, Goal, Pairs),
    '$align_witnesses'(Pairs, _),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    member(Witness-Bag, Groups).

'$unquantified'(Goal, Goal0, []) :- var(Goal), !, Goal0 = Goal.
'$unquantified'(Vs^Inner, Goal, [Vs|Hidden]) :- !, '$unquantified'(Inner, Goal, Hidden).
'$unquantified'(Module:Inner, Module:Goal, Hidden) :- !, '$unquantified'(Inner, Goal, Hidden).
'$unquantified'(Goal, Goal, []).

% Every witness takes its variables from one list, in order. Variants become identical, so one sort groups them.
'$align_witnesses'([], _).
'$align_witnesses'([Witness-_|Pairs], Shared) :-
    term_variables(Witness, Vs), append(Vs, _, Shared), '$align_witnesses'(Pairs, Shared).

aggregate_all(Operation, Quantified, Result) :-
    '$aggregated'(Operation, Template),
    '$unquantified'(Quantified, Goal, _),
    findall(Template, Goal, Found),
    '$aggregate'(Operation, Found, Result).

aggregate(Operation, Goal, Result) :-
    '$aggregated'(Operation, Template), '$bag'(Template, Goal, Found), '$aggregate'(Operation, Found, Result).

% What an operation needs from each solution.
'$aggregated'(Operation, _) :- var(Operation), !, instantiation_error(Operation).
'$aggregated'(count, 1) :- !.
'$aggregated'(sum(X), X) :- !.
'$aggregated'(max(X), X-[]) :- !.
'$aggregated'(min(X), X-[]) :- !.
'$aggregated'(max(X, Witness), X-Witness) :- !.
'$aggregated'(min(X, Witness), X-Witness) :- !.
'$aggregated'(bag(X), X) :- !.
'$aggregated'(set(X), X) :- !.
'$aggregated'(Operation, Templates) :-
    compound(Operation), Operation =.. [_|Parts], maplist('$is_operation', Parts), !, maplist('$aggregated', Parts, Templates).
'$aggregated'(Operation, _) :- domain_error(aggregate_operation, Operation).

'$is_operation'(Term) :- nonvar(Term), memberchk(Term, [count, sum(_), max(_), min(_), max(_, _), min(_, _), bag(_), set(_)]).

'$aggregate'(count, Found, Count) :- !, length(Found, Count).
'$aggregate'(sum(_), Found, Sum) :- !, sum_list(Found, Sum).
'$aggregate'(max(_), Found, Max) :- !, '$best'(>, @>, Found, Max-_).
'$aggregate'(min(_), Found, Min) :- !, '$best'(<, @<, Found, Min-_).
'$aggregate'(max(_, _), Found, Max) :- !, '$best'(>, @>, Found, Key-Witness), Max = max(Key, Witness).
'$aggregate'(min(_, _), Found, Min) :- !, '$best'(<, @<, Found, Key-Witness), Min = min(Key, Witness).
'$aggregate'(bag(_), Found, Bag) :- !, Bag = Found.
'$aggregate'(set(_), Found, Set) :- !, sort(Found, Set).
'$aggregate'(Operation, Rows, Result) :-
    Operation =.. [Name|Parts], foldl('$aggregate_column', Parts, Results, Rows, _), Result =.. [Name|Results].

'$aggregate_column'(Operation, Result, Rows, Rests) :-
    maplist('$first_and_rest', Rows, Column, Rests), '$aggregate'(Operation, Column, Result).

'$first_and_rest'([First|Rest], First, Rest).

% Keys compete by value if all have one, and otherwise in the standard order. The first of equals wins.
'$best'(ByValue, ByOrder, [Pair|Pairs], Best) :-
    (   catch(maplist('$evaluate_key', [Pair|Pairs], [First|Rest]), error(type_error(_, _), _), fail)
    ->  foldl('$better'(ByValue), Rest, First, Best)
    ;   foldl('$better'(ByOrder), Pairs, Pair, Best)
    ).

'$evaluate_key'(Expression-Witness, Value-Witness) :- Value is Expression.

'$better'(Beats, Key-Witness, Key0-Witness0, Best) :-
    ( call(Beats, Key, Key0) -> Best = Key-Witness ; Best = Key0-Witness0 ).
`;
