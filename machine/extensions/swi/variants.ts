/** SWI-Prolog's longer forms of standard predicates. */
export const variants: string = String.raw`
functor(Term, Name, Arity, Type) :-
    functor(Term, Name, Arity),
    ( compound(Term) -> Found = compound ; atom(Term) -> Found = atom ; Found = atomic ),
    ( Type == callable -> Found \== atomic ; Type == atomic -> Found \== compound ; Type = Found ).

numbervars(Term, Start, End, Options) :-
    must_be(list, Options),
    ( memberchk(functor_name(Name), Options) -> true ; Name = '$VAR' ),
    ( memberchk(singletons(true), Options) -> '$sole_variables'(Term, Sole) ; Sole = [] ),
    maplist('$variable_named'(Name, '_'), Sole),
    term_variables(Term, Variables),
    foldl('$next_numbered'(Name), Variables, Start, End).

'$variable_named'(Name, Number, Term) :- Term =.. [Name, Number].

'$next_numbered'(Name, Variable, Number, Next) :- '$variable_named'(Name, Number, Variable), Next is Number + 1.

'$sole_variables'(Term, Sole) :-
    '$occurrences'(Term, All, []), msort(All, Sorted), clumped(Sorted, Counts), convlist('$if_once', Counts, Sole).

'$if_once'(Variable-1, Variable).

'$occurrences'(Term, [Term|Rest], Rest) :- var(Term), !.
'$occurrences'(Term, Found, Rest) :- Term =.. [_|Arguments], foldl('$occurrences', Arguments, Found, Rest).

var_number(Term, Number) :- nonvar(Term), Term = '$VAR'(Number).

write_length(Term, Length, Options) :-
    with_output_to(atom(Text), write_term(Term, Options)), atom_codes(Text, Codes), length(Codes, Length),
    ( memberchk(max_length(Most), Options) -> Length =< Most ; true ).

dynamic(Predicates, Options) :- must_be(list, Options), dynamic(Predicates).
`;
