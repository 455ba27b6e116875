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
  for (let i = 0; i < head.length; i++) if (!unifyPart(head[i], goal[i], slots, bindings, DEEPEST)) return false;
  return true;
}

/** So many levels of a head are taken apart by recursion. A list's tail is on the level of the list. */
const DEEPEST = 64;

const unifyPart = (
  pattern: Term,
  argument: Term,
  slots: Slots,
  bindings: Bindings & Supply,
  levels: number,
): boolean => {
  while (pattern instanceof Struct && !isGround(pattern) && pattern.arity > 0) {
    if (levels === 0) return unify(instantiate(pattern, slots, bindings), argument, bindings);
    const value = bindings.walk(argument);
    if (value instanceof Var) return bindings.bind(value, instantiate(pattern, slots, bindings));
    if (!sameFunctor(pattern, value)) return false;
    const last = pattern.arity - 1;
    for (let i = 0; i < last; i++)
      if (!unifyPart(pattern.arg(i), value.arg(i), slots, bindings, levels - 1)) return false;
    pattern = pattern.arg(last);
    argument = value.arg(last);
  }
  if (!(pattern instanceof Var)) return unify(pattern, argument, bindings);
  const earlier = slots[pattern.id];
  if (earlier !== undefined) return unify(earlier, argument, bindings);
  slots[pattern.id] = argument;
  return true;
};

export function sameFunctor(a: Struct, b: Term): b is Struct {
  return b instanceof Struct && a.name === b.name && a.arity === b.arity;
}
