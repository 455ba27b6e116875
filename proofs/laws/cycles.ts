// To print or compare a cyclic term would never end, so each run is stopped at the step that makes one.
import { find } from "../../machine/collections/id-set.js";
import type { Transition } from "../../machine/state/draft.js";
import { type State, statusOf } from "../../machine/state/state.js";
import type { Subgoal } from "../../machine/state/subgoal.js";
import type { Variable } from "../../machine/state/variable.js";
import { Struct, type Term, Var, isGround } from "../../machine/terms/term.js";
import type { Strategy } from "../../transitions/rules/strategy.js";
import { bindingAt } from "./view.js";

/** After a step, so many subterms of the last subgoal and the next are searched. An answer is searched in full. */
const GLANCE = 200;

export class CyclicTermError extends Error {
  override readonly name = "CyclicTermError";
}

export function refuseCycles({ label, state }: Transition, before: State, strategy: Strategy): void {
  if (statusOf(state) === "success") {
    const goal = find(state.census.actors, 0)?.goal ?? "true";
    if (isCyclic([goal], (variable) => strategy.valueIn(state, variable as Variable), Infinity))
      throw new CyclicTermError("the answer is a cyclic term");
  }
  const { continuation, sight } = state.running;
  // Until a sweep is over, the bindings that it is about to replace may close a cycle which nobody looks at.
  if (continuation.goals.head.kind === "sweep") return;
  const terms = termsOf(continuation.goals.head);
  if (continuation.subst !== before.running.continuation.subst)
    terms.push(...termsOf(before.running.continuation.goals.head));
  if (terms.length === 0) return;
  const valueOf = (variable: Var): Term | undefined =>
    find(continuation.subst, variable.id)?.value ??
    (strategy.informed ? bindingAt(state, variable, sight.position)?.value : undefined);
  if (isCyclic(terms, valueOf, GLANCE))
    throw new CyclicTermError(`after ${label}, the running actor sees a cyclic term`);
}

function termsOf(subgoal: Subgoal): Term[] {
  if (subgoal.kind === "unify" || subgoal.kind === "assign") return [subgoal.left, subgoal.right];
  return "goal" in subgoal ? [subgoal.goal] : [];
}

function isCyclic(roots: readonly Term[], valueOf: (variable: Var) => Term | undefined, limit: number): boolean {
  const onPath = new Map<Term, boolean>();
  const pending = roots.map((term) => ({ term, leaving: false }));
  while (pending.length > 0 && onPath.size < limit) {
    const { term, leaving } = pending.pop()!;
    if (leaving) onPath.set(term, false);
    else if (onPath.get(term) === true) return true;
    else if (!onPath.has(term) && !isGround(term)) {
      onPath.set(term, true);
      pending.push({ term, leaving: true });
      for (const part of term instanceof Struct ? term.args : [valueOf(term as Var)])
        if (part !== undefined) pending.push({ term: part, leaving: false });
    }
  }
  return false;
}
