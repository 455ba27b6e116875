/** Grammar rules. A translation binds the rest of the input only after its cuts and goals have run. */
export const grammar: string = String.raw`
dcg_translate_rule(Rule, Clause) :- must_be(nonvar, Rule), '$rule'(Rule, Found), Clause = Found.

'$rule'((Left --> Body), (Head :- Goal, Restore)) :- nonvar(Left), Left = (NonTerminal, Pushback), !,
    '$rule_head'(NonTerminal, S0, S, Head), '$body'(Body, S0, S1, Goal), '$terminals'(Pushback, S, S1, Restore).
'$rule'((NonTerminal --> Body), (Head :- Goal)) :- '$rule_head'(NonTerminal, S0, S, Head), '$body'(Body, S0, S, Goal).

'$rule_head'(NonTerminal, S0, S, Head) :-
    must_be(callable, NonTerminal),
    (   NonTerminal = Module:Local
    ->  Head = Module:Inner, '$rule_head'(Local, S0, S, Inner)
    ;   memberchk(NonTerminal, [[], [_|_], !, {_}, (_, _), (_ ; _), '|'(_, _), (_ -> _), (_ *-> _), \+ _])
    ->  permission_error(define, dcg_nonterminal, NonTerminal)
    ;   '$non_terminal'(NonTerminal, S0, S, Head)
    ).

'$body'(Body, S0, S, phrase(Body, S0, S)) :- var(Body), !.
'$body'((A, B), S0, S, (GA, GB)) :- !, '$body'(A, S0, S1, GA), '$body'(B, S1, S, GB).
'$body'((A ; B), S0, S, (GA ; GB)) :- !, '$body'(A, S0, S, GA), '$body'(B, S0, S, GB).
'$body'('|'(A, B), S0, S, Goal) :- !, '$body'((A ; B), S0, S, Goal).
'$body'((A -> B), S0, S, (GA -> GB)) :- !, '$body'(A, S0, S1, GA), '$body'(B, S1, S, GB).
'$body'((A *-> B), S0, S, (GA *-> GB)) :- !, '$body'(A, S0, S1, GA), '$body'(B, S1, S, GB).
'$body'(\+ A, S0, S, (\+ GA, S0 = S)) :- !, '$body'(A, S0, _, GA).
'$body'(@(A), S0, S, @(GA)) :- !, '$body'(A, S0, S, GA).
'$body'(Module:A, S0, S, Module:Late) :- var(A), !, Late = (must_be(nonvar, A), phrase(A, S0, S)).
'$body'(Module:A, S0, S, Module:Goal) :- !, '$body'(A, S0, S, Goal).
'$body'({Goal}, S0, S, (Goal, S0 = S)) :- !.
'$body'({}, S0, S, S0 = S) :- !.
'$body'(!, S0, S, (!, S0 = S)) :- !.
'$body'([], S0, S, S0 = S) :- !.
'$body'([X|Xs], S0, S, Goal) :- !, '$terminals'([X|Xs], S0, S, Goal).
'$body'(Text, S0, S, Goal) :- string(Text), !, '$terminals'(Text, S0, S, Goal).
'$body'(NonTerminal, S0, S, Goal) :- must_be(callable, NonTerminal), '$non_terminal'(NonTerminal, S0, S, Goal).

'$terminals'(Text, S0, S, Goal) :- string(Text), !, string_codes(Text, Codes), '$terminals'(Codes, S0, S, Goal).
'$terminals'(List, S0, S, S0 = Input) :- must_be(list, List), append(List, S, Input).

'$non_terminal'(NonTerminal, S0, S, Goal) :- NonTerminal =.. Parts, append(Parts, [S0, S], All), Goal =.. All.

phrase(Body, List) :- must_be(nonvar, Body), must_be(list_or_partial_list, List), phrase(Body, List, []).

phrase(Body, List, Rest) :-
    must_be(nonvar, Body), '$starts_as_list'(List), '$starts_as_list'(Rest),
    '$body'(Body, S0, S, Goal), S0 = List, S = Rest,
    call(Goal).

% Rules call phrase/3 as they go, so a check of the whole input would make parsing quadratic.
'$starts_as_list'(List) :- ( ( var(List) ; List == [] ; functor(List, '.', 2) ) -> true ; type_error(list, List) ).
`;
