import type { Clause } from "../../database/clause.js";
import type { Transaction } from "../../database/transaction.js";
import type { Runtime } from "../../engine/runtime.js";
import { DYNAMIC, type Procedure } from "../../program/procedure.js";
import { EFFECTS, MUTATES, READS, Reach } from "../../program/reach.js";
import { asIs } from "../../terms/rebuild.js";
import { argsOf, deref, isCallable, nameOf, type Term } from "../../terms/term.js";
import type { Aggregate } from "./aggregate.js";
import type { Forest } from "./forest.js";
import type { ClauseEdit } from "./kept-tables.js";
import { subtree } from "./nodes.js";

/** So few facts are quicker to look up again than to keep. */
const HANDFUL = 8;
const ENGINE_TERMS = { walk: deref };

/** In solutions. A fork is larger, and most of those that a search makes are dead ends. */
export const FORK_WEIGHT = 16;
/** The forks that an aggregate may have in any case, and for each clause and each node of another table. */
const LEAST_FORKS = 2 ** 16;
const FORKS_FOR_A_CLAUSE = 8;

/**
 * Adds to the weight of a new aggregate. True if it is now far larger than the data that it could follow. It is then a
 * search, and keeping each of its branches would cost more than it saves.
 */
export function outgrows(aggregate: Aggregate, weight: number, { world, database }: Runtime, forest: Forest): boolean {
  aggregate.weight += weight;
  if (aggregate.weight < FORK_WEIGHT * LEAST_FORKS + aggregate.allowance) return false;
  let data = 0;
  for (const procedure of world.ownProcedures()) data += database.clausesOf(procedure).size;
  // The other tables' nodes take longer to count, so that waits until the clauses are not enough.
  if (aggregate.allowance > 0) {
    data += forest.size;
    for (let { child } = aggregate; child !== undefined; child = child.sibling) data -= subtree(child).length;
  }
  const allowance = FORK_WEIGHT * FORKS_FOR_A_CLAUSE * (data + 1);
  // Unless it has much more room now, this count would come round again and again.
  const hasGrown = allowance > 1.25 * aggregate.allowance;
  aggregate.allowance = allowance;
  return !hasGrown;
}

/** The rules that a goal has and its program lacks, and what they add to the program's call graph. */
interface OwnRules {
  readonly rules: ReadonlyMap<Clause, Procedure>;
  readonly withEffects: ReadonlySet<Procedure>;
  readonly reach: Reach;
}

/** Decides which of a live goal's aggregates get a table. */
export class Worth {
  private own: OwnRules | undefined = undefined;

  constructor(
    private readonly runtime: Runtime,
    private readonly transaction: Transaction,
  ) {}

  /** A goal with an effect must run whole, and in Prolog's order. One that assigns must have the caller's own terms. */
  keeps(goal: Term): boolean {
    const { reach } = this.own ?? this.runtime.world;
    const barred = EFFECTS | (this.runtime.world.mayMutate ? MUTATES : 0);
    return !this.isHandful(deref(goal)) && reach.reaches(goal, READS, deref) && !reach.reaches(goal, barred, deref);
  }

  /** True if an aggregate that has been kept may have an effect now. */
  meetRules(removed: readonly ClauseEdit[], added: readonly ClauseEdit[]): boolean {
    if (!added.some(isRule) && !removed.some(isRule)) return false;
    const old = this.own;
    const rules = new Map(old?.rules);
    for (const { stored } of removed) rules.delete(stored.clause);
    for (const { procedure, stored } of added.filter(isRule)) rules.set(stored.clause, procedure);
    this.own = this.survey(rules);
    this.transaction.onUndo(() => (this.own = old));
    return [...this.own.withEffects].some((procedure) => !old?.withEffects.has(procedure));
  }

  /** One rule may have its effect through another, so it goes round until it finds no more. */
  private survey(rules: ReadonlyMap<Clause, Procedure>): OwnRules {
    const { world } = this.runtime;
    const withEffects = new Set<Procedure>();
    for (let { reach } = world; ; reach = new Reach(world, (procedure) => (withEffects.has(procedure) ? EFFECTS : 0))) {
      const found = [...rules].filter(
        ([{ body }, owner]) => !withEffects.has(owner) && reach.reaches(body, EFFECTS, asIs),
      );
      if (found.length === 0) return { rules, withEffects, reach };
      for (const [, owner] of found) withEffects.add(owner);
    }
  }

  private isHandful(goal: Term): boolean {
    if (!isCallable(goal)) return false;
    const { world, database } = this.runtime;
    const procedure = world.find(nameOf(goal), argsOf(goal).length);
    if (procedure?.definition !== DYNAMIC) return false;
    let cursor = database.clausesOf(procedure).select(argsOf(goal), ENGINE_TERMS);
    for (let count = 0; count < HANDFUL && cursor?.clause.body === "true"; count++) cursor = cursor.next();
    return cursor === undefined;
  }
}

function isRule({ stored }: ClauseEdit): boolean {
  return stored.clause.body !== "true";
}
