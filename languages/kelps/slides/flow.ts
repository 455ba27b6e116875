// Which steps must wait for which, since Prolog's goals and negations need their variables bound first.
import { variablesOf } from "../../../machine/terms/rebuild.js";
import { argsOf, isCallable, isStruct, list, nameOf, type Struct, type Term } from "../../../machine/terms/term.js";
import type { Var } from "../../../machine/terms/term.js";
import type { Framework } from "../syntax/framework.js";
import { GOAL_ARGUMENTS, conjuncts, keyOf } from "../syntax/shapes.js";
import { isTimed, timesOf } from "../times/steps.js";

/** What a goal's plan does itself, and so cannot learn values from. */
export function isAction({ name, args }: Struct, { words }: Framework): boolean {
  const key = keyOf(args[0]);
  if (name !== "$event") return name === "$perform";
  return words.actions.has(key) && (!words.events.has(key) || variablesOf(args[0]).length === 0);
}

/** The variables of a timed step that stand under a negation or an aggregate, or that a derived fluent needs, less its times. */
export function inputsOf(step: Struct): Var[] {
  const { name, args } = step;
  const closed = (goal: Term): readonly Term[] =>
    isStruct(goal, "$needs", 1)
      ? goal.args
      : isStruct(goal, ";", 2) && !isStruct(goal.first, "->", 2)
        ? []
        : (GOAL_ARGUMENTS.get(keyOf(goal))?.map((i) => (goal as Struct).arg(i)) ?? []);
  const parts = name === "$absent" ? [args[0]] : name === "$state" ? conjuncts(args[1]).flatMap(closed) : [];
  return parts.length === 0 ? [] : variablesOf(list(parts)).filter((variable) => !timesOf(step).includes(variable));
}

/** The steps that are left of a rule or a plan, and the variables that each may yet bind. */
export class Flow {
  private readonly binders = new Map<Var, Struct[]>();

  constructor(
    private readonly steps: readonly Struct[],
    private readonly framework: Framework,
    isPlan: boolean,
  ) {
    for (const step of steps)
      for (const variable of outputsOf(step, isPlan && isAction(step, framework)))
        if (!this.binders.get(variable)?.push(step)) this.binders.set(variable, [step]);
  }

  /** Whether another step may bind one of the variables. */
  awaits(step: Struct, variables: readonly Var[], counts = (_other: Struct): boolean => true): boolean {
    return variables.some((variable) => this.binders.get(variable)?.some((other) => other !== step && counts(other)));
  }

  /** For a timeless step. Calls that share variables keep their written order among themselves, as in Prolog. */
  isReady(step: Struct): boolean {
    const [goal] = step.args;
    if (step.name === "$test") return !this.awaits(step, variablesOf(goal));
    if (isStruct(goal, "is", 2)) return !this.awaits(step, variablesOf(goal.second));
    if (isStruct(goal, "=", 2) || this.isFacts(goal)) return true;
    const own = variablesOf(goal);
    const isOwn = (term: Term): boolean => variablesOf(term).some((variable) => own.includes(variable));
    return !this.awaits(step, own, (other) => {
      if (isTimed(other) || this.steps.indexOf(other) < this.steps.indexOf(step)) return true;
      const [its] = other.args;
      return other.name === "$composite" ? timesOf(other).some(isOwn) : isStruct(its, "is", 2) && !isOwn(its.second);
    });
  }

  private isFacts(goal: Term): boolean {
    const procedure = isCallable(goal) ? this.framework.world.find(nameOf(goal), argsOf(goal).length) : undefined;
    return procedure?.origin === "user" && procedure.definition?.kind === "clauses" && !procedure.clauses.haveRule;
  }
}

function outputsOf(step: Struct, isOwnAction: boolean): Var[] {
  const [first] = step.args;
  if (step.name === "$test") return [];
  if (step.name === "$call") return variablesOf(isStruct(first, "is", 2) ? first.first : first);
  if (isOwnAction && step.name === "$event") return variablesOf(list(timesOf(step)));
  const inputs = inputsOf(step);
  return variablesOf(step).filter((variable) => !inputs.includes(variable));
}
