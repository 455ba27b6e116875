/** Predicates that call a goal, and lambdas. */
export const control: string = String.raw`
once(Goal) :- call(Goal), !.

ignore(Goal) :- ( call(Goal) -> true ; true ).

not(Goal) :- \+ Goal.

forall(Condition, Action) :- \+ ( Condition, \+ Action ).

apply(Closure, Arguments) :- must_be(list, Arguments), Goal =.. [call, Closure|Arguments], call(Goal).

assertion(Goal) :- ( \+ \+ catch(Goal, _, fail) -> true ; throw(error(assertion_failed(Goal), _)) ).

time(Goal) :-
    Start is cputime,
    ( call(Goal) *-> '$report_time'(Start) ; '$report_time'(Start), fail ).

'$report_time'(Start) :- Seconds is cputime - Start, format(user_error, '% ~3f seconds~n', [Seconds]).

% Only the engine hears of a cut, and only small steps can override. So a goal that may override is proved once.
setup_call_cleanup(Setup, Goal, Cleanup) :-
    once(Setup),
    must_be(callable, Cleanup),
    ( '$may_override'(Goal) -> '$once_cleanup'(Goal, Cleanup) ; '$call_cleanup'(Goal, Cleanup) ).

'$once_cleanup'(Goal, Cleanup) :-
    (   catch(Goal, Ball, ( ignore(catch(Cleanup, _, true)), throw(Ball) ))
    ->  ignore(Cleanup)
    ;   ignore(Cleanup), fail
    ).

call_cleanup(Goal, Cleanup) :- setup_call_cleanup(true, Goal, Cleanup).

with_output_to(Sink, Goal) :-
    must_be(nonvar, Sink),
    ( \+ \+ '$fill_sink'(Sink, _, _) -> true ; domain_error(output_sink, Sink) ),
    '$begin_capture',
    '$once_cleanup'(Goal, '$end_capture'(Text)),
    '$fill_sink'(Sink, Text, Filling),
    call(Filling).

'$fill_sink'(atom(Atom), Text, Atom = Text).
'$fill_sink'(string(Atom), Text, Atom = Text).
'$fill_sink'(codes(Codes), Text, atom_codes(Text, Codes)).
'$fill_sink'(chars(Chars), Text, atom_chars(Text, Chars)).

'>>'(Ps, Body) :- '$lambda'(Ps, Body, []).
'>>'(Ps, Body, A) :- '$lambda'(Ps, Body, [A]).
'>>'(Ps, Body, A, B) :- '$lambda'(Ps, Body, [A, B]).
'>>'(Ps, Body, A, B, C) :- '$lambda'(Ps, Body, [A, B, C]).
'>>'(Ps, Body, A, B, C, D) :- '$lambda'(Ps, Body, [A, B, C, D]).
'>>'(Ps, Body, A, B, C, D, E) :- '$lambda'(Ps, Body, [A, B, C, D, E]).
'>>'(Ps, Body, A, B, C, D, E, F) :- '$lambda'(Ps, Body, [A, B, C, D, E, F]).
'>>'(Ps, Body, A, B, C, D, E, F, G) :- '$lambda'(Ps, Body, [A, B, C, D, E, F, G]).

'$lambda'(Head, Body, Arguments) :-
    ( nonvar(Head), Head = Shared/Parameters -> true ; Parameters = Head ),
    ( is_list(Parameters) -> true ; must_be(list, Parameters) ),
    copy_term(Shared-Parameters-Body, Shared-Fresh-Goal),
    '$pass'(Fresh, Arguments, Goal, Head>>Body).

'$pass'([], [], Goal, _) :- call(Goal).
'$pass'([], [A|As], Goal, _) :- apply(Goal, [A|As]).
'$pass'([_|_], [], _, Lambda) :- domain_error(lambda_parameters, Lambda).
'$pass'([P|Ps], [A|As], Goal, Lambda) :- P = A, '$pass'(Ps, As, Goal, Lambda).
`;
