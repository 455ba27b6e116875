import type { Part } from "./part.js";

/** The recorded database is the dynamic predicate `'$recorded'(Key, Term, Number)`, with all that follows from that. */
export const recorded: Part = {
  keeps: ["$recorded"],
  text: String.raw`
recorda(Key, Term) :- recorda(Key, Term, _).
recorda(Key, Term, Reference) :- '$record_new'(Key, Term, Reference, Fact), asserta(Fact).

recordz(Key, Term) :- recordz(Key, Term, _).
recordz(Key, Term, Reference) :- '$record_new'(Key, Term, Reference, Fact), assertz(Fact).

'$record_new'(Key, Term, Reference, '$recorded'(General, Term, Number)) :-
    must_be(var, Reference),
    '$record_key'(Key, General),
    flag('$records', Number, Number + 1),
    Reference = '$record'(Number).

recorded(Key, Term) :- recorded(Key, Term, _).
recorded(Key, Term, Reference) :-
    ( var(Key) -> General = Key ; '$record_key'(Key, General) ),
    ( Reference = '$record'(Number) -> true ; type_error(db_reference, Reference) ),
    clause('$recorded'(General, Term, Number), true).

current_key(Key) :- distinct(Key, recorded(Key, _)).

% Of a compound key, only the name and the arity count.
'$record_key'(Key, General) :-
    (   compound(Key) -> compound_name_arity(Key, Name, Arity), compound_name_arity(General, Name, Arity)
    ;   ( atom(Key) ; integer(Key) ) -> General = Key
    ;   must_be(nonvar, Key), type_error(key, Key)
    ).

erase(Reference) :-
    (   nonvar(Reference), Reference = '$record'(Number)
    ->  ( integer(Number), retract('$recorded'(_, _, Number)) -> true ; existence_error(db_reference, Reference) )
    ;   '$clause_erase'(Reference)
    ).

instance(Reference, Term) :-
    (   nonvar(Reference), Reference = '$record'(_) -> recorded(_, Term, Reference), !
    ;   must_be(nonvar, Reference), clause(Head, Body, Reference), ( Body == true -> Term = Head ; Term = (Head :- Body) )
    ).
`,
};
