import type { Part } from "./part.js";

/** Lists of options, each `Name(Value)` or `Name = Value`. The first of a name counts. */
export const option: Part = {
  provides: ["option"],
  text: String.raw`
option(Option, Options) :- select_option(Option, Options, _).

option(Option, Options, Default) :- select_option(Option, Options, _, Default).

select_option(Option, Options, Rest) :- '$option_taken'(Option, Options, Found, Rest), Option = Found.

select_option(Option, Options, Rest, Default) :-
    ( '$option_taken'(Option, Options, Found, Others) -> Option = Found, Rest = Others ; arg(1, Option, Default), Rest = Options ).

'$option_taken'(Option, Options, Found, Rest) :-
    must_be(list, Options),
    functor(Option, Name, Arity), functor(Found, Name, Arity),
    ( selectchk(Found, Options, Rest) -> true ; Arity =:= 1, arg(1, Found, Value), selectchk(Name = Value, Options, Rest) ).

merge_options(New, Old, Merged) :-
    append(New, Old, All), maplist('$option_keyed', All, Pairs), sort(1, @<, Pairs, Firsts), pairs_values(Firsts, Options),
    sort(Options, Merged).

'$option_keyed'(Written, Name/Arity-Option) :-
    ( Written = (Key = Value) -> Option =.. [Key, Value] ; Option = Written ), functor(Option, Name, Arity).
`,
};
