import { cons, prepend, type List } from "../../collections/list.js";
import { charge } from "../../effort.js";
import type { Attributed } from "../../engine/attributed.js";
import type { Engine } from "../../engine/engine.js";
import type { Frame, Next } from "../../engine/frames.js";
import { callGoal } from "../../engine/interpreter.js";
import { compareTerms } from "../../terms/compare.js";
import { expectBound } from "../../terms/expect.js";
import { blame, domainError } from "../../terms/raised.js";
import { variablesOf } from "../../terms/rebuild.js";
import { Struct, Var, deref, isStruct, struct, type Term } from "../../terms/term.js";
import { Latch, Suspension, isUntold } from "./suspension.js";

/** One call of `when/2`. It is set when its goal has been called. */
class Trigger extends Latch {
  constructor(
    engine: Engine,
    readonly call: Struct,
  ) {
    super(engine);
  }
}

/** One way for the condition to come true: all these, in turn. */
type Way = List<Struct>;

class Awaited extends Suspension {
  readonly hearsAliases = true;

  constructor(
    engine: Engine,
    private readonly trigger: Trigger,
    private readonly way: Way,
  ) {
    super(engine);
  }

  resume(engine: Engine, next: Frame): Next {
    return this.trigger.isSet ? next : advance(engine, next, this.trigger, this.way);
  }

  goal(_: Attributed, told: Set<unknown>): Term | undefined {
    const { trigger } = this;
    return !trigger.isSet && isUntold(told, trigger) ? trigger.call : undefined;
  }
}

export function when(engine: Engine, next: Frame, [condition, goal]: readonly Term[]): Next {
  try {
    checkCondition(condition);
  } catch (error) {
    throw blame(error, "when", 2);
  }
  const trigger = new Trigger(engine, struct("when", [condition, goal]));
  return advance(engine, next, trigger, cons(deref(condition) as Struct, undefined));
}

function checkCondition(root: Term): void {
  for (const pending = [root]; pending.length > 0;) {
    charge(1);
    const condition = expectBound(pending.pop()!);
    if (isStruct(condition, ",", 2) || isStruct(condition, ";", 2)) pending.push(...condition.args);
    else if (!isStruct(condition, "nonvar", 1) && !isStruct(condition, "ground", 1) && !isStruct(condition, "?=", 2))
      throw domainError("when_condition", root);
  }
}

/** Calls the goal if some way holds. Otherwise each waits at its first condition that does not. */
function advance(engine: Engine, next: Frame, trigger: Trigger, first: Way): Next {
  const reached = new Set<Way>();
  for (const ways = [first]; ways.length > 0;) {
    charge(4);
    const way = ways.pop();
    if (way === undefined) {
      trigger.set(engine);
      return callGoal(engine, next, trigger.call.second);
    }
    // Both sides of a disjunction lead to the same rest.
    if (!isUntold(reached, way)) continue;
    const { head, tail } = way;
    const parts = head.args.map(deref);
    if (head.name === ",") ways.push(prepend(parts as Struct[], tail));
    else if (head.name === ";") ways.push(cons(parts[1] as Struct, tail), cons(parts[0] as Struct, tail));
    else if (head.name === "ground" && parts[0] instanceof Struct) {
      const each = variablesOf(parts[0], deref).map((variable) => struct("ground", [variable]));
      ways.push(prepend(each, tail));
    } else {
      const awaited =
        head.name === "?=" ? undecided(engine, parts[0], parts[1]) : parts[0] instanceof Var ? [parts[0]] : [];
      if (awaited.length === 0) ways.push(tail);
      const suspension = new Awaited(engine, trigger, way);
      for (const variable of awaited) suspension.waitFor(variable, engine);
    }
  }
  return next;
}

/** The variables on which it depends whether the terms are equal. */
export function undecided(engine: Engine, left: Term, right: Term): Var[] {
  if (compareTerms(left, right) === 0 || !engine.unifiable(left, right)) return [];
  return variablesOf(struct("-", [left, right]), deref);
}
