import type { Extension } from "../../machine/program/extension.js";
import { Library } from "../../machine/program/library.js";

const CLAUSES = String.raw`
':'(_Module, Goal) :- call(Goal).

setup_call_cleanup(Setup, Goal, Cleanup) :-
    once(Setup),
    must_be(callable, Cleanup),
    (   catch(Goal, Ball, ( ignore(catch(Cleanup, _, true)), throw(Ball) ))
    ->  ignore(Cleanup)
    ;   ignore(Cleanup), fail
    ).

with_output_to(Sink, Goal) :-
    must_be(nonvar, Sink),
    ( \+ \+ '$fill_sink'(Sink, _, _) -> true ; domain_error(output_sink, Sink) ),
    setup_call_cleanup('$begin_capture', Goal, '$end_capture'(Text)),
    '$fill_sink'(Sink, Text, Filling),
    call(Filling).

is_of_type(Type, _) :- var(Type), !, instantiation_error(Type).
is_of_type(any, _) :- !.
is_of_type(var, X) :- !, var(X).
is_of_type(nonvar, X) :- !, nonvar(X).
is_of_type(ground, X) :- !, ground(X).
is_of_type(atom, X) :- !, atom(X).
is_of_type(atomic, X) :- !, atomic(X).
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

'$unquantified'(Goal, Goal0, []) :- var(Goal), !, Goal0 = Goal.
'$unquantified'(Vs^Inner, Goal, [Vs|Hidden]) :- !, '$unquantified'(Inner, Goal, Hidden).
'$unquantified'(_:Inner, Goal, Hidden) :- !, '$unquantified'(Inner, Goal, Hidden).
'$unquantified'(Goal, Goal, []).

'$aggregated'(Operation, _) :- var(Operation), !, instantiation_error(Operation).
'$aggregated'(count, 1) :- !.
'$aggregated'(sum(X), X) :- !.
'$aggregated'(max(X), X-[]) :- !.
'$aggregated'(min(X), X-[]) :- !.
'$aggregated'(max(X, Witness), X-Witness) :- !.
'$aggregated'(min(X, Witness), X-Witness) :- !.
'$aggregated'(bag(X), X) :- !.
'$aggregated'(set(X), X) :- !.
'$aggregated'(Operation, _) :- domain_error(aggregate_operation, Operation).

'$aggregate'(count, Found, Count) :- length(Found, Count).
'$aggregate'(sum(_), Found, Sum) :- sum_list(Found, Sum).
'$aggregate'(max(_), Found, Max) :- !, '$best'(>, @>, Found, Max-_).
'$aggregate'(min(_), Found, Min) :- !, '$best'(<, @<, Found, Min-_).
'$aggregate'(max(_, _), Found, max(Max, Witness)) :- '$best'(>, @>, Found, Max-Witness).
'$aggregate'(min(_, _), Found, min(Min, Witness)) :- '$best'(<, @<, Found, Min-Witness).
'$aggregate'(bag(_), Found, Found).
'$aggregate'(set(_), Found, Set) :- sort(Found, Set).

'$put'(t, Key, Value, t(Key, Value, 1, t, t)).
'$put'(t(K, V, H, L, R), Key, Value, Tree) :-
    compare(Order, Key, K),
    (   Order == (<) -> '$put'(L, Key, Value, L1), '$balance'(K, V, L1, R, Tree)
    ;   Order == (>) -> '$put'(R, Key, Value, R1), '$balance'(K, V, L, R1, Tree)
    ;   Tree = t(K, Value, H, L, R)
    ).

'$height'(t, 0).
'$height'(t(_, _, H, _, _), H).

'$entries'(t, Pairs, Pairs).
'$entries'(t(K, V, _, L, R), Pairs, Tail) :- '$entries'(L, Pairs, Here), Here = [K-V|Rest], '$entries'(R, Rest, Tail).

map_assoc(_, t, t).
map_assoc(G, t(K, V, H, L, R), t(K, W, H, L1, R1)) :- map_assoc(G, L, L1), call(G, V, W), map_assoc(G, R, R1).

'$rule_head'(NonTerminal, S0, S, Head) :-
    must_be(callable, NonTerminal),
    (   NonTerminal = _:Local
    ->  '$rule_head'(Local, S0, S, Head)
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
'$body'(_:A, S0, S, Goal) :- !, '$body'(A, S0, S, Goal).
'$body'({Goal}, S0, S, (Goal, S0 = S)) :- !.
'$body'({}, S0, S, S0 = S) :- !.
'$body'(!, S0, S, (!, S0 = S)) :- !.
'$body'([], S0, S, S0 = S) :- !.
'$body'([X|Xs], S0, S, Goal) :- !, '$terminals'([X|Xs], S0, S, Goal).
'$body'(NonTerminal, S0, S, Goal) :- must_be(callable, NonTerminal), '$non_terminal'(NonTerminal, S0, S, Goal).

'$terminals'(List, S0, S, S0 = Input) :- must_be(list, List), append(List, S, Input).

expand_term(Term, Expanded) :-
    (   var(Term) -> Expanded = Term
    ;   '$program_expansion'(Term, Terms)
    ->  ( is_list(Terms) -> maplist('$expand_rule', Terms, Expanded) ; '$expand_rule'(Terms, Expanded) )
    ;   '$expand_rule'(Term, Expanded)
    ).

'$program_expansion'(Term, Terms) :-
    current_predicate(term_expansion/2), Hook = term_expansion(Term, Terms), call(Hook).

'$expand_rule'(Term, Clause) :- ( nonvar(Term), Term = (_ --> _) -> dcg_translate_rule(Term, Clause) ; Clause = Term ).
`;

/** The predicates that have changed since the first release, as they were then. They only check certificates, and never run. */
export const formerLibrary: Extension = { library: new Library([CLAUSES]) };
