/** Raising errors, and checking types. */
export const errors: string = String.raw`
instantiation_error(_) :- throw(error(instantiation_error, _)).
uninstantiation_error(Culprit) :- throw(error(uninstantiation_error(Culprit), _)).
type_error(Type, Culprit) :- throw(error(type_error(Type, Culprit), _)).
domain_error(Domain, Culprit) :- throw(error(domain_error(Domain, Culprit), _)).
existence_error(Kind, Culprit) :- throw(error(existence_error(Kind, Culprit), _)).
permission_error(Action, Kind, Culprit) :- throw(error(permission_error(Action, Kind, Culprit), _)).
representation_error(Limit) :- throw(error(representation_error(Limit), _)).
resource_error(Resource) :- throw(error(resource_error(Resource), _)).
syntax_error(Message) :- throw(error(syntax_error(Message), _)).

must_be(Type, X) :- ( is_of_type(Type, X) -> true ; '$reject'(Type, X) ).

is_of_type(Type, _) :- var(Type), !, instantiation_error(Type).
is_of_type(any, _) :- !.
is_of_type(var, X) :- !, var(X).
is_of_type(nonvar, X) :- !, nonvar(X).
is_of_type(ground, X) :- !, ground(X).
is_of_type(acyclic, X) :- !, acyclic_term(X).
is_of_type(atom, X) :- !, atom(X).
is_of_type(atomic, X) :- !, atomic(X).
is_of_type(string, X) :- !, string(X).
is_of_type(text, X) :- !, once(( atom(X) ; string(X) ; is_of_type(chars, X) ; is_of_type(codes, X) )).
is_of_type(callable, X) :- !, callable(X).
is_of_type(compound, X) :- !, compound(X).
is_of_type(number, X) :- !, number(X).
is_of_type(float, X) :- !, float(X).
is_of_type(integer, X) :- !, integer(X).
is_of_type(nonneg, X) :- !, integer(X), X >= 0.
is_of_type(positive_integer, X) :- !, integer(X), X > 0.
is_of_type(negative_integer, X) :- !, integer(X), X < 0.
is_of_type(between(Low, High), X) :- !,
    ( integer(Low), integer(High) -> integer(X) ; number(X) ),
    X >= Low,
    ( ( High == inf ; High == infinite ) -> true ; X =< High ).
is_of_type(boolean, X) :- !, ( X == true -> true ; X == false ).
is_of_type(char, X) :- !, atom(X), atom_length(X, 1).
is_of_type(code, X) :- !, integer(X), X >= 0, X =< 0x10FFFF.
is_of_type(chars, X) :- !, is_of_type(list(char), X).
is_of_type(codes, X) :- !, is_of_type(list(code), X).
is_of_type(oneof(Values), X) :- !, nonvar(X), \+ \+ memberchk(X, Values).
is_of_type(pair, X) :- !, nonvar(X), X = _-_.
is_of_type(list, X) :- !, is_list(X).
is_of_type(proper_list, X) :- !, is_list(X).
is_of_type(list(Type), X) :- !, is_list(X), maplist(is_of_type(Type), X).
is_of_type(list_or_partial_list, X) :- !, '$list_end'(X, End), ( var(End) -> true ; End == [] ).
is_of_type(Type, _) :- existence_error(type, Type).

% Raises the error for an X that is not of the type.
'$reject'(var, X) :- !, uninstantiation_error(X).
'$reject'(_, X) :- var(X), !, instantiation_error(X).
'$reject'(ground, X) :- !, instantiation_error(X).
'$reject'(list, X) :- !, '$list_end'(X, End), ( var(End) -> instantiation_error(X) ; type_error(list, X) ).
'$reject'(proper_list, X) :- !, '$reject'(list, X).
'$reject'(list_or_partial_list, X) :- !, type_error(list, X).
'$reject'(list(Type), X) :- !, must_be(list, X), maplist(must_be(Type), X).
'$reject'(chars, X) :- !, '$reject'(list(char), X).
'$reject'(codes, X) :- !, '$reject'(list(code), X).
'$reject'(oneof(Values), X) :- !, domain_error(oneof(Values), X).
'$reject'(between(Low, High), X) :- !,
    ( integer(Low), integer(High) -> must_be(integer, X) ; must_be(number, X) ),
    domain_error(between(Low, High), X).
'$reject'(Type, X) :- type_error(Type, X).

'$list_end'(End, End0) :- var(End), !, End0 = End.
'$list_end'([_|Xs], End) :- !, '$list_end'(Xs, End).
'$list_end'(End, End).
`;
