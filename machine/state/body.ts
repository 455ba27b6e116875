import { typeError } from "../raised.js";
import { asIs, type Walk } from "../terms/rebuild.js";
import { Struct, Var, isCallable, isStruct, type Term } from "../terms/term.js";
import { FAIL, TRUE, type Subgoal } from "./subgoal.js";

/**
 * Turns a goal term into a subgoal. `walk` sees through bound variables, and `fill` instantiates the
 * arguments when the goal is a clause's template. Throws if any part is not callable.
 */
export function toSubgoal(body: Term, walk: Walk, fill: (argument: Term) => Term = asIs): Subgoal {
  const pending: (Term | Joint)[] = [body];
  const done: Subgoal[] = [];
  while (pending.length > 0) {
    const task = pending.pop()!;
    if (typeof task === "function") {
      const right = done.pop()!;
      done.push(task(done.pop()!, right));
      continue;
    }
    const goal = walk(task);
    if (isStruct(goal, ",", 2)) pending.push(and, goal.args[1], goal.args[0]);
    else if (isStruct(goal, ";", 2)) pending.push(or, goal.args[1], goal.args[0]);
    else if (goal instanceof Var) done.push({ kind: "meta", goal: fill(goal) });
    else if (isCallable(goal)) done.push(simple(goal, fill));
    else throw typeError("callable", fill(body));
  }
  return done[0];
}

type Joint = (left: Subgoal, right: Subgoal) => Subgoal;

const and: Joint = (left, right) => ({ kind: "and", left, right });
const or: Joint = (left, right) => ({ kind: "or", left, right });

function simple(goal: string | Struct, fill: (argument: Term) => Term): Subgoal {
  if (goal === "true") return TRUE;
  if (goal === "fail" || goal === "false") return FAIL;
  if (typeof goal === "string") return { kind: "call", goal };
  const args = goal.args.map(fill);
  if (isStruct(goal, "@", 1)) return { kind: "actor", goal: args[0] };
  if (isStruct(goal, "=", 2)) return { kind: "unify", left: args[0], right: args[1] };
  if (isStruct(goal, ":=", 2)) return { kind: "assign", left: args[0], right: args[1] };
  return { kind: "call", goal: new Struct(goal.name, args, false) };
}
