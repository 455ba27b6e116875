import type { Part } from "./part.js";

/** A list that a goal extends as it is looked at. Backtracking could not take back a read, so input is read at once. */
export const lazyLists: Part = {
  provides: ["lazy_lists"],
  calls: { "lazy_list/2": [2], "lazy_list/3": [3], "$lazy_slice/2": [2], "$lazy_cell/3": [3] },
  text: String.raw`
lazy_list(Next, List) :-
    must_be(callable, Next),
    ( Next = _:Plain -> true ; Plain = Next ),
    (   memberchk(Plain, [lazy_read_lines(_, _), lazy_read_terms(_, _), lazy_get_codes(_, _)])
    ->  call(Next, List, [])
    ;   Goal = '$lazy_slice'(Next, List), freeze(List, Goal)
    ).

'$lazy_slice'(Next, List) :- call(Next, Slice, Tail), !, ( var(Tail) -> lazy_list(Next, Tail) ; true ), List = Slice.

% Answers show the goal, so it is built as data, which gets no prefix.
lazy_list(Next, State, List) :- Goal = '$lazy_cell'(Next, State, List), freeze(List, Goal).

'$lazy_cell'(Next, State0, List) :-
    ( call(Next, State0, State, X) -> lazy_list(Next, State, Tail), List = [X|Tail] ; List = [] ).

lazy_list_materialize(List) :- ( List = [_|Tail] -> lazy_list_materialize(Tail) ; List = [] ).
lazy_list_length(List, Length) :- lazy_list_materialize(List), length(List, Length).

lazy_get_codes(In, _, Codes, []) :- read_stream_to_codes(In, Codes).
lazy_read_terms(In, _, Terms, []) :- '$file_terms'(In, Terms, []).
lazy_read_lines(In, Options, Lines, []) :- option(as(Type), Options, string), '$lazy_lines'(In, Type, Lines).

'$lazy_lines'(In, Type, Lines) :-
    read_line_to_codes(In, Codes),
    (   Codes == end_of_file -> Lines = []
    ;   Sink =.. [Type, Line], format(Sink, '~s', [Codes]), Lines = [Line|More], '$lazy_lines'(In, Type, More)
    ).
`,
};
