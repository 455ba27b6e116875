% Changes to a collection, under incremental tabling. The workload adds its facts and rules, result/1 and step/4.
:- set_prolog_flag(table_space, 4_000_000_000).
:- style_check(-singleton).
% Loaded now, so that the time to open does not include it.
:- use_module([library(aggregate), library(apply), library(lists)]).

gives(Right) :- result(Result), Result =:= Right.

take_step(N) :- step(N, Removed, Added, Right), maplist(retract, Removed), maplist(assertz, Added), gives(Right).

bytes(Relations, Bytes) :-
    aggregate_all(sum(Size), (member(Name, Relations), current_predicate(Name, Head), predicate_property(Head, size(Size))), Facts),
    statistics(table_space_used, Tables),
    Bytes is Facts + Tables.
