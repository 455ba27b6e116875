import { byId, find, insert, members, type IdSet } from "../../machine/collections/id-set.js";
import { cons, prepend, toArray } from "../../machine/collections/list.js";
import type { Actor } from "../../machine/state/actor.js";
import { FailurePoint, type Blame } from "../../machine/state/blame.js";
import type { Draft } from "../../machine/state/draft.js";
import { emptyMemory, type Memory, type Reference, type MemoryKey } from "../../machine/state/memory.js";
import { startOf, type Position } from "../../machine/state/position.js";
import { FAILING, type Goals } from "../../machine/state/subgoal.js";
import type { Variable } from "../../machine/state/variable.js";
import { lookUp } from "../../machine/terms/subst.js";
import { hashOfRoot } from "../../machine/terms/term-set.js";
import { Var } from "../../machine/terms/term.js";
import { earliestStale } from "../repair/sweep.js";
import { draftOf } from "../rules/rules.js";
import { defineSchema } from "../rules/schema.js";
import { hasAllowance, spend } from "./allowance.js";
import { KeyWriter, isSameKey, type Callee } from "./key-writer.js";

/** In tokens. A memory that outgrows this starts again. */
const MOST_REMEMBERED = 2 ** 22;
/** What a failure takes besides its values. */
const FAILURE_SIZE = 32;
/** A failure that is recalled pays for so many searches of the memory that find none. */
const REWARD = 16;

/**
 * α {GL = @M : G},  the same goals have failed before, up to renaming, and the variables blamed then stand as they did
 * ⟶  α {GL := fail : nil}, with the same blame
 *
 * The same goes for a sweep that has come to an actor.
 */
export const Recall = defineSchema({
  label: "Recall",
  on: ["actor", "sweep"],
  unless: ["Inline"],
  optional: true,
  keepsReads: true,
  edges: { proving: "proving" },
  describe: (step) => `has failed before at ${step.object() || step.subject()}, with the same values`,
  apply(state, subgoal, rules) {
    if (state.memory?.calls === undefined) return undefined;
    const next = draftOf(state, rules);
    const actor = subgoal.kind === "sweep" ? earliestStale(next, subgoal)?.position.actor : undefined;
    if (subgoal.kind === "sweep" && actor === undefined) return next.state();
    const callee = subgoal.kind === "actor" ? subgoal : { actor: actor! };
    const blame = recalled(next, callee, actor === undefined ? next.rest : next.goals);
    if (blame === undefined) return next.state();
    next.clues = cons(blame, next.clues);
    if (actor !== undefined) next.clues = cons(new FailurePoint(positionOf(next, callee)), next.clues);
    // As after any child that fails, the actor cannot tell from its reads why it had to go back.
    else next.sight = next.sight.advanced();
    next.goals = FAILING;
    return next.step("Recall", actor);
  },
});

/** The running actor, which is at `redo(γ)`, has found that no proof of γ leads to an answer. */
export function remember(draft: Draft, actor: Actor, blame: Blame): void {
  if (blame.isVague || blame.calledHost || !hasAllowance(draft)) return;
  const { rest } = draft;
  const [callee, after] = rest.head.kind === "restart" ? [{ actor }, rest.tail!] : [{ goal: actor.goal }, rest];
  const memory = draft.memory!;
  const writer = new KeyWriter(draft, positionOf(draft, callee), memory.firstId);
  const situation = writer.situation(callee, after);
  if (situation === undefined) return spend(draft, writer.cost);

  const variables = members(blame.variables);
  const references: Reference[] = variables.filter((each) => writer.isKnown(each)).sort(byId);
  references.forEach((each) => writer.value(each));
  for (const [number, variable] of writer.numbered.entries()) {
    // To bind a private variable takes no look.
    if (draft.isCommon(variable) && find(blame.variables, variable.id) === undefined) continue;
    references.push(number);
    writer.value(number);
  }
  const values = writer.finish();
  const learned = values && withFailure(memory, situation, references, values, blame);
  spend(
    draft,
    writer.cost + variables.length,
    learned && { ...learned, calls: insert(learned.calls, { id: hashOf(draft, callee) }) },
  );
}

function withFailure(old: Memory, key: MemoryKey, references: Reference[], values: MemoryKey, blame: Blame): Memory {
  const memory =
    old.size < MOST_REMEMBERED ? old : { ...emptyMemory(old.firstId), attempt: old.attempt, overhead: old.overhead };
  const known = lookFor(memory.situations, key);
  const patterns = toArray(known?.patterns);
  const same = patterns.find(
    (each) =>
      each.references.length === references.length &&
      each.references.every((reference, i) => reference === references[i]),
  );
  const failure = { ...values, blame: { ...blame, variables: undefined }, attempt: memory.attempt };
  const pattern = { references: same?.references ?? references, failures: insert(same?.failures, failure) };
  const situation = { ...(known ?? key), patterns: cons(pattern, prepend(patterns.filter((each) => each !== same))) };
  const size = memory.size + FAILURE_SIZE + values.tokens.length + (known === undefined ? key.tokens.length : 0);
  return { ...memory, situations: insert(memory.situations, situation), size };
}

function recalled(draft: Draft, callee: Callee, after: Goals): Blame | undefined {
  const memory = draft.memory!;
  if (find(memory.calls, hashOf(draft, callee)) === undefined || !hasAllowance(draft)) return undefined;
  const writer = new KeyWriter(draft, positionOf(draft, callee), memory.firstId);
  const situation = lookFor(memory.situations, writer.situation(callee, after));
  for (let each = situation?.patterns; each !== undefined; each = each.tail) {
    const { references, failures } = each.head;
    const failure = lookFor(failures, writer.values(references));
    if (failure === undefined || (failure.blame.unfreed !== undefined && failure.attempt !== memory.attempt)) continue;
    let variables: IdSet<Variable>;
    for (const reference of references) variables = insert(variables, writer.variableOf(reference));
    spend(draft, -REWARD * writer.cost);
    return { ...failure.blame, variables };
  }
  spend(draft, writer.cost);
  return undefined;
}

function lookFor<T extends MemoryKey>(set: IdSet<T>, key: MemoryKey | undefined): T | undefined {
  const found = key && find(set, key.id);
  return found !== undefined && isSameKey(found, key!) ? found : undefined;
}

function positionOf(draft: Draft, callee: Callee): Position {
  return "goal" in callee ? draft.position : startOf(draft.sightOf(callee.actor).position);
}

function hashOf(draft: Draft, callee: Callee): number {
  const goal = "goal" in callee ? lookUp(draft.subst, callee.goal) : callee.actor.id;
  return goal instanceof Var ? 0 : hashOfRoot(goal);
}
