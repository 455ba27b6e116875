// Unit tests. Between `begin_tests` and `end_tests`, a clause for `test/1,2` becomes one for `'$unit_test'/4`.
import { USER } from "../../database/qualified.js";
import { LoadHistory } from "../../loader/history.js";
import type { Directive, Extension } from "../../program/extension.js";
import { expectAtom, expectList } from "../../terms/expect.js";
import { NIL, isStruct, list, struct, type Atom, type Term } from "../../terms/term.js";
import { DATA, type Part } from "./part.js";

const TEST = "$unit_test";

/** A program has this extension from its first unit on. */
class OpenUnits implements Extension {
  readonly units: { readonly name: Atom; readonly context: Term }[] = [];

  expand(term: Term): Term[] | undefined {
    const unit = this.units.at(-1);
    const [head, body] = isStruct(term, ":-", 2) ? term.args : [term, "true"];
    if (unit === undefined || !(isStruct(head, "test", 1) || isStruct(head, "test", 2))) return undefined;
    const [name, options = NIL] = head.args;
    return [struct(":-", [struct(":", [USER, struct(TEST, [unit.name, unit.context, name, options])]), body])];
  }
}

const beginTests: Directive = ({ world }, name, options = NIL) => {
  const open = world.parts.get(OpenUnits);
  const module = world.parts.get(LoadHistory).current?.module ?? USER;
  open.units.push({ name: expectAtom(name), context: struct("in", [module, list(expectList(options))]) });
  world.declareDynamic(TEST, 4);
  world.use(open);
};

const endTests: Directive = (loader, name) => {
  const closed = loader.world.parts.get(OpenUnits).units.pop()?.name;
  if (closed !== expectAtom(name))
    loader.error(closed === undefined ? "no unit of tests has begun" : `the unit of tests to end is ${closed}`);
};

export const plunit: Part = {
  provides: ["plunit"],
  keeps: [TEST],
  directives: { "begin_tests/1": beginTests, "begin_tests/2": beginTests, "end_tests/1": endTests },
  // The tests can be any goals.
  calls: { "run_tests/0": [0], "run_tests/1": [DATA, 0] },
  text: String.raw`
run_tests :- findall(Unit, distinct(Unit, clause('$unit_test'(Unit, _, _, _), _)), Units), run_tests(Units).

% Its options are about loading and reporting, of which there is one way here.
set_test_options(Options) :- must_be(list, Options).

run_tests(Wanted) :-
    '$unit_list'(Wanted, Specifications),
    maplist('$unit_run', Specifications, Lists),
    append(Lists, Outcomes),
    maplist('$unit_count'(Outcomes), [passed, failed, blocked], [Passed, Failed, Blocked]),
    format(user_error, '% ~d passed, ~d failed, ~d blocked~n', [Passed, Failed, Blocked]),
    Failed =:= 0.

'$unit_count'(Outcomes, Kind, Count) :- aggregate_all(count, member(Kind, Outcomes), Count).

'$unit_list'(Given, List) :- must_be(nonvar, Given), ( is_list(Given) -> List = Given ; List = [Given] ).

'$unit_run'(Specification, Outcomes) :-
    ( Specification = Unit:Tests -> '$unit_list'(Tests, Names) ; Unit = Specification, Names = [_] ),
    ( '$unit_clause'(Unit, Options, _, _, _) -> true ; existence_error(unit_test, Unit) ),
    (   '$unit_skipped'(Unit, Options, Skipped) -> Outcomes = [Skipped]
    ;   '$unit_prepared'(Options, findall(Outcome, ( member(Name, Names), '$unit_outcome'(Unit, Name, Outcome) ), Outcomes)) -> true
    ;   '$unit_reported'(Unit, [], failed('its setup failed', []), Failed), Outcomes = [Failed]
    ).

'$unit_clause'(Unit, UnitOptions, Name, Options, Body) :-
    clause('$unit_test'(Unit, in(Module, OfUnit), Name, Given), Body),
    '$unit_list'(Given, OfTest),
    maplist(maplist('$unit_option'(Module)), [OfUnit, OfTest], [UnitOptions, Options]).

'$unit_option'(Module, Written, Option) :-
    must_be(nonvar, Written),
    (   Module \== user, Written =.. [Name, Goal], memberchk(Name, [condition, setup, cleanup, forall, true])
    ->  Option =.. [Name, Module:Goal]
    ;   Option = Written
    ).

'$unit_outcome'(Unit, Name, Outcome) :-
    '$unit_clause'(Unit, _, Name, Options, Body),
    ( memberchk(forall(Generator), Options) -> call(Generator) ; true ),
    catch('$unit_try'(Unit:Name, Options, Body, Verdict), Ball, Verdict = failed('it threw ~q', [Ball])),
    '$unit_reported'(Unit:Name, Options, Verdict, Outcome).

'$unit_try'(Test, Options, Body, Verdict) :-
    (   '$unit_skipped'(Test, Options, Skipped) -> Verdict = Skipped
    ;   '$unit_prepared'(Options, '$unit_verdict'(Options, Body, Found)) -> Verdict = Found
    ;   Verdict = failed('its setup failed', [])
    ).

'$unit_skipped'(Test, Options, blocked) :- memberchk(blocked(Reason), Options), format(user_error, '% ~w is blocked: ~w~n', [Test, Reason]).
'$unit_skipped'(_, Options, skipped) :- memberchk(condition(Condition), Options), \+ Condition.

'$unit_prepared'(Options, Goal) :-
    % Not option/3, which would take the check X = 3 for an option.
    ( memberchk(setup(Setup), Options) -> true ; Setup = true ),
    ( memberchk(cleanup(Cleanup), Options) -> true ; Cleanup = true ),
    setup_call_cleanup(Setup, once(Goal), Cleanup).

'$unit_verdict'(Options, Body, Verdict) :-
    (   member(Option, Options), '$unit_ball'(Option, Expected)
    ->  catch(( ignore(Body), Verdict = failed('it did not throw ~q', [Expected]) ), Ball, true),
        ( var(Ball) -> true ; subsumes_term(Expected, Ball) -> Verdict = passed ; throw(Ball) )
    ;   ( memberchk(fail, Options) ; memberchk(false, Options) )
    ->  ( call(Body) -> Verdict = failed('it succeeded', []) ; Verdict = passed )
    ;   ( memberchk(all(Check), Options) ; memberchk(set(Check), Options) )
    ->  Check =.. [Comparison, Template, Listed],
        findall(Template, Body, All),
        ( memberchk(set(_), Options) -> sort(All, Found), sort(Listed, Expected) ; Found = All, Expected = Listed ),
        ( maplist(Comparison, Found, Expected) -> Verdict = passed ; Verdict = failed('expected ~q, found ~q', [Expected, Found]) )
    ;   call(Body)
    ->  ( member(Option, Options), '$unit_check'(Option, Check), \+ Check -> Verdict = failed('~q does not hold', [Check]) ; Verdict = passed )
    ;   Verdict = failed('it failed', [])
    ).

'$unit_ball'(throws(Ball), Ball).
'$unit_ball'(error(Formal), error(Formal, _)).
'$unit_ball'(error(Formal, Context), error(Formal, Context)).

'$unit_check'(true(Check), Check).
'$unit_check'(Check, Check) :- functor(Check, Name, 2), memberchk(Name, [=, ==, =:=, =@=]).

'$unit_reported'(Test, Options, failed(Format, Arguments), Outcome) :- !,
    format(atom(Reason), Format, Arguments),
    ( memberchk(fixme(_), Options) -> Kind = warning, Outcome = skipped ; Kind = error, Outcome = failed ),
    print_message(Kind, format('test ~w: ~w', [Test, Reason])).
'$unit_reported'(_, _, Outcome, Outcome).
`,
};
