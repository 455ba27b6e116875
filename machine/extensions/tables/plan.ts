// A body as a chain of steps, each with the way in which it is run inside a table.
import { clausesFrom } from "../../database/clause-table.js";
import { hasCut, isConnective, type Clause } from "../../database/clause.js";
import { codeOf } from "../../engine/builtin.js";
import { INTERNAL } from "../../program/library.js";
import { ByIndicator, type Procedure } from "../../program/procedure.js";
import { COMMITTING, READS } from "../../program/reach.js";
import type { World } from "../../program/world.js";
import { keepSpecimen } from "../../specimens.js";
import type { OwnClause } from "../../terms/ball.js";
import { asIs, variablesOf } from "../../terms/rebuild.js";
import { emptySlots, type Slots } from "../../terms/template.js";
import {
  argsOf,
  callable,
  isCallable,
  isStruct,
  nameOf,
  type Atom,
  type Callable,
  type Term,
  type Var,
} from "../../terms/term.js";
import { tablingOf } from "./declaration.js";
import { slotVariable, tupleOf } from "./variant.js";

export type Route =
  /** The end of a table's body. The step's goal is the answer. */
  | "answer"
  | "cut"
  | "or"
  | "if"
  /** A goal that is known only at run time. */
  | "meta"
  | "unknown"
  /** Left to the engine. */
  | "plain"
  /** The same, for a built-in with at most one solution. */
  | "test"
  /** A call whose clauses are run step by step, since they lead to facts or tables. */
  | "unfold"
  | "facts"
  | "table";

export class Step {
  route: Route | undefined = undefined;
  procedure: Procedure | undefined = undefined;
  /** Whether it looks at something that can change, and does so whole, so that it is worth a fork of its own. */
  needsGuard = false;
  /** For "or" and "if": where each branch starts. */
  branches: { readonly condition: Term; readonly isSoft: boolean; first?: Step; second?: Step } | undefined = undefined;
  /** For the negation of a single call of facts: that call. */
  negated: Step | undefined = undefined;
  /** Whether it or a later step has a cut. No fork can be made before that has been passed. */
  readonly leadsToCut: boolean;
  private empty: Slots | undefined = undefined;
  private slots: readonly number[] | undefined = undefined;

  constructor(
    readonly goal: Term,
    /** `undefined` at the end of a clause. */
    readonly next: Step | undefined,
    /** Its clause, if that is the program's. */
    readonly owner?: OwnClause,
  ) {
    this.leadsToCut = next?.leadsToCut === true || hasCut(goal);
  }

  /** Enough empty slots for its live variables, to be copied. */
  get blank(): Slots {
    return (this.empty ??= emptySlots(this.live.reduce((most, slot) => Math.max(most, slot + 1), 0)));
  }

  /** The slots of the variables that it and the later steps use. */
  get live(): readonly number[] {
    if (this.slots !== undefined) return this.slots;
    const ids = new Set(variablesOf(this.goal).map(({ id }) => id));
    for (let step = this.next; step !== undefined; step = step.next)
      for (const { id } of variablesOf(step.goal)) ids.add(id);
    return (this.slots = [...ids]);
  }
}

/** The body must have been through `toBody`. */
export function chain(body: Term, next: Step | undefined, owner?: OwnClause): Step | undefined {
  for (const pending = [body]; pending.length > 0;) {
    const goal = pending.pop()!;
    if (isStruct(goal, ",", 2)) pending.push(...goal.args);
    else if (goal !== "true") next = new Step(goal, next, owner);
  }
  return next;
}

export function answering(template: Term): Step {
  const step = new Step(template, undefined);
  // An answer is no goal, whatever it looks like.
  return Object.assign(step, { route: "answer", leadsToCut: false });
}

export class Planner {
  private readonly plans = new WeakMap<Clause, Step | undefined>();
  private readonly generalCalls = new ByIndicator<Step>();
  private readonly entries = new Map<Procedure, Step>();
  private readonly endings: Step[] = [];
  private readonly guarded = new Map<Procedure, boolean>();

  constructor(
    private readonly world: World,
    /** Whether facts can change under the tables, so that their calls get forks too. */
    private readonly isLive: boolean,
  ) {}

  planOf(clause: Clause, procedure: Procedure): Step | undefined {
    if (clause.body === "true") return undefined;
    if (!this.plans.has(clause)) this.plans.set(clause, chain(clause.body, undefined, procedure.ownerOf(clause)));
    return this.plans.get(clause);
  }

  /** A call whose arguments are the slots. */
  generalCall(name: Atom, arity: number): Step {
    return this.generalCalls.get(name, arity) ?? this.generalCalls.set(name, arity, stepFor(name, arity));
  }

  /** The same for a tabled procedure, but past its table and into its clauses. */
  entryOf(procedure: Procedure): Step {
    let step = this.entries.get(procedure);
    if (step !== undefined) return step;
    this.entries.set(procedure, (step = stepFor(procedure.name, procedure.arity)));
    return Object.assign(step, { procedure, route: procedure.dynamic && this.isLive ? "facts" : "unfold" });
  }

  /** The answer whose values are the slots. */
  ending(width: number): Step {
    return (this.endings[width] ??= answering(tupleOf(slotVariables(width))));
  }

  route(step: Step): Route {
    const { goal, next, owner, leadsToCut } = step;
    if (goal === "!") return "cut";
    if (isConnective(goal)) {
      const [test, otherwise] = goal.name === ";" ? goal.args : [goal, "fail"];
      const isIf = isStruct(test, "->", 2) || isStruct(test, "*->", 2);
      const [condition, then] = isIf ? test.args : ["true", test];
      const isSoft = isStruct(test, "*->", 2);
      step.branches = { condition, isSoft, first: chain(then, next, owner), second: chain(otherwise, next, owner) };
      step.needsGuard = !leadsToCut && this.reads(condition);
      return isIf ? "if" : "or";
    }
    const [name, { length: arity }] = [nameOf(goal as Callable), argsOf(goal as Callable)];
    const procedure = (step.procedure = this.world.find(name, arity));
    if (procedure === undefined) return "unknown";
    if (codeOf(procedure)?.kind === "test" && !this.reads(goal)) return "test";
    if (isStruct(goal, "\\+", 1)) step.negated = this.callOfFacts(goal.args[0]);
    if (leadsToCut) return "plain";
    if (tablingOf(procedure) !== undefined) return "table";
    if (procedure.dynamic) return this.isLive ? "facts" : "unfold";
    if (procedure.origin === "core" && (procedure.name === "call" || procedure.name === "@")) return "meta";
    // The library's helpers are handed goals too, and nothing says in which arguments.
    const isHelper = name.startsWith(`${INTERNAL}$`);
    if (!isHelper && !this.world.reach.reaches(goal, READS, asIs)) return "plain";
    const commits = procedure.origin !== "user" && (COMMITTING.has(procedure.name) || procedure.shortcut !== undefined);
    const unfolds = procedure.definition?.kind === "clauses" && !commits;
    step.needsGuard = unfolds ? this.readsBeforeCut(procedure) : this.reads(goal);
    return unfolds ? "unfold" : "plain";
  }

  private callOfFacts(goal: Term): Step | undefined {
    const procedure = this.isLive && isCallable(goal) ? this.world.find(nameOf(goal), argsOf(goal).length) : undefined;
    if (!procedure?.dynamic || tablingOf(procedure) !== undefined) return undefined;
    return Object.assign(new Step(goal, undefined), { procedure });
  }

  private reads(goal: Term): boolean {
    return this.isLive && this.world.reach.reaches(goal, READS, asIs);
  }

  private readsBeforeCut(procedure: Procedure): boolean {
    if (!this.isLive || !procedure.clauses.haveCut) return false;
    const reads = (clause: Clause): boolean => {
      for (let step = this.planOf(clause, procedure); step?.leadsToCut; step = step.next)
        if (this.reads(step.goal)) return true;
      return false;
    };
    if (!this.guarded.has(procedure)) this.guarded.set(procedure, clausesFrom(procedure.clauses.all()).some(reads));
    return this.guarded.get(procedure)!;
  }
}

function slotVariables(count: number): Var[] {
  return Array.from({ length: count }, (_, i) => slotVariable(i));
}

function stepFor(name: Atom, arity: number): Step {
  return new Step(callable(name, slotVariables(arity)), undefined);
}

keepSpecimen(Step);
