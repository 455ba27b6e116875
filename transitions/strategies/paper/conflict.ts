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
  /** Tries the one set that starts from the actors in trouble, which mostly spares the search through all. */
  const clashesWithFirstFit = (actor: Actor): boolean => {
    const unifier = new Unifier(undefined, occursCheck);
    for (const other of [...preferred, ...active, ...proven]) if (other !== actor) satisfy(unifier, made.get(other)!);
    return !satisfy(unifier, made.get(actor)!);
  };
  let agreeing: Actor[][] | undefined;
  /** Condition 2. Each preferred actor disagrees with those kept before it, so only the others need a search. */
  const takesPart = (actor: Actor): boolean =>
    preferred.includes(actor) ||
    clashesWithFirstFit(actor) ||
    (agreeing ??= subsets(makers, consistent)).some((others) => !consistent([...others, actor]));
  const settles = (set: readonly Actor[]): boolean => consistent(makers.filter((actor) => !set.includes(actor)));
  return {
    preferred,
    allowed: () => subsets(proven.filter(takesPart), () => true).filter(settles),
    objection(set) {
      const unproven = set.find((actor) => active.includes(actor));
      if (unproven !== undefined) return `${unproven.name} is not proven`;
      const innocent = set.find((actor) => !made.has(actor) || !takesPart(actor));
      if (innocent !== undefined) return `${innocent.name} takes no part in a conflict`;
      return settles(set) ? undefined : "the other actors would still disagree";
    },
  };
}

/** The subsets that pass a test which every subset of a passing set passes too. */
function subsets<T>(items: readonly T[], test: (subset: readonly T[]) => boolean): T[][] {
  let found: T[][] = [[]];
  for (const item of items) found = found.concat(found.map((subset) => [...subset, item]).filter(test));
  return found;
}
