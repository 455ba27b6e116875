/** A value takes one line if it fits the width, and else one for each of its parts. */
export const writing: string = String.raw`
json_write(Out, Term) :- json_write(Out, Term, []).
json_write(Out, Term, Options) :-
    option(width(Width), Options, 72), '$json_layout'(Options, Term, Layout), '$json_put'(Layout, Out, Width, 0).

% A layout is text(Length, Text), or group(Length, Opener, Closer, Parts), where a part is Label-Layout.
'$json_layout'(Options, Term, Layout) :-
    (   var(Term) -> instantiation_error(Term)
    ;   member(Word, [null, true, false]), '$json_constant'(Word, Options, Constant), Constant == Term -> '$json_text'(Word, Layout)
    ;   number(Term), abs(Term) < inf -> '$json_name'(Term, Digits), '$json_text'(Digits, Layout)
    ;   is_list(Term) -> maplist('$json_item'(Options), Term, Parts), '$json_group'('[', ']', Parts, Layout)
    ;   Term = json(Pairs), is_list(Pairs) -> maplist('$json_field'(Options), Pairs, Parts), '$json_group'('{', '}', Parts, Layout)
    ;   atomic(Term), \+ number(Term) -> '$json_quoted'(Term, Quoted), '$json_text'(Quoted, Layout)
    ;   type_error(json_term, Term)
    ).

% Outside the swi dialect, the predicates on atoms refuse a number.
'$json_name'(Term, Name) :- ( number(Term) -> number_codes(Term, Codes), atom_codes(Name, Codes) ; Name = Term ).

'$json_text'(Text, text(Length, Text)) :- atom_length(Text, Length).

'$json_item'(Options, Term, ''-Layout) :- '$json_layout'(Options, Term, Layout).

'$json_field'(Options, Pair, Label-Layout) :-
    (   nonvar(Pair), ( Pair = (Key = Value) ; Pair = Key-Value ; Pair =.. [Key, Value] ), atomic(Key) -> true
    ;   type_error(pair, Pair)
    ),
    '$json_name'(Key, Name), '$json_quoted'(Name, Quoted), atom_concat(Quoted, :, Label), '$json_layout'(Options, Value, Layout).

'$json_group'(Opener, Closer, Parts, group(Length, Opener, Closer, Parts)) :- foldl('$json_longer', Parts, 0, Length).
'$json_longer'(Label-Layout, Before, After) :- atom_length(Label, Own), arg(1, Layout, Length), After is Before + Own + Length + 2.

'$json_put'(text(_, Text), Out, _, _) :- write(Out, Text).
'$json_put'(group(Length, Opener, Closer, Parts), Out, Width, Indent) :-
    line_position(Out, Column), write(Out, Opener),
    (   ( Parts == [] ; Width =:= 0 ; Column + Length =< Width ) -> foldl('$json_beside'(Out), Parts, '', _)
    ;   Inner is Indent + 2, foldl('$json_below'(Out, Width, Inner), Parts, '', _), nl(Out), tab(Out, Indent)
    ),
    write(Out, Closer).

'$json_beside'(Out, Label-Layout, Comma, ', ') :- write(Out, Comma), write(Out, Label), '$json_put'(Layout, Out, 0, 0).
'$json_below'(Out, Width, Indent, Label-Layout, Comma, ',') :-
    write(Out, Comma), nl(Out), tab(Out, Indent), write(Out, Label), '$json_put'(Layout, Out, Width, Indent).
`;
