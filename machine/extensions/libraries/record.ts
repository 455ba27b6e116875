import type { Extension } from "../../program/extension.js";
import { onImport } from "./part.js";

/** `:- record point(x:integer=0, y).` asserts predicates that reach the arguments of `point/2` by name. */
const text = String.raw`
record(Declaration) :-
    must_be(compound, Declaration),
    (   Declaration = (First, Others) -> record(First), record(Others)
    ;   Declaration =.. [Name|Written], maplist('$record_field', Written, Fields),
        forall('$record_clause'(Name, Fields, Clause), assertz(Clause))
    ).

'$record_field'(Written, field(Name, Type, Default)) :-
    must_be(nonvar, Written),
    ( Written = (Typed = Default) -> true ; Typed = Written ),
    ( Typed = Name:Type -> true ; Name = Typed, Type = any ),
    must_be(atom, Name).

'$record_goal'(Words, Arguments, Goal) :- atomic_list_concat(Words, '_', Name), Goal =.. [Name|Arguments].

'$record_term'(Name, Fields, Values, Term) :- same_length(Fields, Values), Term =.. [Name|Values].

'$record_clause'(Name, Fields, Head) :-
    maplist(arg(3), Fields, Defaults), '$record_term'(Name, Fields, Defaults, Term), '$record_goal'([default, Name], [Term], Head).
'$record_clause'(Name, Fields, (Head :- nonvar(Given), Given = Term, maplist('$record_fits', Fields, Values))) :-
    '$record_term'(Name, Fields, Values, Term), '$record_goal'([is, Name], [Given], Head).
'$record_clause'(Name, _, (Head :- Default, Set)) :-
    member(Rest, [[], [_]]),
    '$record_goal'([make, Name], [Settings, Term|Rest], Head),
    '$record_goal'([default, Name], [Start], Default),
    '$record_goal'([set, Name, fields], [Settings, Start, Term|Rest], Set).
'$record_clause'(Name, _, (Head :- '$record_set_all'(Settings, Setter, Old, New, Rest))) :-
    member(Extra, [[], [Rest]]),
    '$record_goal'([set, Name, fields], [Settings, Old, New|Extra], Head),
    '$record_goal'([set, Name, field], [], Setter).
'$record_clause'(Name, Fields, Clause) :-
    nth1(Index, Fields, field(Field, Type, _)),
    '$record_term'(Name, Fields, Olds, Old), nth1(Index, Olds, Value, Others),
    '$record_term'(Name, Fields, News, New), nth1(Index, News, Next, Others),
    Setting =.. [Field, Next],
    member(Words-Arguments-Body, [
        [Name, Field]-[Old, Value]-true,
        [Name, data]-[Field, Old, Value]-true,
        [set, Field, of, Name]-[Next, Old, New]-must_be(Type, Next),
        [set, Name, field]-[Setting, Old, New]-must_be(Type, Next)
    ]),
    '$record_goal'(Words, Arguments, Head),
    Clause = (Head :- Body).

'$record_fits'(field(_, Type, _), Value) :- ( var(Value) -> true ; is_of_type(Type, Value) ).

'$record_set_all'([], _, Term, Term, []).
'$record_set_all'([Setting|Settings], Setter, Old, New, Rest) :-
    ( call(Setter, Setting, Old, Next) -> Rest = Others ; Next = Old, Rest = [Setting|Others] ),
    '$record_set_all'(Settings, Setter, Next, New, Others).
`;

export const record: Extension = onImport({ provides: ["record"], text }, ({ operators }) =>
  operators.define(1150, "fx", "record"),
);
