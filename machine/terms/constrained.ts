// Γ has no attributed variables. Where the engine leaves X constrained, X is bound to a *wrapper*: a term around a new
// variable, with the goals that wait. So a constraint is read, kept, withdrawn and saved as any value is. To narrow X is to
// *spend* that wrapper and bind the variable inside, so each variable still has one maker.
import { charge } from "../effort.js";
import { rebuild, type Copies, type Walk } from "./rebuild.js";
import { splitList } from "./expect.js";
import { Struct, Var, isGround, struct, type Term } from "./term.js";

/** Half a surrogate pair, so no text that is read can spell it. */
export const WRAPPER = "$\ud800constrained";

/**
 * The variable; a flag, which is bound once the wrapper is spent; and the list of goals. All the variables of those goals
 * are wrapped with the same flag and list, and occur in the goals bare, so no term leads back to itself.
 */
export type Wrapper = Struct & { readonly args: readonly [inner: Term, spent: Term, goals: Term] };

export function isWrapper(term: Term): term is Wrapper {
  return term instanceof Struct && term.name === WRAPPER;
}

export function wrap(inner: Var, spent: Var, goals: Term): Term {
  return struct(WRAPPER, [inner, spent, goals]);
}

/** A walk for those to whom a constrained variable is just a variable. */
export function unwrapped(term: Term): Term {
  while (isWrapper(term)) term = term.args[0];
  return term;
}

/** The walk, made to go through wrappers too. */
export function throughWrappers(walk: Walk): Walk {
  return (term) => {
    for (term = walk(term); isWrapper(term);) term = walk(term.args[0]);
    return term;
  };
}

/** For a term whose variables have all been followed. */
export function withoutWrappers(term: Term, copies?: Copies): Term {
  return isGround(term) ? term : rebuild(term, unwrapped, undefined, copies);
}

/** One wrapper for each list of goals that the terms reach. `walk` must pass the spent ones by. */
export function wrappersIn(roots: readonly Term[], walk: Walk): Wrapper[] {
  const byFlag = new Map<Term, Wrapper>();
  const seen = new Set<Struct>();
  for (const pending = roots.toReversed(); pending.length > 0;) {
    const term = walk(pending.pop()!);
    if (!(term instanceof Struct) || isGround(term) || seen.has(term)) continue;
    seen.add(term);
    charge(term.args.length);
    if (isWrapper(term)) {
      byFlag.set(walk(term.args[1]), term);
      pending.push(term.args[0]);
    } else for (let i = term.args.length - 1; i >= 0; i--) pending.push(term.args[i]);
  }
  return [...byFlag.values()];
}

export function goalsIn(wrapper: Wrapper): Term[] {
  return splitList(wrapper.args[2]).items;
}
