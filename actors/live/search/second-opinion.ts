import { BlownFuse } from "../../../machine/budget.js";
import { toArray } from "../../../machine/collections/list.js";
import { clausesFrom } from "../../../machine/database/clause-table.js";
import { chargingTo } from "../../../machine/effort.js";
import { Answers, type Outcome } from "../../../machine/engine/answers.js";
import { Runtime } from "../../../machine/engine/runtime.js";
import { ASSIGNMENT, EFFECTS, Reach } from "../../../machine/program/reach.js";
import { Dependency, type Variable } from "../../../machine/state/variable.js";
import { asIs } from "../../../machine/terms/rebuild.js";
import { struct, type Term } from "../../../machine/terms/term.js";
import type { Inputs } from "../../../transitions/rules/strategy.js";
import { GoalVariable } from "../../goal.js";
import type { Machine } from "../../machine.js";
import { mayFetch } from "../../sources/builtins.js";
import type { OwnFacts } from "../facts/own-facts.js";
import { searching, type Work } from "../work.js";
import { isPure } from "./pure.js";

export interface NoAnswer {
  readonly kind: "none";
  /** The inputs and the calls that were read. */
  readonly grounds: readonly Variable[];
}

/** It is undecided if it needs more steps, or may not be asked. It is useless if it throws, or its "no" proves nothing. */
export type Opinion = NoAnswer | { readonly kind: "answer" | "undecided" | "useless" };

const USELESS: Opinion = { kind: "useless" };

/** What plain Prolog makes of the goal in so many steps, with the new inputs and on the facts as the change has left them. */
export function* secondOpinion(machine: Machine, facts: OwnFacts, inputs: Inputs, steps: number): Work<Opinion> {
  const { goal, rules } = machine;
  const { world, budget, listener, features } = rules.runtime;
  if (chargingTo(budget, () => leavesTraces(machine, facts))) return { kind: "undecided" };
  const changed = new Map<Term, Term | undefined>(inputs);
  const walk = (term: Term): Term =>
    (changed.has(term) ? changed.get(term) : term instanceof GoalVariable ? term.input : term) ?? term;
  // A runtime of its own, so that the fuse leaves none of the goal's tables half done.
  const runtime = new Runtime(world, budget, facts, listener);
  const answers = Answers.of(struct("call", [goal.term]), { walk, isLoose: () => false }, goal.fresh, runtime);
  let outcome: Outcome | undefined;
  budget.fuse = budget.steps + steps;
  try {
    yield searching({ next: () => ((outcome = answers.first()) === undefined ? "paused" : "answer") }, runtime);
  } catch (error) {
    if (error instanceof BlownFuse) return { kind: "undecided" };
    throw error;
  } finally {
    budget.fuse = Infinity;
    runtime.giveUp();
  }
  if (outcome!.kind !== "none") return outcome!.kind === "answer" ? { kind: "answer" } : USELESS;
  // An override can rescue a goal that plain Prolog fails, but not a pure one.
  const mayOverride = world.reach.reaches(goal.term, features & ASSIGNMENT, asIs);
  if (mayOverride && !chargingTo(budget, () => isPure(goal.term, runtime))) return USELESS;
  const read = toArray(answers.looked) as Variable[];
  return { kind: "none", grounds: read.filter((each) => each instanceof Dependency || walk(each) !== each) };
}

/** Whether somebody could tell that the goal has been run: it can write, call the host or fetch from a source. */
function leavesTraces({ goal, rules: { world } }: Machine, facts: OwnFacts): boolean {
  const reach = new Reach(world, (procedure) => (mayFetch(procedure) ? EFFECTS : 0));
  // The goal's dynamic rules need not be the program's.
  const withRules = new Set(world.ownProcedures().filter(({ dynamic, clauses }) => dynamic && clauses.haveRule));
  for (const { clauses } of facts.ruleSets.values()) for (const { procedure } of clauses) withRules.add(procedure);
  const bodies = [...withRules].flatMap((each) => clausesFrom(facts.clausesOf(each).all()).map(({ body }) => body));
  return [goal.term, ...bodies].some((each) => each !== "true" && reach.reaches(each, EFFECTS, asIs));
}
