import { byId } from "../../../machine/collections/id-set.js";
import type { Actor } from "../../../machine/state/actor.js";
import type { Draft } from "../../../machine/state/draft.js";
import type { Binding } from "../../../machine/state/variable.js";
import { Unifier } from "../../../machine/terms/subst.js";
import type { Conflict } from "../../rules/choices.js";
import { satisfy } from "./agreement.js";

/**
 * Definition 3, for bindings that have no joint unifier. "Consistent" means that one unifier covers
 * them all: Definition 1 compares values two at a time, which is unsound.
 */
export function conflictAmong(draft: Draft, bindings: readonly Binding[], occursCheck: boolean): Conflict | undefined {
  const made = new Map<Actor, Binding[]>();
  for (const binding of bindings) {
    if (made.has(binding.maker)) made.get(binding.maker)!.push(binding);
    else made.set(binding.maker, [binding]);
  }
  const makers = [...made.keys()].sort(byId);
  const proven = makers.filter((actor) => draft.phaseOf(actor) === "proven");
  const active = makers.filter((actor) => draft.phaseOf(actor) !== "proven");

  const kept = new Unifier(undefined, occursCheck);
  if (!active.every((actor) => satisfy(kept, made.get(actor)!))) return undefined;
  const preferred = proven.filter((actor) => !satisfy(kept, made.get(actor)!));

  const consistent = (actors: readonly Actor[]): boolean => {
    const unifier = new Unifier(undefined, occursCheck);
    return actors.every((actor) => satisfy(unifier, made.get(actor)!));
  };
  const allowed = (): Actor[][] => {
    const agreeing = subsets(makers, consistent);
    const culprits = proven.filter((actor) => agreeing.some((others) => !consistent([...others, actor])));
    return subsets(culprits, () => true).filter((set) => consistent(makers.filter((actor) => !set.includes(actor))));
  };
  return { preferred, allowed };
}

/** The subsets that pass a test which every subset of a passing set passes too. */
function subsets<T>(items: readonly T[], test: (subset: readonly T[]) => boolean): T[][] {
  let found: T[][] = [[]];
  for (const item of items) found = found.concat(found.map((subset) => [...subset, item]).filter(test));
  return found;
}
