/**
 * Truth in a whole time-stamped model, where only times order a rule's literals: slides 18 and 21 as they stand.
 *
 * `$all_true(Steps, Mode, Last, Latest0, Latest)` holds if the steps are true by the time `Last`, and gives the latest time
 * that it used. In the mode `before(Action, Found, Later)`, one step is that action, which starts at `Last`, and steps may be
 * left for later. The steps that bind variables are taken before those that need them.
 */
export const SLIDES_SEMANTICS = String.raw`
'$unmet'('$rule'(Antecedent, Consequent), Last, Since) :-
  '$all_true'(Antecedent, watch, Last, 1, Since),
  \+ '$all_true'(Consequent, plan, Last, 1, _).

'$supports'('$rule'(Antecedent, Consequent), Action, Start) :-
  '$all_true'(Antecedent, watch, Start, 1, _),
  '$all_true'(Consequent, before(Action, no, []), Start, 1, _).

'$all_true'(Steps, Mode, Last, Latest0, Latest) :-
  (  '$next'(Steps, Mode, Before, Step, After)
  -> '$settle'(Step, Mode, Next, Last, Time, Instead, After),
     append(Before, Instead, Rest),
     Latest1 is max(Latest0, Time),
     ( Next = before(_, _, Later), Next \== Mode, \+ '$had_no_choice'(Later, Last) -> '$could_follow'(Later, Rest, Last) ; true ),
     '$all_true'(Rest, Next, Last, Latest1, Latest)
  ;  Latest = Latest0,
     ( Mode = before(_, Found, Later) -> Found == yes, '$could_follow'(Later, Steps, Last) ; true )
  ).

% To test the later steps is dear, and saves a search only where an event could have been taken as past.
'$had_no_choice'(['$event'(E, _, _)|_], Last) :- \+ ( between(2, Last, T), '$event'(E, _, T) ).

'$next'(Steps, Mode, Before, Step, After) :-
  between(1, 6, Rank), append(Before, [Step|After], Steps), '$rank'(Rank, Step, Mode, Before, After), !.

'$rank'(1, '$or'(_, _), _, _, _).
'$rank'(1, '$test'(Test), _, _, _) :- ground(Test).
'$rank'(1, '$call'(Goal), _, _, _) :- ( Goal = (_ is Value) -> ground(Value) ; Goal = (_ = _) -> true ; ground(Goal) ).
'$rank'(2, '$event'(Event, _, _), before(Action, no, _), _, _) :- \+ Event \= Action.
'$rank'(3, '$event'(_, _, _), _, _, _).
'$rank'(3, '$state'(_, '$holds'(_, _)), _, _, _).
'$rank'(4, '$perform'(_, _, _), _, _, _).
'$rank'(4, '$state'(_, Goal), _, _, _) :- \+ '$only_tests'(Goal).
'$rank'(4, '$composite'(_, _, _), _, _, _).
'$rank'(4, '$call'(Goal), Mode, Before, After) :-
  Goal \= (_ is _), \+ '$awaits_later'(Goal, Mode, Before),
  \+ ( member('$composite'(_, T1, T2), After), '$share'(Goal, T1-T2) ),
  \+ ( ( member('$call'(Result is Value), Before) ; member('$call'(Result is Value), After), \+ '$share'(Goal, Value) ),
       '$share'(Goal, Result) ).
'$rank'(5, '$state'(_, _), _, _, _).
'$rank'(5, '$absent'(_, _, _), _, _, _).
'$rank'(6, Step, Mode, Before, After) :- append(Before, After, Others), \+ '$awaits_later'(Step, Mode, Others).

'$only_tests'(\+ _).
'$only_tests'(('$needs'(Inputs), _)) :- \+ ground(Inputs).

'$awaits_later'(Step, before(_, _, Later), Others) :- Later \== [], ( '$share'(Step, Later) ; member('$call'(Goal), Others), '$share'(Step, Goal) ), !.

'$share'(A, B) :- term_variables(A, As), term_variables(B, Bs), member(X, As), member(Y, Bs), X == Y, !.

'$settle'('$or'(A, B), Mode, Mode, _, 1, Left, Rest) :- !, ( append(A, Rest, Left) ; append(B, Rest, Left) ).
'$settle'('$test'(Test), Mode, Mode, _, 1, Rest, Rest) :- !, Test.
'$settle'('$call'(Goal), Mode, Mode, _, 1, Rest, Rest) :- !, Goal.
'$settle'('$composite'(E, T1, T2), before(Action, Found, Later), Next, Last, 1, ['$test'(T1 =< Last + 1)|Left], Rest) :-
  Next = before(Action, Found, ['$since'(T1), '$since'(T2)|Later]), '$plan'(E, T1, T2, Rest, Left).
'$settle'('$composite'(E, T1, T2), Mode, Mode, _, 1, Left, Rest) :-
  Mode \= before(_, _, _), ( '$plan'(E, T1, T2, Rest, Left) ; Mode == watch, Left = ['$event'(E, T1, T2)|Rest] ).
'$settle'(Step, before(Action, no, Later), before(Action, yes, Later), Last, 1, Rest, Rest) :-
  ( Step = '$event'(Action, T1, T2) ; Step = '$perform'(Action, T1, T2) ), '$is'(T1, Last), '$is'(T2, Last + 1).
'$settle'('$state'(T, Goal), Mode, Mode, Last, Time, Rest, Rest) :-
  '$within'(1, Last, T, Time), ( '$only_tests'(Goal), '$awaits_later'(Goal, Mode, Rest) -> true ; Goal ).
'$settle'(Step, Mode, Mode, Last, End, Rest, Rest) :-
  Step =.. [Kind, E, T1, T2], Kind \== '$composite',
  ( ground(T1) -> '$is'(T2, T1 + 1) ; true ), '$within'(2, Last, T2, End), '$is'(T1, End - 1),
  ( Kind == '$absent' -> \+ '$event'(E, T1, T2) ; '$event'(E, T1, T2) ).
'$settle'(Step, before(Action, Found, Later), before(Action, Found, [Step|Later]), _, 1, Rest, Rest).

% A time may have been unified with an expression.
'$within'(First, Last, T, Time) :- ( compound(T) -> Time is T ; Time = T ), between(First, Last, Time).

% Whether there are times for the steps that are left for later, and for those not yet looked at, that meet the tests.
'$could_follow'(Later, Others, Last) :-
  copy_term(Later-Others, Postponed-Open),
  foldl('$times'(Last), Postponed, Tests, Tests1), foldl('$times'(0), Open, Tests1, []),
  term_variables(Tests, Times),
  foldl('$constraint'(Times), Open, Constraints, Tests),
  include('$is_about'(Times), Constraints, Known),
  findall(Size, ( member(Test, Known), '$number_in'(Test, N), Size is abs(N) + 1 ), Sizes),
  sum_list([2|Sizes], Horizon),
  findall(0, member(_, Times), Zeros),
  \+ \+ '$raise'(Times, Zeros, Known, Horizon).

'$times'(Last, '$state'(T, _), [T >= Last + 1|Rest], Rest) :- !.
'$times'(_, '$since'(T), [T >= 0|Rest], Rest) :- !.
'$times'(Last, '$composite'(_, T1, T2), [T1 >= Last, T2 >= T1|Rest], Rest) :- !.
'$times'(Last, Step, [T1 >= Last, T2 >= T1 + 1, T1 >= T2 - 1|Rest], Rest) :- Step =.. [_, _, T1, T2], !.
'$times'(_, _, Rest, Rest).

'$constraint'(Times, Step, Tests, Rest) :-
  (  Step = '$call'(X is Value), var(X), \+ '$share'(X, Times-Value) -> X = Value, Tests = Rest
  ;  Step = '$call'(X is Y) -> Tests = [X >= Y, Y >= X|Rest]
  ;  Step = '$test'(Test), '$as_bounds'(Test, Bounds) -> append(Bounds, Rest, Tests)
  ;  Tests = Rest
  ).

'$as_bounds'(A >= B, [A >= B]).
'$as_bounds'(A =< B, [B >= A]).
'$as_bounds'(A > B, [A > B]).
'$as_bounds'(A < B, [B > A]).
'$as_bounds'(A =:= B, [A >= B, B >= A]).
'$as_bounds'(A =\= B, [abs(A - B) > 0]).

'$is_about'(Times, Test) :- term_variables(Times-Test, All), All == Times.

'$number_in'(Term, N) :- ( number(Term) -> N = Term ; compound(Term), Term =.. [_|Args], member(Arg, Args), '$number_in'(Arg, N) ).

% From the earliest times up. A test that fails is split into cases until it is linear, and then one of its times is made later.
'$raise'(Times, Values, Tests, Horizon) :-
  (  findall(I, ( Times = Values, once(( nth1(I, Tests, Each), \+ Each )) ), [Index])
  -> nth1(Index, Tests, Test, Others),
     (  '$cases'(Test, Cases)
     -> member(Case-Condition, Cases), '$raise'(Times, Values, [Case, Condition|Others], Horizon)
     ;  Test =.. [_, Large, Small],
        findall(Raised, '$later'(Times, Values, Large - Small, Horizon, Raised), Ways), member(Next, Ways),
        '$raise'(Times, Next, Tests, Horizon)
     )
  ;  true
  ).

'$cases'(Term, Cases) :-
  compound(Term),
  (  Term = max(A, B) -> Cases = [A-(A >= B), B-(B > A)]
  ;  Term = min(A, B) -> Cases = [A-(B >= A), B-(A > B)]
  ;  Term = abs(A) -> Cases = [A-(A >= 0), (-A)-(0 > A)]
  ;  Term =.. [Name|Args], append(Before, [Arg|After], Args), '$cases'(Arg, Inner)
  -> maplist('$in_place'(Name, Before, After), Inner, Cases)
  ).

'$in_place'(Name, Before, After, Arg-Condition, Term-Condition) :- append(Before, [Arg|After], Args), Term =.. [Name|Args].

'$later'(Times, Values, Margin, Horizon, Raised) :-
  findall(M, ( Times = Values, M is Margin ), [Now]),
  nth1(I, Times, Time), '$share'(Time, Margin), nth1(I, Values, Value, Rest),
  Next is Value + 1, nth1(I, Trial, Next, Rest),
  findall(M, ( Times = Trial, M is Margin ), [Then]), Then > Now,
  Enough is Value + max(1, ceiling(float(-Now) / (Then - Now))), Enough =< Horizon,
  nth1(I, Raised, Enough, Rest).
`;
