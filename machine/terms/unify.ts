import { PairStack } from "./pair-stack.js";
import { instantiate, type Slots, type Supply } from "./template.js";
import { Struct, Var, isGround, sameAtomic, type Term } from "./term.js";

/** A substitution under construction. After a failed unification its holder discards it. */
export interface Bindings {
  walk(term: Term): Term;
  /** Binds an unbound variable to a walked term other than itself. False if the occurs check forbids it. */
  bind(variable: Var, value: Term): boolean;
}

export function unify(left: Term, right: Term, bindings: Bindings): boolean {
  let pending: PairStack | undefined;
  for (;;) {
    const a = bindings.walk(left);
    const b = bindings.walk(right);
    if (a === b) {
      // Nothing to add.
    } else if (a instanceof Var) {
      if (!(b instanceof Var && b.id > a.id ? bindings.bind(b, a) : bindings.bind(a, b))) return false;
    } else if (b instanceof Var) {
      if (!bindings.bind(b, a)) return false;
    } else if (a instanceof Struct) {
      if (!sameFunctor(a, b)) return false;
      (pending ??= new PairStack()).pushArguments(a, b);
    } else if (!sameAtomic(a, b)) return false;
    if (pending === undefined || pending.isEmpty()) return true;
    left = pending.pop();
    right = pending.pop();
  }
}

/**
 * Unifies a clause's head with a goal without renaming the head first. The first occurrence of a
 * clause variable just takes the goal's argument, which needs neither a look nor an occurs check.
 */
export function unifyHead(
  head: readonly Term[],
  goal: readonly Term[],
  slots: Slots,
  bindings: Bindings & Supply,
): boolean {
  let pending: Term[] | undefined;
  for (let i = 0; i < head.length || pending?.length;) {
    const nested = pending !== undefined && pending.length > 0;
    const argument = nested ? pending!.pop()! : goal[i];
    const pattern = nested ? pending!.pop()! : head[i++];
    if (pattern instanceof Var) {
      const earlier = slots[pattern.id];
      if (earlier === undefined) slots[pattern.id] = argument;
      else if (!unify(earlier, argument, bindings)) return false;
    } else if (pattern instanceof Struct && !isGround(pattern)) {
      const value = bindings.walk(argument);
      if (value instanceof Var) {
        if (!bindings.bind(value, instantiate(pattern, slots, bindings))) return false;
      } else if (sameFunctor(pattern, value)) pushPairs((pending ??= []), pattern.args, value.args);
      else return false;
    } else if (!unify(pattern, argument, bindings)) return false;
  }
  return true;
}

export function sameFunctor(a: Struct, b: Term): b is Struct {
  return b instanceof Struct && a.name === b.name && a.arity === b.arity;
}

/** Pushes so that the leftmost pair pops first. */
function pushPairs(stack: Term[], left: readonly Term[], right: readonly Term[]): void {
  for (let i = left.length - 1; i >= 0; i--) stack.push(left[i], right[i]);
}
