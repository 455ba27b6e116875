// Γ has no attributed variables. Where the engine leaves X constrained, X is bound to a *wrapper*: a term around a new
// variable, with the goals that wait. So a constraint is read, kept, withdrawn and saved as any value is. Whoever alters
// those goals binds the wrapper's *successor* to the new ones, so each variable still has one maker.
import { charge } from "../effort.js";
import { splitList } from "./expect.js";
import { rebuild, type Walk } from "./rebuild.js";
import { NIL, Struct, Var, isGround, struct, type Term } from "./term.js";

/** With half a surrogate pair, so no text that is read can spell it. */
export const WRAPPER = "$\ud800constrained";

/**
 * All the variables of the goals are wrapped with the same successor and goals. They are bare inside the goals, and unbound
 * for as long as the successor is, so no walk comes back to where it was.
 */
export type Wrapper = Struct & { readonly args: readonly [inner: Term, successor: Term, goals: Term] };

/** The successor of goals that have all run. */
export const NONE_LEFT = NIL;

export function isWrapper(term: Term): term is Wrapper {
  return term instanceof Struct && term.name === WRAPPER;
}

export function wrap(inner: Term, successor: Term, goals: Term): Wrapper {
  return struct(WRAPPER, [inner, successor, goals]) as Wrapper;
}

/** The value of a successor. It wraps the next one, so a walk goes along the chain as it does through any bound variable. */
export function succession(successor: Var, goals: Term): Term {
  return wrap(successor, successor, goals);
}

/**
 * What a wrapper has become: its variable's value, that variable with the latest goals, or the bare variable if no goal is
 * left. `follow` goes through aliases, and stops at a wrapper.
 */
export function latest(wrapper: Wrapper, follow: Walk): Term {
  let inner = follow(wrapper.first);
  for (; isWrapper(inner); inner = follow(wrapper.first)) wrapper = inner;
  if (!(inner instanceof Var)) return inner;
  let [newest, successor] = [wrapper, follow(wrapper.second)];
  for (; isWrapper(successor); successor = follow(newest.second)) newest = successor;
  if (successor === NONE_LEFT) return inner;
  return newest === wrapper ? wrapper : wrap(inner, successor, newest.arg(2));
}

/** A walk for those to whom a constrained variable is just a variable. */
export function unwrapped(term: Term): Term {
  while (isWrapper(term)) term = term.first;
  return term;
}

/** The walk, made to go through wrappers too. */
export function throughWrappers(walk: Walk): Walk {
  return (term) => {
    for (term = walk(term); isWrapper(term);) term = walk(term.first);
    return term;
  };
}

/** For a term whose variables have all been followed. */
export function withoutWrappers(term: Term): Term {
  return isGround(term) ? term : rebuild(term, unwrapped);
}

/** One wrapper for each list of goals that the terms reach. `walk` must give the latest. */
export function wrappersIn(roots: readonly Term[], walk: Walk): Wrapper[] {
  const bySuccessor = new Map<Term, Wrapper>();
  const seen = new Set<Struct>();
  for (const pending = roots.toReversed(); pending.length > 0;) {
    const term = walk(pending.pop()!);
    if (isWrapper(term)) bySuccessor.set(walk(term.second), term);
    else if (term instanceof Struct && !isGround(term) && !seen.has(term)) {
      seen.add(term);
      charge(term.arity);
      for (let i = term.arity - 1; i >= 0; i--) pending.push(term.arg(i));
    }
  }
  return [...bySuccessor.values()];
}

export function goalsIn(wrapper: Wrapper): Term[] {
  return splitList(wrapper.arg(2)).items;
}
