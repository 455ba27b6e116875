// The runs of an action, by backtracking over its tests, choices and iterations.
import { nextAnswer, type Resumable } from "../../../actors/resumable.js";
import { cons, type List } from "../../../machine/collections/list.js";
import type { Runtime } from "../../../machine/engine/runtime.js";
import { solve } from "../../../machine/engine/solve.js";
import { writeTerm } from "../../../machine/syntax/writer.js";
import { instantiationError, typeError } from "../../../machine/terms/raised.js";
import { Var, argsOf, isGround, isInteger, list, type Callable, type Term } from "../../../machine/terms/term.js";
import { Lowering } from "../check/expressions.js";
import { kindOf } from "../check/types.js";
import {
  actionsOf,
  type Action,
  type Assignment,
  type LocalType,
  type Piece,
  type Rule,
  type Values,
} from "../rule.js";
import { matchFact, substitute, type FactCopy, type Memory } from "./memory.js";
import { SourceScope } from "./sources.js";

export interface Edit {
  readonly adds: boolean;
  readonly fact: FactCopy;
}

/** A point in a run. While it is the one in hand, the memory shows its edits. */
export interface State {
  readonly values: Values;
  readonly edits: List<Edit>;
}

/** `visited` holds the states in which an iteration has begun a turn, so that a cycle ends. */
type Task =
  | Action
  | { readonly kind: "turned"; readonly before: Values }
  | { readonly kind: "again"; readonly body: Action; readonly visited: Map<List<Edit>, Set<string>> };

interface Branch extends State {
  readonly todo: List<Task>;
}

/** The last branch comes by `return`, so that a loop without choices leaves none behind. */
type Branches = Generator<Branch | void, Branch | undefined, void>;

const FITS: Record<LocalType, (value: Term) => boolean> = {
  int: (value) => isInteger(value) || value === "inf",
  real: (value) => kindOf(value) === "number",
  bool: (value) => value === "true" || value === "false",
  symbol: (value) => typeof value === "string",
  term: () => true,
};

/** Yields each of its results, and yields nothing when the runtime must rest. */
export type Results<T> = Generator<T | void, void, void>;

export function expectGround<T extends Term>(term: T): T {
  if (!isGround(term)) throw instantiationError();
  return term;
}

/** Runs the actions of one rule. */
export class Actions {
  private readonly goals = new Map<Piece, Term>();
  private readonly assignments = new Map<Assignment, { goal: Term; results: Var[] }>();
  private readonly assigned: ReadonlySet<number>;

  constructor(
    private readonly rule: Rule,
    private readonly memory: Memory,
    private readonly runtime: Runtime,
  ) {
    const actions = actionsOf(rule);
    const lowering = (): Lowering => new Lowering(memory.world, rule.variables.length);
    const tests = actions.flatMap((action) => ("test" in action ? [action.test] : []));
    for (const test of [rule.condition, rule.postcondition, ...tests]) this.goals.set(test, lowering().goal(test.term));
    for (const action of actions)
      if (action.kind === "assign") this.assignments.set(action, lowering().values(action.values));
    for (const goal of [...this.goals.values(), ...[...this.assignments.values()].map((each) => each.goal)])
      runtime.mentioned |= memory.world.reach.notice(goal);
    this.assigned = new Set([...this.assignments.keys()].flatMap(({ targets }) => targets.map(({ id }) => id)));
  }

  /** The state at the end of each run. Its edits are undone when the next is asked for. */
  *runs(action: Action, from: State): Results<State> {
    const { memory, runtime } = this;
    const start = memory.transaction.mark;
    const choices: { readonly mark: number; readonly branches: Branches }[] = [];
    let branch: Branch | undefined = { ...from, todo: cons<Task>(action, undefined) };
    while (branch !== undefined || choices.length > 0) {
      runtime.budget.spend(1);
      if (runtime.canWait && runtime.budget.overdue) yield;
      if (branch === undefined) {
        const { mark, branches } = choices.at(-1)!;
        memory.transaction.undoTo(mark);
        const drawn = branches.next();
        if (drawn.done === true) choices.pop();
        else if (drawn.value === undefined) yield;
        branch = drawn.value ?? undefined;
      } else {
        const { values, edits, todo }: Branch = branch;
        if (todo === undefined) yield { values, edits };
        else
          choices.push({
            mark: memory.transaction.mark,
            branches: this.step(todo.head, { values, edits, todo: todo.tail }),
          });
        branch = undefined;
      }
    }
    memory.transaction.undoTo(start);
  }

  private *step(task: Task, at: Branch): Branches {
    const next = (...tasks: Task[]): Branch => followedBy(at, tasks);
    const turned: Task = { kind: "turned", before: at.values };
    switch (task.kind) {
      case "test":
        return yield* this.test(task.test, at);
      case "assign":
        return yield* this.assign(task, at);
      case "assert": {
        const fact = this.memory.add(expectGround(substitute(task.fact.term, at.values)));
        return { ...at, edits: cons({ adds: true, fact }, at.edits) };
      }
      case "retract":
        return yield* this.retract(substitute(task.fact.term, at.values), at);
      case "sequence":
        return followedBy(at, task.parts);
      case "choice":
        for (const part of task.parts) yield next(part);
        return undefined;
      case "if":
        return yield* this.test(task.test, next(task.yes), next(task.no));
      case "while":
        return yield* this.test(task.test, next(task.body, turned, task), at);
      case "iterate":
        return next({ kind: "again", body: task.body, visited: new Map() });
      case "again":
        if (!this.isFirstVisit(task.visited, at)) return undefined;
        yield next(task.body, turned, task);
        return at;
      case "turned": {
        // What a turn found by its tests is forgotten, so that the next turn can find it anew.
        const lasts = (id: number): boolean => task.before[id] !== undefined || this.assigned.has(id);
        return { ...at, values: at.values.map((value, id) => (lasts(id) ? value : undefined)) };
      }
      case "block": {
        const values = at.values.slice();
        for (const { id } of task.locals) values[id] = undefined;
        return { ...next(task.body), values };
      }
    }
  }

  private *test(test: Piece, yes: Branch, no?: Branch): Branches {
    if (test.term === "true") return yes;
    const scope = new SourceScope(yes.values.slice(), this.runtime);
    const search = solve(this.goals.get(test)!, this.runtime, scope);
    while (yield* nextAnswer(search, this.runtime)) {
      const own = scope.values().slice(0, this.rule.variables.length);
      const values = own.map((value) => (value !== undefined && isGround(value) ? value : undefined));
      if (!search.more) return { ...yes, values };
      no = undefined;
      yield { ...yes, values };
    }
    return no;
  }

  private *assign(assignment: Assignment, at: Branch): Resumable<Branch | undefined> {
    const { goal, results } = this.assignments.get(assignment)!;
    const scope = new SourceScope(at.values.slice(), this.runtime);
    const search = solve(goal, this.runtime, scope);
    if (!(yield* nextAnswer(search, this.runtime))) return undefined;
    search.close();
    const found = scope.values();
    const values = at.values.slice();
    assignment.targets.forEach(({ id }, i) => {
      const value = (values[id] = expectGround(found[results[i].id]!));
      const { type = "term" } = this.rule.variables[id];
      if (!FITS[type](value)) throw typeError(type, value);
    });
    return { ...at, values };
  }

  private *retract(pattern: Callable, at: Branch): Generator<Branch, undefined> {
    this.memory.read(this.memory.procedureOf(pattern), argsOf(pattern));
    // Copies of a fact are alike, so to take another of them is no other run.
    const tried = new Set<string>();
    for (const fact of this.memory.matching(pattern)) {
      const text = this.key(fact.clause.head);
      if (tried.has(text)) continue;
      tried.add(text);
      this.memory.hide(fact);
      const values = matchFact(pattern, fact.clause.head, at.values)!;
      yield { ...at, values, edits: cons({ adds: false, fact }, at.edits) };
    }
    return undefined;
  }

  private isFirstVisit(visited: Map<List<Edit>, Set<string>>, { values, edits }: State): boolean {
    if (!visited.has(edits)) visited.set(edits, new Set());
    const seen = visited.get(edits)!;
    const key = this.key(list(this.rule.variables.map((_, id) => values[id] ?? new Var(0))));
    return !seen.has(key) && seen.add(key).size > 0;
  }

  /** Equal for equal terms only. */
  key(term: Term): string {
    return writeTerm(term, { operators: this.memory.world.operators, quoted: true, ignoreOps: true });
  }
}

function followedBy(branch: Branch, tasks: readonly Task[]): Branch {
  return { ...branch, todo: tasks.reduceRight<List<Task>>((rest, task) => cons(task, rest), branch.todo) };
}
