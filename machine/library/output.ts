/** The hooks of `print/1` and `format/2`. What their goals bind is undone. */
export const output: string = String.raw`
'$output_of'(Goal, Text) :- with_output_to(atom(Text), \+ \+ Goal).

'$portray'(Term, Shown) :- var(Term), !, Shown = Term.
% The goal is built as data because it names the program's predicate, not the library's.
'$portray'(Term, '$portrayed'(Text)) :- Hook = portray(Term), '$output_of'(Hook, Text), !.
'$portray'([Item|Items], Shown) :- !, '$portray_items'([Item|Items], Shown).
'$portray'(Term, Shown) :- Term =.. [Name|Arguments], '$portray_items'(Arguments, Parts), Shown =.. [Name|Parts].

'$portray_items'(Items, Shown) :-
    (   Items == [] -> Shown = []
    ;   nonvar(Items), Items = [Item|Rest] -> Shown = [First|Others], '$portray'(Item, First), '$portray_items'(Rest, Others)
    ;   '$portray'(Items, Shown)
    ).
`;
