/**
 * Truth in a whole time-stamped model, by search over its times. Nothing here knows of cycles, residues or deadlines.
 *
 * `$true(Steps, Mode, Last, Clock0, Clock)` holds if the steps are true, in the order written, by the time `Last`.
 * In the mode `upto(Action, Start)` it holds once that action is a step, and all steps before it are true.
 */
export const SEMANTICS = String.raw`
'$true'([], Mode, _, Clock, Clock) :- Mode \= upto(_, _).
'$true'([Step|Rest], upto(Action, Start), _, Clock, Clock) :-
  ( Step = '$event'(Action, T1, T2) ; Step = '$perform'(Action, T1, T2) ),
  Clock =< Start, '$is'(T1, Start), '$is'(T2, Start + 1),
  \+ ( member('$test'(Test), Rest), ground(Test), \+ Test ).
'$true'(['$composite'(_, T1, _), '$composite'(E, Same, T2)|Rest], upto(Action, Start), Last, Clock0, Clock) :-
  T1 == Same,
  '$true'(['$composite'(E, Same, T2)|Rest], upto(Action, Start), Last, Clock0, Clock).
'$true'([Step|Rest], Mode, Last, Clock0, Clock) :-
  '$step'(Step, Rest, Mode, Last, Clock0, Clock1, Left),
  '$true'(Left, Mode, Last, Clock1, Clock).

'$step'('$state'(T, Goal), Rest, Mode, Last, Clock0, Clock, Rest) :- '$moment'(T, Mode, Last, Clock0, Clock), Goal.
'$step'('$ends'(T), Rest, Mode, Last, Clock0, Clock, Rest) :-
  (  nonvar(T) -> Clock0 =< T, Clock = Clock0
  ;  Mode == watch -> T = Clock0, Clock = Clock0
  ;  '$moment'(T, Mode, Last, Clock0, Clock)
  ).
'$step'('$call'(Goal), Rest, _, _, Clock, Clock, Rest) :- Goal.
'$step'('$test'(Test), Rest, _, _, Clock, Clock, Left) :-
  (  \+ ground(Test), append(Tests, [Next|After], Rest), Next \= '$test'(_)
  -> append(Tests, [Next, '$test'(Test)|After], Left)
  ;  Test, Left = Rest
  ).
'$step'('$or'(A, B), Rest, _, _, Clock, Clock, Left) :- ( append(A, Rest, Left) ; append(B, Rest, Left) ).
'$step'('$if'(T, Goal, A, B), Rest, Mode, Last, Clock0, Clock, Left) :-
  '$moment'(T, Mode, Last, Clock0, Clock),
  ( Goal -> append(A, Rest, Left) ; append(B, Rest, Left) ).
'$step'('$composite'(E, T1, T2), Rest, _, _, Clock, Clock, Left) :- '$plan'(E, T1, T2, Rest, Left).
'$step'('$composite'(E, T1, T2), Rest, watch, _, Clock, Clock, ['$event'(E, T1, T2)|Rest]).
'$step'('$perform'(E, T1, T2), Rest, _, _, Clock, Clock, ['$event'(E, T1, T2)|Rest]).
'$step'('$event'(E, T1, T2), Rest, Mode, Last, Clock0, Clock, Rest) :-
  '$span'(T1, T2, Mode, Last, Clock0, Clock), '$event'(E, T1, T2).
'$step'('$absent'(E, T1, T2), Rest, Mode, Last, Clock0, Clock, Rest) :-
  '$span'(T1, T2, Mode, Last, Clock0, Clock), \+ '$event'(E, T1, T2).

% An antecedent knows of an event when it ends, and a plan makes it when it starts.
'$span'(T1, T2, watch, Last, Clock0, Clock) :- !,
  between(Clock0, Last, Clock), '$is'(T2, Clock), '$is'(T1, Clock - 1).
'$span'(T1, T2, Mode, Last, Clock0, Clock) :- '$moment'(T1, Mode, Last, Clock0, Clock), '$is'(T2, T1 + 1).

% Parallel threads of a plan go back to the time at which they all started.
'$moment'(T, Mode, Last, Clock0, Clock) :- Mode \== watch, ground(T), !, T =< Last, Clock is max(Clock0, T).
'$moment'(T, _, Last, Clock0, Clock) :- between(Clock0, Last, Clock), '$is'(T, Clock).

'$unmet'('$rule'(Antecedent, Consequent), Last, Since) :-
  '$true'(Antecedent, watch, Last, 1, Since),
  \+ '$true'(Consequent, plan, Last, Since, _).

'$supports'('$rule'(Antecedent, Consequent), Action, Start) :-
  '$true'(Antecedent, watch, Start, 1, Since),
  '$true'(Consequent, upto(Action, Start), Start, Since, _).
`;
