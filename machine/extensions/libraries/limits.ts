// Goals with a limit of their own on time, steps or depth.
import { evaluate } from "../../arithmetic/evaluate.js";
import { Budget, type Limits } from "../../budget.js";
import { clausesFrom } from "../../database/clause-table.js";
import { control, having, test, type Builtin } from "../../engine/builtin.js";
import { HostCursor } from "../../engine/cursors.js";
import type { Engine } from "../../engine/engine.js";
import { ANSWERED, EXHAUSTED } from "../../engine/frames.js";
import { calling } from "../../engine/interpreter.js";
import { LimitError } from "../../errors.js";
import { CHANCE, EFFECTS } from "../../program/reach.js";
import { expectNatural } from "../../terms/expect.js";
import { Float, argsOf, arityOf, callable, isCallable, list, nameOf, struct, type Term } from "../../terms/term.js";
import { DATA, type Part } from "./part.js";

/** `"!"` is a solution that has no alternative. */
type Outcome = "!" | "true" | "false" | "exceeded";

/** Proves the goal once, on the same engine and so with the same constraints, under a tighter budget. */
function proveWithin(engine: Engine, goal: Term, own: Pick<Limits, "maxSteps" | "timeout">): Outcome {
  const { runtime, catcher } = engine;
  const { budget: outer, canWait } = runtime;
  // Its clock must be running while the inner budget is in charge.
  outer.check();
  const [steps, time] = [Math.max(0, outer.remaining), Math.max(0, outer.timeLeft)];
  const inner = new Budget({
    ...outer.limits,
    maxSteps: Math.min(own.maxSteps ?? Infinity, steps),
    timeout: Math.min(own.timeout ?? Infinity, time),
  });
  const barrier = engine.pushChoice(EXHAUSTED);
  // A pause would leave the inner run, which could not be taken up again.
  Object.assign(runtime, { budget: inner, canWait: false });
  try {
    inner.resume();
    if (engine.run(calling(ANSWERED, goal)) !== ANSWERED) return "false";
    const isLast = engine.choice === barrier;
    engine.cut(barrier.below!);
    return isLast ? "!" : "true";
  } catch (error) {
    if (!(error instanceof LimitError) || error.limit === "memory") throw error;
    const isOwn = error.limit === "steps" ? inner.limits.maxSteps! < steps : inner.limits.timeout! < time;
    if (isOwn) {
      runtime.budget = outer;
      for (let each = engine.choice; each !== barrier; each = each.below!)
        if (each.retry.b instanceof HostCursor) each.retry.b.interrupt();
    }
    engine.cut(barrier.below!);
    engine.undo(barrier.trail, barrier.clock);
    if (isOwn) return "exceeded";
    // The outer budget's message names the limit that the user set.
    outer.spend(inner.steps);
    outer.check();
    throw error;
  } finally {
    Object.assign(runtime, { budget: outer, canWait });
    engine.catcher = catcher;
    outer.steps += inner.steps;
  }
}

function limited(limitsOf: (amount: Term) => Limits): Builtin {
  return control((engine, next, [amount, goal, outcome]) =>
    engine.unify(outcome, proveWithin(engine, goal, limitsOf(amount))) ? next : undefined,
  );
}

/** As `Head-Body`, those that may match a call of the program's own. */
function clausesFor(engine: Engine, goal: Term): Term[] {
  if (!isCallable(goal)) return [];
  const procedure = engine.world.find(nameOf(goal), arityOf(goal));
  if (procedure?.origin !== "user" || procedure.definition?.kind !== "clauses") return [];
  return Array.from(clausesFrom(engine.runtime.select(procedure, argsOf(goal), engine)), ({ head, body, size }) =>
    engine.fromTemplate({ term: struct("-", [callable(nameOf(goal), argsOf(head)), body]), size }),
  );
}

function milliseconds(seconds: Term): number {
  const value = evaluate(seconds);
  return Math.max(0, (value instanceof Float ? value.value : Number(value)) * 1000);
}

export const limits: Part = {
  provides: ["time"],
  calls: {
    "call_with_time_limit/2": [DATA, 0],
    "call_with_inference_limit/3": [0],
    "call_with_depth_limit/3": [0],
    "$limit_time/3": [DATA, 0],
    "$limit_steps/3": [DATA, 0],
  },
  builtins: having(EFFECTS | CHANCE, {
    "$limit_time/3": limited((seconds) => ({ timeout: milliseconds(seconds) })),
    "$limit_steps/3": limited((steps) => ({ maxSteps: expectNatural(steps) })),
    "$limit_clauses/2": test((engine, goal, clauses) => {
      const found = clausesFor(engine, goal);
      return found.length > 0 && engine.unify(clauses, list(found));
    }),
  }),
  text: String.raw`
call_with_time_limit(Seconds, Goal) :-
    ( Seconds > 0 -> '$limit_time'(Seconds, catch(Goal, Ball, true), Outcome) ; Outcome = exceeded ),
    ( Outcome == exceeded -> throw(time_limit_exceeded) ; nonvar(Ball) -> throw(Ball) ; Outcome \== false ).

call_with_inference_limit(Goal, Steps, Result) :-
    '$limit_steps'(Steps, catch(Goal, Ball, true), Outcome),
    (   Outcome == exceeded -> Result = inference_limit_exceeded
    ;   nonvar(Ball) -> throw(Ball)
    ;   Outcome \== false, Result = Outcome
    ).

% The set holds each depth that has been reached, so its size is the greatest.
call_with_depth_limit(Goal, Limit, Result) :-
    must_be(integer, Limit),
    empty_nb_set(Depths),
    (   '$limit_body'(Goal, 1, Limit-Depths, Watched), call(Watched), size_nb_set(Depths, Deepest), Result is max(1, Deepest)
    ;   size_nb_set(Depths, Deepest), Deepest > Limit, Result = depth_limit_exceeded
    ).

% One disjunction stands for the clauses, so that a cut in one of them has its usual reach.
'$limit_call'(Goal, Depth, Limit-Depths) :-
    add_nb_set(Depth, Depths),
    Depth =< Limit,
    (   '$limit_clauses'(Goal, Clauses)
    ->  Deeper is Depth + 1, reverse(Clauses, [Last|Others]),
        '$limit_clause'(Goal, Deeper, Limit-Depths, Last, Final),
        foldl('$limit_alternative'(Goal, Deeper, Limit-Depths), Others, Final, All),
        call(All)
    ;   call(Goal)
    ).

'$limit_alternative'(Goal, Depth, State, Clause, Later, ( This ; Later )) :- '$limit_clause'(Goal, Depth, State, Clause, This).

'$limit_clause'(Goal, Depth, State, Head-Body, ( Goal = Head, Watched )) :- '$limit_body'(Body, Depth, State, Watched).

'$limit_body'(Body, Depth, State, Watched) :-
    (   nonvar(Body), memberchk(Body, [(_, _), (_ ; _), (_ -> _), (_ *-> _), \+ _])
    ->  mapargs('$limit_part'(Depth, State), Body, Watched)
    ;   ( Body == ! ; Body == true ) -> Watched = Body
    ;   Watched = '$limit_call'(Body, Depth, State)
    ).

'$limit_part'(Depth, State, Body, Watched) :- '$limit_body'(Body, Depth, State, Watched).
`,
};
