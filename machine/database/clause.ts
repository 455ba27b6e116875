import { charge } from "../effort.js";
import { instantiationError, typeError } from "../terms/raised.js";
import { asIs, tooDeep, type Walk } from "../terms/rebuild.js";
import { toTemplate } from "../terms/template.js";
import { Struct, Var, argsOf, callable, isCallable, isStruct, nameOf, struct } from "../terms/term.js";
import type { Atom, Callable, Term } from "../terms/term.js";
import { USER, inModule, qualifiedName, stripModule } from "./qualified.js";

/** A template: its variables are numbered below `size`. Its body has been through `toBody`. */
export interface Clause {
  readonly head: Callable;
  readonly body: Term;
  readonly size: number;
}

/** Copies a term out of a proof, or out of the reader, as a clause. */
export function toClause(term: Term, walk: Walk): Clause {
  const { term: copy, size } = toTemplate(term, walk);
  if (!isStruct(copy, ":-", 2)) return { head: expectHead(copy), body: "true", size };
  return { head: expectHead(copy.first), body: toBody(copy.second, walk), size };
}

function expectHead(head: Term): Callable {
  if (head instanceof Var) throw instantiationError();
  if (!isCallable(head)) throw typeError("callable", head);
  return head;
}

/** `M:(Head :- Body)` puts both in M, and `(M:Head :- Body)` only the head. If M is no atom, it is a clause of `:/2`. */
export interface ClauseParts {
  readonly headModule: Atom;
  readonly head: Callable;
  readonly bodyModule: Atom;
  readonly body: Term;
}

export function partsOf(module: Atom, term: Term, walk: Walk): ClauseParts {
  const [bodyModule, clause] = stripModule(module, term, walk);
  const [written, body] = isStruct(clause, ":-", 2) ? clause.args : [clause, "true"];
  const [headModule, head] = stripModule(bodyModule, written, walk);
  return { headModule, head: expectHead(head), bodyModule, body: walk(body) };
}

/** From `M:Head` to a qualified name, by which the world finds the procedure even if it stores it by the plain one. */
export function unqualified(clause: Clause): Clause {
  if (!isStruct(clause.head, ":", 2)) return clause;
  const term = clause.body === "true" ? clause.head : struct(":-", [clause.head, clause.body]);
  const { headModule, head, bodyModule, body } = partsOf(USER, term, asIs);
  return {
    head: headModule === USER ? head : callable(qualifiedName(headModule, nameOf(head)), argsOf(head)),
    body: toBody(body === "true" ? body : inModule(bodyModule, body), asIs),
    size: clause.size,
  };
}

/** For a procedure that was reached by another name than the one that it is stored under. */
export function underName(clause: Clause, name: Atom): Clause {
  return nameOf(clause.head) === name ? clause : { ...clause, head: callable(name, argsOf(clause.head)) };
}

export function isConnective(term: Term): term is Struct & { readonly connective: true } {
  if (!(term instanceof Struct) || term.arity !== 2) return false;
  return term.name === "," || term.name === ";" || term.name === "->" || term.name === "*->";
}

/** Whether a body has a cut that takes its clause's alternatives. One in a condition does not. */
export function hasCut(body: Term): boolean {
  if (!isConnective(body)) return body === "!";
  for (const pending: Term[] = [body]; pending.length > 0;) {
    const goal = pending.pop()!;
    if (goal === "!") return true;
    if (!isConnective(goal)) continue;
    if (goal.name === "," || goal.name === ";") pending.push(goal.first);
    pending.push(goal.second);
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
      done.push(left === joint.first && right === joint.second ? joint : struct(joint.name, [left, right]));
      continue;
    }
    const goal = withoutBar(walk(task));
    if (!isConnective(goal)) done.push(simple(goal));
    else if (pending.push({ joint: goal }, goal.second, goal.first) > MOST_PENDING) throw tooDeep();
  }
  return done[0];
}

/** The goal that `call/N` makes of its arguments. That of `M:Closure` is `M:Goal`, unless the module can make no difference. */
export function extendGoal(args: readonly Term[], walk: Walk, keepsModule = true): Term {
  let closure = walk(args[0]);
  if (!keepsModule) while (isStruct(closure, ":", 2)) closure = walk(closure.second);
  if (args.length === 1) return closure;
  let module: Term = USER;
  for (; isStruct(closure, ":", 2); closure = walk(closure.second), charge(1)) module = walk(closure.first);
  if (closure instanceof Var) throw instantiationError();
  if (!isCallable(closure)) throw typeError("callable", closure);
  const goal = callable(nameOf(closure), argsOf(closure).concat(args.slice(1)));
  return module === USER ? goal : struct(":", [module, goal]);
}
