import { charge } from "../effort.js";
import { isConnective } from "../database/clause.js";
import type { Owner } from "../terms/ball.js";
import { asIs } from "../terms/rebuild.js";
import { isCallable, isStruct, packed, struct, type Callable, type Term } from "../terms/term.js";
import { CUT, FAIL, TRUE, cuts, type Subgoal } from "./subgoal.js";

/** `call(Goal)`. */
export function calling(goal: Term, owner?: Owner): Subgoal {
  return { kind: "meta", goal: struct("call", [goal]), owner };
}

/** An actor's goal. Whatever could be ill-formed waits for Rec, so that the error is the actor's own. */
export function goalOf(goal: Term, owner?: Owner): Subgoal {
  return isCallable(goal) && !isConnective(goal) && goal !== "!" ? simple(goal, asIs, owner) : calling(goal, owner);
}

/** Takes its parts off the stack, last first. */
type Joint = (done: Subgoal[]) => Subgoal;

function pair(kind: "and" | "or"): Joint {
  return (done) => {
    const [right, left] = [done.pop()!, done.pop()!];
    return { kind, left, right, cuts: cuts(left) || cuts(right) };
  };
}

function conditional(soft: boolean): Joint {
  return (done) => {
    const [right, left, condition] = [done.pop()!, done.pop()!, done.pop()!];
    return { kind: "if", condition, left, right, soft, cuts: cuts(left) || cuts(right) };
  };
}

const [AND, OR, IF, SOFT_IF] = [pair("and"), pair("or"), conditional(false), conditional(true)];

/** Turns a body that `toBody` has checked into a subgoal. For a clause's template, `fill` renames the arguments. */
export function toSubgoal(body: Term, fill: (argument: Term) => Term = asIs, owner?: Owner): Subgoal {
  const pending: (Term | Joint)[] = [body];
  const done: Subgoal[] = [];
  while (pending.length > 0) {
    charge(1);
    const task = pending.pop()!;
    if (typeof task === "function") done.push(task(done));
    else if (!isConnective(task)) done.push(simple(task as Callable, fill, owner));
    else {
      const [test, otherwise] = task.name === ";" ? task.args : [task, "fail"];
      if (isStruct(test, "->", 2) || isStruct(test, "*->", 2))
        pending.push(test.name === "->" ? IF : SOFT_IF, otherwise, test.args[1], test.args[0]);
      else pending.push(task.name === "," ? AND : OR, task.args[1], task.args[0]);
    }
  }
  return done[0];
}

function simple(written: Callable, fill: (argument: Term) => Term, owner: Owner): Subgoal {
  if (written === "true") return TRUE;
  if (written === "fail" || written === "false") return FAIL;
  if (written === "!") return CUT;
  if (typeof written === "string") return { kind: "call", goal: written, owner };
  // Not `struct`: a goal is no data, so its arguments stay loose.
  const goal = fill === asIs ? written : packed(written.name, written.args.map(fill), false);
  const { name, arity, first, second } = goal;
  if (name === "call") return { kind: "meta", goal, owner };
  if (arity === 1 && name === "@") return { kind: "actor", goal: first, owner };
  if (arity === 1 && name === "\\+") return { kind: "not", goal, owner };
  if (arity === 2 && name === "=") return { kind: "unify", left: first, right: second };
  if (arity === 2 && name === ":=") return { kind: "assign", left: first, right: second };
  if (arity === 3 && (name === "catch" || name === "findall")) return { kind: name, goal, owner };
  return { kind: "call", goal, owner };
}
