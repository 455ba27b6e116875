import { OUTSIDE, type Actor } from "../../../machine/state/actor.js";
import type { State } from "../../../machine/state/state.js";
import { Binding, type Variable } from "../../../machine/state/variable.js";
import { seenFrom } from "../../repair/look.js";
import type { AttemptLog, Observed } from "../../rules/attempt-log.js";

/** The inputs and calls that an actor read, and those behind the values that it got from other actors. */
export function grounds(committed: State, attempt: AttemptLog, failed: Actor): Set<Variable> {
  const seenBy = attempt.byReader();
  const given = new Set<Variable>();
  const actors = new Set([failed]);
  const saw = (_: Actor, what: Observed): void => {
    if (!(what instanceof Binding)) return;
    if (what.maker.id === OUTSIDE) given.add(what.variable);
    else actors.add(what.maker);
  };
  for (const actor of actors) {
    for (const what of seenBy.get(actor) ?? []) saw(actor, what);
    // A new actor has its goal from what its parent has just read.
    if (actor.id >= committed.census.nextId) actors.add(actor.parent!);
    if (seenBy.has(actor)) continue;
    for (let read = committed.results.get(actor)?.sight.latest; read !== undefined; read = read.previous)
      seenFrom(committed.board, read.variable, read.position, { saw });
  }
  return given;
}
