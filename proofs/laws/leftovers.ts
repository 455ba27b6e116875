// Between changes a live goal holds its present proof, an index of that proof, and nothing else.
import type { LiveGoal } from "../../index.js";
import { type IdSet, members } from "../../machine/collections/id-set.js";
import { toArray } from "../../machine/collections/list.js";
import { type Actor, OUTSIDE } from "../../machine/state/actor.js";
import type { State } from "../../machine/state/state.js";
import type { Variable } from "../../machine/state/variable.js";
import { type Term, Var } from "../../machine/terms/term.js";
import { subtermsOf } from "../oracle/inspection.js";
import { UNOPENED, follow } from "./follow.js";
import type { Law } from "./verdict.js";
import { underBoth } from "./watch.js";

export const nothingLeftOver: Law = underBoth(function* (sample, options, kind) {
  const atRest = (live: LiveGoal): string | undefined => {
    const { state } = live.repairer;
    return history(state) ?? (kind === "paper" ? spareHolders(live) : (orphans(state) ?? misfiled(state)));
  };
  // Actors that prove blind cannot open most goals with arithmetic, and a goal that is not open holds nothing.
  for (const verdict of follow(sample, options, { atRest }))
    if (verdict !== UNOPENED || kind !== "paper") yield verdict;
});

function history({ census, results }: State): string | undefined {
  for (const actor of members(census.actors)) {
    const result = results.get(actor);
    if (result?.phase !== "proven") return `${actor.name} is ${result?.phase ?? "retired"}, and is still there`;
    if (result.choices ?? result.proof.earlier) return `${actor.name} keeps a choice point or an earlier proof`;
  }
  return undefined;
}

function spareHolders(live: LiveGoal): string | undefined {
  const holders = members(live.repairer.state.census.actors).filter(
    ({ id, parent }) => id > 0 && parent?.id === OUTSIDE,
  );
  const inputs = Object.keys(live.inputs).length;
  return holders.length === inputs ? undefined : `${holders.length} actors hold ${inputs} inputs`;
}

function orphans({ census, results }: State): string | undefined {
  const actors = members(census.actors);
  const children = actors.flatMap((actor) => toArray(results.get(actor)!.continuation.children));
  const orphan = actors.find((actor) => actor.id > 0 && !children.includes(actor));
  if (orphan !== undefined) return `${orphan.name} is no child of a present proof`;
  return children.length === actors.length - 1 ? undefined : "a proof lists a child twice, or one that is gone";
}

type Role = "bindings" | "readers" | "holders";

/** Compares the board with the index that the proofs themselves give. */
function misfiled({ census, results, board }: State): string | undefined {
  const index = new Map<Variable, Record<Role, Set<number>>>();
  const entryOf = (variable: Variable): Record<Role, Set<number>> =>
    index.get(variable) ??
    index.set(variable, { bindings: new Set(), readers: new Set(), holders: new Set() }).get(variable)!;
  const actors: Actor[] = members(census.actors);
  const overrides = new Set<unknown>();
  for (const actor of actors) {
    const { continuation, sight } = results.get(actor)!;
    for (const entry of variablesOf(actor.goal).map(entryOf)) if (actor.id > 0) entry.holders.add(actor.id);
    for (const { variable } of sight.all()) entryOf(variable).readers.add(actor.id);
    for (const binding of toArray(continuation.made))
      if (binding.imposed) overrides.add(binding);
      else entryOf(binding.variable).bindings.add(binding.id);
  }
  for (const [variable, expected] of index) {
    const entry = board.get(variable);
    if (entry?.imposed && entry.imposed.maker.id !== OUTSIDE && !overrides.has(entry.imposed))
      return `an override by ${entry.imposed.maker.name} outlasts the proof that made it`;
    for (const role of ["bindings", "readers", "holders"] as const) {
      const filed = members(entry?.[role] as IdSet<{ readonly id: number }>);
      if (filed.length !== expected[role].size || filed.some(({ id }) => !expected[role].has(id)))
        return `the board's ${role} of a variable are not those of the present proofs`;
    }
  }
  return undefined;
}

function variablesOf(term: Term): Variable[] {
  return subtermsOf(term).filter((part) => part instanceof Var) as Variable[];
}
