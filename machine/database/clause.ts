import { charge } from "../effort.js";
import { instantiationError, typeError } from "../terms/raised.js";
import { tooDeep, type Walk } from "../terms/rebuild.js";
import { toTemplate } from "../terms/template.js";
import { Struct, Var, argsOf, callable, isCallable, isStruct, nameOf, struct } from "../terms/term.js";
import type { Callable, Term } from "../terms/term.js";

/** A template: its variables are numbered below `size`. Its body has been through `toBody`. */
export interface Clause {
  readonly head: Callable;
  readonly body: Term;
  readonly size: number;
}

/** Copies a term out of a proof, or out of the reader, as a clause. */
export function toClause(term: Term, walk: Walk): Clause {
  const { term: copy, size } = toTemplate(term, walk);
  const [head, body] = isStruct(copy, ":-", 2) ? copy.args : [copy, "true"];
  if (head instanceof Var) throw instantiationError();
  if (!isCallable(head)) throw typeError("callable", head);
  return { head, body: toBody(body, walk), size };
}

export function isConnective(term: Term): term is Struct & { readonly connective: true } {
  if (!(term instanceof Struct) || term.args.length !== 2) return false;
  return term.name === "," || term.name === ";" || term.name === "->" || term.name === "*->";
}

/** Whether a body has a cut that takes its clause's alternatives. One in a condition does not. */
export function hasCut(body: Term): boolean {
  if (!isConnective(body)) return body === "!";
  for (const pending: Term[] = [body]; pending.length > 0;) {
    const goal = pending.pop()!;
    if (goal === "!") return true;
    if (!isConnective(goal)) continue;
    if (goal.name === "," || goal.name === ";") pending.push(goal.args[0]);
    pending.push(goal.args[1]);
  }
  return false;
}

/** A bar that a program has declared as an operator still means `;` in a body. */
function withoutBar(goal: Term): Term {
  return isStruct(goal, "|", 2) ? struct(";", goal.args) : goal;
}

const MOST_PENDING = 10_000_000;

/** ISO's conversion of a term to a body: every goal in it is callable, and a variable `G` becomes `call(G)`. */
export function toBody(root: Term, walk: Walk): Term {
  const simple = (goal: Term): Term => {
    if (goal instanceof Var) return struct("call", [goal]);
    if (!isCallable(goal)) throw typeError("callable", root);
    return goal;
  };
  const first = withoutBar(walk(root));
  if (!isConnective(first)) return simple(first);
  const pending: (Term | { readonly joint: Struct })[] = [first];
  const done: Term[] = [];
  while (pending.length > 0) {
    charge(1);
    const task = pending.pop()!;
    if (typeof task === "object" && "joint" in task) {
      const { joint } = task;
      const [right, left] = [done.pop()!, done.pop()!];
      done.push(left === joint.args[0] && right === joint.args[1] ? joint : struct(joint.name, [left, right]));
      continue;
    }
    const goal = withoutBar(walk(task));
    if (!isConnective(goal)) done.push(simple(goal));
    else if (pending.push({ joint: goal }, goal.args[1], goal.args[0]) > MOST_PENDING) throw tooDeep();
  }
  return done[0];
}

/** The goal that `call/N` makes of its arguments. There are no modules, so `M:G` is `G`. */
export function extendGoal(args: readonly Term[], walk: Walk): Term {
  let closure = walk(args[0]);
  while (isStruct(closure, ":", 2)) closure = walk(closure.args[1]);
  if (args.length === 1) return closure;
  if (closure instanceof Var) throw instantiationError();
  if (!isCallable(closure)) throw typeError("callable", closure);
  return callable(nameOf(closure), argsOf(closure).concat(args.slice(1)));
}
