import { DATA, type Part } from "./part.js";

/** What textbooks use, from DEC-10 Prolog, Quintus Prolog and early SWI-Prolog. */
export const oldNames: Part = {
  provides: ["backcomp", "edinburgh", "quintus"],
  calls: {
    "checklist/2": [1],
    "sublist/3": [1],
    "on_exception/3": [DATA, 0, 0],
    "at_initialization/1": [0],
    "setup_and_call_cleanup/3": [0, 0, 0],
  },
  text: String.raw`
get0(Code) :- get_code(Code).
get0(Stream, Code) :- get_code(Stream, Code).

get(Code) :- current_input(Stream), get(Stream, Code).
get(Stream, Code) :- get_code(Stream, Next), ( Next >= 0, code_type(Next, space) -> get(Stream, Code) ; Code = Next ).

put(Character) :- current_output(Stream), put(Stream, Character).
put(Stream, Character) :- '$old_code'(Character, Code), put_code(Stream, Code).

skip(Character) :- current_input(Stream), skip(Stream, Character).
skip(Stream, Character) :-
    '$old_code'(Character, Code), repeat, get_code(Stream, Next), ( Next =:= Code ; Next < 0 ), !.

skip_line :- skip(10).
skip_line(Stream) :- skip(Stream, 10).

'$old_code'(Character, Code) :-
    (   integer(Character) -> Code = Character
    ;   var(Character) -> instantiation_error(Character)
    ;   catch(string_codes(Character, [Code]), error(_, _), fail) -> true
    ;   type_error(character, Character)
    ).

get_single_char(Code) :- get_code(user_input, Code).

display(Term) :- current_output(Stream), display(Stream, Term).
display(Stream, Term) :- write_term(Stream, Term, [quoted(true), ignore_ops(true)]).
displayq(Term) :- display(Term).
displayq(Stream, Term) :- display(Stream, Term).
write_ln(Term) :- writeln(Term).

flush :- flush_output.
ttyflush :- flush_output(user_output).

sformat(String, Format) :- format(string(String), Format, []).
sformat(String, Format, Arguments) :- format(string(String), Format, Arguments).

string_to_list(String, Codes) :- string_codes(String, Codes).

concat(Left, Right, Whole) :-
    ( atomic(Left), atomic(Right), var(Whole) -> atomic_list_concat([Left, Right], Whole) ; atom_concat(Left, Right, Whole) ).

concat_atom([Left, Right], Whole) :- ( var(Left) ; var(Right) ), !, atom_concat(Left, Right, Whole).
concat_atom(Parts, Whole) :- atomic_list_concat(Parts, Whole).
concat_atom(Parts, Separator, Whole) :- atomic_list_concat(Parts, Separator, Whole).

substring(String, Start, Length, Part) :- Before is Start - 1, sub_string(String, Before, Length, _, Part).

atom_char(Character, Code) :- char_code(Character, Code).

checklist(Goal, List) :- maplist(Goal, List).
sublist(Goal, List, Kept) :- include(Goal, List, Kept).
proper_list(List) :- is_list(List).

merge([], Ys, Merged) :- !, Merged = Ys.
merge(Xs, [], Merged) :- !, Merged = Xs.
merge([X|Xs], [Y|Ys], [Least|Merged]) :-
    ( X @=< Y -> Least = X, merge(Xs, [Y|Ys], Merged) ; Least = Y, merge([X|Xs], Ys, Merged) ).

merge_set(Xs, Ys, Set) :- ord_union(Xs, Ys, Set).

free_variables(Term, Variables) :- term_variables(Term, Variables).
hash_term(Term, Hash) :- term_hash(Term, Hash).
simple(Term) :- \+ compound(Term).
genarg(N, Term, Argument) :- compound_name_arguments(Term, _, Arguments), nth1(N, Arguments, Argument).
'C'([Terminal|Rest], Terminal, Rest).

otherwise.
raise_exception(Ball) :- throw(Ball).
on_exception(Ball, Goal, Recovery) :- catch(Goal, Ball, Recovery).
setup_and_call_cleanup(Setup, Goal, Cleanup) :- setup_call_cleanup(Setup, Goal, Cleanup).

reconsult(Files) :- consult(Files).
compile(Files) :- consult(Files).
at_initialization(Goal) :- initialization(Goal).
feature(Flag, Value) :- current_prolog_flag(Flag, Value).
prolog_flag(Flag, Value) :- current_prolog_flag(Flag, Value).
set_feature(Flag, Value) :- set_prolog_flag(Flag, Value).

no_style_check(Check) :-
    ( Check == single_var -> style_check(-singleton) ; Check == all -> style_check(-singleton), style_check(-discontiguous) ; style_check(-Check) ).

unknown(Old, New) :-
    current_prolog_flag(unknown, Now),
    ( Now == error -> Old = trace ; Old = Now ),
    ( New == trace -> set_prolog_flag(unknown, error) ; set_prolog_flag(unknown, New) ).

% Clauses are indexed as calls need it, so these hints ask for nothing new.
index(_).
hash(_).

abs(X, Y) :- Y is abs(X).
sign(X, Y) :- Y is sign(X).
floor(X, Y) :- Y is floor(X).
ceiling(X, Y) :- Y is ceiling(X).
round(X, Y) :- Y is round(X).
sqrt(X, Y) :- Y is sqrt(X).
log(X, Y) :- Y is log(X).
log10(X, Y) :- Y is log10(X).
pow(X, Y, Z) :- Z is X ** Y.
sin(X, Y) :- Y is sin(X).
cos(X, Y) :- Y is cos(X).
tan(X, Y) :- Y is tan(X).
asin(X, Y) :- Y is asin(X).
acos(X, Y) :- Y is acos(X).
atan(X, Y) :- Y is atan(X).
atan2(Y, X, Z) :- Z is atan2(Y, X).
`,
};
