/** A hook is `Name/Arity`, by its stored name. Those with four arguments also pass positions, which are not kept here. */
export const EXPANSION: string = String.raw`
expand_term(Term, Expanded) :- '$source_module'(Module), '$expansion'(Module, Term, Expanded).

expand_goal(Goal, Expanded) :- '$source_module'(Module), '$expand_goal'(Module, [], Goal, Found), Expanded = Found.

'$expand_source'(Term, Names, Module, Expanded) :- '$note_source'(Term, Names), '$expansion'(Module, Term, Expanded).

'$expansion'(_, Term, Expanded) :- var(Term), !, Expanded = Term.
'$expansion'(Module, Term, Expanded) :-
    '$hooks'(Module, term_expansion, Hooks),
    foldl('$expand_terms', Hooks, Term, Terms),
    (   is_list(Terms) -> maplist('$expand_clause'(Module), Terms, Found) ; '$expand_clause'(Module, Terms, Found) ),
    Expanded = Found.

% Each module's hook gets what the one before it has made.
'$expand_terms'(Hook, Terms, Expanded) :-
    (   is_list(Terms)
    ->  maplist('$expand_terms'(Hook), Terms, Parts), foldl('$splice', Parts, Expanded, [])
    ;   nonvar(Terms), '$call_hook'(Hook, Terms, Found)
    ->  Expanded = Found
    ;   Expanded = Terms
    ).

'$splice'(Part, Terms, Rest) :- ( is_list(Part) -> append(Part, Rest, Terms) ; Terms = [Part|Rest] ).

'$call_hook'(Name/2, Term, Found) :- call(Name, Term, Found).
'$call_hook'(Name/4, Term, Found) :- call(Name, Term, _, Found, _).

'$expand_clause'(_, Term, Term) :- var(Term), !.
'$expand_clause'(Module, (Head --> Body), Clause) :- !,
    dcg_translate_rule((Head --> Body), Rule), '$expand_clause'(Module, Rule, Clause).
'$expand_clause'(_, Module:Term, Module:Clause) :- atom(Module), !, '$expand_clause'(Module, Term, Clause).
'$expand_clause'(Module, (Head :- Body), (Head :- Goal)) :- !, '$expand_goal'(Module, [], Body, Goal).
'$expand_clause'(Module, (Head => Body), (Left => Goal)) :- !,
    ( nonvar(Head), Head = (Call, Guard) -> '$expand_goal'(Module, [], Guard, Test), Left = (Call, Test) ; Left = Head ),
    '$expand_goal'(Module, [], Body, Goal).
'$expand_clause'(Module, (:- Body), (:- Goal)) :- !, '$expand_goal'(Module, [], Body, Goal).
'$expand_clause'(Module, (?- Body), (?- Goal)) :- !, '$expand_goal'(Module, [], Body, Goal).
'$expand_clause'(_, Term, Term).

'$expand_goal'(Module, Earlier, Goal, Expanded) :-
    '$hooks'(Module, goal_expansion, Hooks),
    ( Hooks == [] -> Expanded = Goal ; '$expand_goal'(Goal, Module, Hooks, Earlier, Expanded) ).

% A goal that comes back inside its own expansion is left as it is.
'$expand_goal'(Goal, _, _, _, Goal) :- \+ callable(Goal), !.
'$expand_goal'(Module:Goal, _, _, Earlier, Module:Expanded) :- atom(Module), !,
    '$expand_goal'(Module, Earlier, Goal, Expanded).
'$expand_goal'(Goal, Module, Hooks, Earlier, Expanded) :-
    \+ ( member(Other, Earlier), Other == Goal ),
    member(Hook, Hooks), '$call_hook'(Hook, Goal, Next), Next \== Goal, !,
    '$expand_goal'(Next, Module, Hooks, [Goal|Earlier], Expanded).
% These come apart by their heads, since =../2 would check the whole rest of a long body for cycles at each goal.
'$expand_goal'((A, B), Module, Hooks, Earlier, (C, D)) :- !, '$expand_both'(A, B, Module, Hooks, Earlier, C, D).
'$expand_goal'((A ; B), Module, Hooks, Earlier, (C ; D)) :- !, '$expand_both'(A, B, Module, Hooks, Earlier, C, D).
'$expand_goal'((A -> B), Module, Hooks, Earlier, (C -> D)) :- !, '$expand_both'(A, B, Module, Hooks, Earlier, C, D).
'$expand_goal'(Goal, Module, Hooks, Earlier, Expanded) :-
    compound(Goal), Goal \= _:_, predicate_property(Module:Goal, meta_predicate(Declared)), !,
    Goal =.. [Name|Arguments], Declared =.. [_|Kinds],
    maplist('$expand_argument'(Module, Hooks, Earlier), Kinds, Arguments, Others),
    Expanded =.. [Name|Others].
'$expand_goal'(Goal, _, _, _, Goal).

'$expand_both'(A, B, Module, Hooks, Earlier, C, D) :-
    '$expand_goal'(A, Module, Hooks, Earlier, C), '$expand_goal'(B, Module, Hooks, Earlier, D).

'$expand_argument'(_, _, _, _, Goal, Goal) :- \+ callable(Goal), !.
'$expand_argument'(Module, Hooks, Earlier, ^, Hidden^Goal, Hidden^Expanded) :- !,
    '$expand_argument'(Module, Hooks, Earlier, ^, Goal, Expanded).
'$expand_argument'(Module, Hooks, Earlier, Kind, Goal, Expanded) :- ( Kind == 0 ; Kind == (^) ), !,
    '$expand_goal'(Goal, Module, Hooks, Earlier, Expanded).
% A closure changes only if its expansion ends in the same arguments.
'$expand_argument'(Module, Hooks, Earlier, Count, Closure, Expanded) :-
    integer(Count), Closure \= _:_, length(Added, Count),
    Closure =.. Parts, append(Parts, Added, All), Goal =.. All,
    '$expand_goal'(Goal, Module, Hooks, Earlier, Found), compound(Found),
    Found =.. Whole, length(Last, Count), append(Front, Last, Whole), Last == Added,
    term_variables(Added, Still), Still == Added,
    \+ ( term_variables(Front, Used), member(One, Used), member(Other, Added), One == Other ), !,
    Expanded =.. Front.
'$expand_argument'(_, _, _, _, Argument, Argument).
`;
