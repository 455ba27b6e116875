import { charge } from "../effort.js";
import { extendGoal } from "../database/clause.js";
import { control, relation, test, type Builtin, type Builtins } from "../engine/builtin.js";
import type { Engine } from "../engine/engine.js";
import { FAILING, Frame, type ChoicePoint, type Next } from "../engine/frames.js";
import { callGoal, calling } from "../engine/interpreter.js";
import { onBehalfOf, owned, ownerAt } from "../engine/owners.js";
import { fromConstrained, toConstrained } from "../engine/residue.js";
import { HaltError } from "../errors.js";
import { recovering } from "../terms/ball.js";
import { expectInteger, expectPartialList } from "../terms/expect.js";
import { Raised, blame, instantiationError } from "../terms/raised.js";
import type { Template } from "../terms/template.js";
import { Var, callable, deref, list, type Term } from "../terms/term.js";

export const MOST_CALL_ARGUMENTS = 12;

const callN = control((engine, next, args) => callGoal(engine, next, extendGoal(args, deref)));

/** The interpreter knows these constructs. They are here for the goals that name them through `call/N`. */
function construct(name: string): Builtin {
  return control((engine, next, args) => callGoal(engine, next, callable(name, args)));
}

function leaveCatch(engine: Engine, { next, a: choice }: Frame<ChoicePoint>): Next {
  engine.catcher = choice!.catcher;
  if (engine.choice === choice) engine.cut(choice.below!);
  return next;
}

function collect(engine: Engine, { a: template, b: found }: Frame<Term, Template[]>): Next {
  found!.push(toConstrained(engine, template!));
  return undefined;
}

function gather(engine: Engine, { next, a: result, b: found }: Frame<Term, Template[]>): Next {
  return engine.unify(result!, list(found!.map((each) => (charge(1), fromConstrained(engine, each)))))
    ? next
    : undefined;
}

function refute(engine: Engine, { a: barrier }: Frame<ChoicePoint>): Next {
  engine.cut(barrier!);
  return undefined;
}

function recover(engine: Engine, { next, a: recovery }: Frame<Term>): Next {
  return callGoal(engine, onBehalfOf(recovering(ownerAt(next), engine.caught!), next), recovery!);
}

// The frames of `refute` and `collect` fail. They have a `next` only so that an error in their goal finds its owner.
const negation = control((engine, next, [goal]) => {
  const barrier = engine.choice;
  engine.pushChoice(next);
  return callGoal(engine, new Frame(refute, next, barrier), goal);
});

export const controlBuiltins: Builtins = {
  "true/0": test(() => true),
  "fail/0": test(() => false),
  "false/0": test(() => false),
  "!/0": test(() => true),
  ",/2": construct(","),
  ";/2": construct(";"),
  "|/2": construct(";"),
  "->/2": construct("->"),
  "*->/2": construct("*->"),
  "\\+/1": negation,
  "=/2": test((engine, left, right) => engine.unify(left, right)),
  // These get here only where the machine has ruled that no other actor is concerned.
  "@/1": callN,
  ":=/2": test((engine, left, right) => engine.unify(left, right)),
  ...Object.fromEntries(Array.from({ length: MOST_CALL_ARGUMENTS }, (_, i) => [`call/${i + 1}`, callN])),

  "catch/3": control((engine, next, [goal, pattern, recovery]) => {
    const choice = engine.pushChoice(FAILING);
    engine.catcher = { choice, pattern, recovery: new Frame(recover, next, recovery) };
    return calling(new Frame(leaveCatch, next, choice), goal);
  }),

  "throw/1": control((engine, next, [ball]) => {
    const term = deref(ball);
    return engine.recover(
      owned(term instanceof Var ? blame(instantiationError(), "throw", 1) : new Raised(term), next),
    );
  }),

  "findall/3": control((engine, next, [template, goal, result]) => {
    expectPartialList(result);
    const found: Template[] = [];
    engine.pushChoice(new Frame(gather, next, result, found));
    return callGoal(engine, new Frame(collect, next, template, found), goal);
  }),

  "repeat/0": relation(() => ({ next: () => ({ done: false, value: true }) })),

  "halt/0": test(() => {
    throw new HaltError(0);
  }),

  "halt/1": test((_, status) => {
    throw new HaltError(Number(expectInteger(status)));
  }),
};
