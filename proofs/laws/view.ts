// What an actor sees under the informed strategy, worked out apart from the schemas, so that laws can judge them.
import { members } from "../../machine/collections/id-set.js";
import type { Actor } from "../../machine/state/actor.js";
import { type Position, order } from "../../machine/state/position.js";
import type { Read } from "../../machine/state/read-log.js";
import { type State, resultOf } from "../../machine/state/state.js";
import type { Binding, Variable } from "../../machine/state/variable.js";
import { type Subst, lookUp } from "../../machine/terms/subst.js";
import { type Term, Var } from "../../machine/terms/term.js";
import { decompose, everyPair } from "../oracle/substitution.js";

/** An input or an override, or else the first binding before the position. */
export function bindingAt({ board }: State, variable: Var, position: Position): Binding | undefined {
  const entry = board.get(variable as Variable);
  const earlier = members(entry?.bindings).filter((binding) => order(board, binding.position, position) < 0);
  return entry?.imposed ?? earlier.sort((a, b) => order(board, a.position, b.position))[0];
}

/** Follows a variable to a value, or to an unbound variable. An actor's own values come before the others'. */
export function walkAt(state: State, term: Term, position: Position, own?: Subst): Term {
  for (;;) {
    term = lookUp(own, term);
    const binding = term instanceof Var ? bindingAt(state, term, position) : undefined;
    if (binding === undefined) return term;
    term = binding.value;
  }
}

export function provenActors(state: State): Actor[] {
  return members(state.census.actors).filter((actor) => resultOf(state, actor)?.phase === "proven");
}

/** The running actor, the one that invoked it, and so on to the target. */
export function activeActors(state: State): Actor[] {
  const chain = new Set([state.running.proof.actor]);
  for (const actor of chain) {
    const invoker = resultOf(state, actor)?.proof.invoker;
    if (invoker !== undefined) chain.add(invoker);
  }
  return [...chain];
}

/** The reads of proven actors that would now see something else: all, or those before a position. */
export function staleReads(state: State, before?: Position): Read[] {
  return provenActors(state)
    .flatMap((actor) => resultOf(state, actor)!.sight.all())
    .filter((read) => (before === undefined || order(state.board, read.position, before) < 0) && !holds(state, read));
}

function holds(state: State, { variable, seen, position }: Read): boolean {
  const now = walkAt(state, variable, position);
  if (seen instanceof Var) return now === seen;
  return everyPair(seen, now, (a, b) => a === b || decompose(walkAt(state, a, position), walkAt(state, b, position)));
}
