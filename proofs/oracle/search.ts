// Textbook SLD resolution: leftmost goal, clauses in order, depth first. It is the meaning that the machine
// is held to, so it shares only the term classes and the reader with it, and prefers plainness to speed.
import {
  type Callable,
  Struct,
  type Term,
  Var,
  argsOf,
  callable,
  isCallable,
  isStruct,
  list,
  nameOf,
  struct,
} from "../../machine/terms/term.js";
import { BUILTINS } from "./builtins.js";
import { type Database, keyOf } from "./database.js";
import { BACKCHAIN, concerns, formOf, headsOf, partsAbout } from "./formulas.js";
import { subtermsOf } from "./inspection.js";
import { PRIVATE } from "./library.js";
import { OutOfScopeError, Thrown, Undecided, programError } from "./stops.js";
import { Substitution, decompose, rebuild } from "./substitution.js";
import { DELAYING, hasVariable, review } from "./waiting.js";

/** A goal, with the number of branches that a cut in it leaves; or the oracle's own work, which may fail. */
type Task = { readonly goal: Term; readonly barrier: number } | (() => boolean) | Catcher;

/** What a branch of the search has besides its tasks and its bindings. */
interface Setting {
  /** The calls of `dif`, `freeze` and `when` that have yet to be settled. */
  readonly waiting: readonly Struct[];
  /** The left sides of the `=>` goals that are being proved, newest first. */
  readonly assumed: readonly Term[];
}

/** Follows the goal of a `catch/3`, so it is among the remaining tasks just as long as that goal runs. */
interface Catcher extends Setting {
  readonly pattern: Term;
  readonly recovery: Term;
  readonly branches: number;
  readonly mark: number;
}

/** The tasks that remain, as a list whose tail the branches share. */
type Tasks = { readonly first: Task; readonly rest: Tasks } | undefined;

/** The ways to do a task, in order. Each is a list of tasks to put in its place. */
type Ways = readonly (readonly Task[])[];

/** What may become of a call's answers. Unless it is "positive", more answers may give fewer results. */
export type Use = "positive" | "committed" | "caught";

/** Where the answers of tabled calls come from. */
export interface Relations {
  answersOf(goal: Term, use: Use): readonly Term[];
}

const TRANSPARENT_TO_CUT = new Set([",", ";", "->", "*->"]);
const CALLS = new Set(["@/1", ...[1, 2, 3, 4, 5, 6, 7, 8].map((arity) => `call/${arity}`)]);
/** A page, a quantifier that is none, and the control constructs. */
const UNASSUMABLE = /^(mod\/1|(forall|copy_term)\/2|!\/0|(\\\+|once)\/1|(catch|findall)\/3)$/;

export class Search {
  readonly bindings = new Substitution();
  /** Whether a ball was caught, and so may be part of a solution. */
  caught = false;
  steps = 0;
  private readonly branches: ({ tasks: Tasks; mark: number } & Setting)[] = [];
  private waiting: Setting["waiting"] = [];
  private assumed: Setting["assumed"] = [];

  constructor(
    private readonly database: Database,
    private nextId: number,
    private readonly relations: Relations,
  ) {}

  /** Calls `found` at each solution. Gives false if the steps ran out first. */
  run(goal: Term, maxSteps: number, found: () => void): boolean {
    this.branch([[{ goal, barrier: 0 }]], undefined);
    return this.exhaust(maxSteps, found);
  }

  /** As `run`, but it starts from the goal's clauses even if it is tabled. */
  runClauses(goal: Term, maxSteps: number, found: () => void): boolean {
    this.branch(this.resolve(goal, keyOf(goal)), undefined);
    return this.exhaust(maxSteps, found);
  }

  private exhaust(maxSteps: number, found: () => void): boolean {
    for (; this.branches.length > 0; this.steps++) {
      if (this.steps >= maxSteps) return false;
      const { tasks, mark, waiting, assumed } = this.branches.pop()!;
      this.bindings.undo(mark);
      const reviewed = review(waiting, this.bindings);
      if (reviewed === undefined) continue;
      this.waiting = reviewed.waiting;
      this.assumed = assumed;
      if (reviewed.woken.length > 0) this.expectNoAssumptions("a goal that wakes");
      if (reviewed.woken.length > 0) this.advance(opaque(reviewed.woken[0]), tasks);
      else if (tasks !== undefined) this.advance(tasks.first, tasks.rest);
      else if (this.waiting.length === 0) found();
      else throw new OutOfScopeError("the oracle cannot judge an answer in which goals still wait");
    }
    return true;
  }

  private advance(task: Task, rest: Tasks): void {
    try {
      this.branch(this.ways(task, rest), rest);
    } catch (error) {
      if (!(error instanceof Thrown) || error instanceof Undecided || !this.recover(error.ball, rest)) throw error;
    }
  }

  private recover(thrown: Term, tasks: Tasks): boolean {
    const ball = this.renaming()(thrown);
    for (; tasks !== undefined; tasks = tasks.rest) {
      const catcher = tasks.first;
      if (!("recovery" in catcher)) continue;
      this.branches.length = catcher.branches;
      this.bindings.undo(catcher.mark);
      this.waiting = catcher.waiting;
      this.assumed = catcher.assumed;
      if (!this.bindings.unify(catcher.pattern, ball)) continue;
      this.branch([[opaque(catcher.recovery)]], tasks.rest);
      this.caught = true;
      return true;
    }
    return false;
  }

  private branch(ways: Ways, rest: Tasks): void {
    for (const way of ways.toReversed()) {
      const tasks = way.reduceRight<Tasks>((rest, first) => ({ first, rest }), rest);
      this.branches.push({ tasks, mark: this.bindings.mark(), waiting: this.waiting, assumed: this.assumed });
    }
  }

  private ways(task: Task, rest: Tasks): Ways {
    if (typeof task === "function") return task() ? [[]] : [];
    if ("recovery" in task) return [[]];
    const { goal, barrier } = task;
    if (goal instanceof Var) return this.call(goal, []);
    const here = (goal: Term): Task => ({ goal, barrier });
    const key = keyOf(this.toCallable(goal));
    const args = isCallable(goal) ? argsOf(goal) : [];
    const [first, second, third] = args;

    if (key === "!/0") return [[this.cutTo(barrier)]];
    if (key === ",/2") return [args.map(here)];
    if (key === ";/2" && isStruct(first, "->", 2))
      return this.ifThenElse(first.args[0], here(first.args[1]), here(second));
    if (key === ";/2" && isStruct(first, "*->", 2))
      return this.softIf(opaque(first.args[0]), here(first.args[1]), here(second));
    if (key === "*->/2") return [[opaque(first), here(second)]];
    if (key === ";/2") return args.map((branch) => [here(branch)]);
    if (key === "->/2") return this.ifThenElse(first, here(second), here("fail"));
    if (key === "\\+/1") return this.ifThenElse(first, here("fail"), here("true"));
    if (key === "\\=/2" && this.waiting.length > 0)
      return this.ifThenElse(struct("=", args), here("fail"), here("true"));
    if (key === "once/1") return this.ifThenElse(first, here("true"), here("fail"));
    if (key === "findall/3") return this.findall(first, second, third);
    if (key === "copy_term/2") return [[() => this.bindings.unify(second, this.copy(first))]];
    if (key === "catch/3")
      return [
        [
          opaque(first),
          {
            pattern: second,
            recovery: third,
            branches: this.branches.length,
            mark: this.bindings.mark(),
            waiting: this.waiting,
            assumed: this.assumed,
          },
        ],
      ];
    if (CALLS.has(key)) return this.call(first, args.slice(1));
    if (key === `${BACKCHAIN}/2`) return this.backchain(first, second, here);
    if (key === "=>/2" && !this.database.defines(key)) return this.assuming(this.bindings.resolve(first), second);

    if (this.database.tabling(key) !== undefined) return this.lookUp(goal, rest);
    const assumed = this.assumed.filter((formula) => concerns(formula, key));
    if (assumed.length > 0) return this.resolveAssumed(assumed, goal, key);
    if (this.database.defines(key)) return this.resolve(goal, key);
    if (key === "exists/2")
      return [[opaque(this.freshened(this.bindings.resolve(first), this.bindings.resolve(second)))]];
    if (DELAYING.has(key)) {
      if (key !== "dif/2") this.expectNoAssumptions("a goal that waits");
      this.waiting = [...this.waiting, goal as Struct];
      return [[]];
    }
    const builtin = BUILTINS.get(key.startsWith(PRIVATE) ? key.slice(PRIVATE.length) : key);
    if (builtin !== undefined) return builtin(this.bindings, ...args) ? [[]] : [];
    return this.resolve(goal, key);
  }

  /** Rule (8) of LinWeb's paper. */
  private assuming(formula: Term, goal: Term): Ways {
    const taken = headsOf(formula)
      .map(keyOf)
      .find((key) => UNASSUMABLE.test(key) || CALLS.has(key) || BUILTINS.has(key));
    if (taken !== undefined) throw new OutOfScopeError(`the oracle cannot assume ${taken}`);
    const outer = this.assumed;
    this.assumed = [formula, ...outer];
    const leave = (): boolean => {
      this.assumed = outer;
      return true;
    };
    return [[opaque(goal), leave]];
  }

  /** Rule (5). An assumed predicate comes before the program's, and hides the library's. */
  private resolveAssumed(formulas: readonly Term[], goal: Term, key: string): Ways {
    const barrier = this.branches.length;
    const ways = formulas.map((formula) => [{ goal: struct(BACKCHAIN, [formula, goal]), barrier }]);
    return this.database.defines(key) ? [...ways, ...this.resolve(goal, key)] : ways;
  }

  /** Rules (1) to (4). */
  private backchain(formula: Term, atom: Term, here: (goal: Term) => Task): Ways {
    const form = formOf(formula);
    if (form === "atom") return [[() => this.bindings.unify(atom, formula)]];
    const [left, right] = (formula as Struct).args;
    const from = (part: Term): Term => struct(BACKCHAIN, [part, atom]);
    if (form === "rule") return [[here(from(left)), here(right)]];
    if (form === "forall") return [[here(from(this.freshened(left, right)))]];
    const parts = partsAbout(formula, keyOf(atom));
    if (form === "several" || parts.length === 1) return parts.map((part) => [here(from(part))]);
    // Neither side's cut may reach the branch on which the other waits, which is the next to be made.
    const barrier = this.branches.length;
    return this.softIf({ goal: from(left), barrier: barrier + 1 }, here("true"), { goal: from(right), barrier });
  }

  /** The term with new variables for those in `names`. */
  private freshened(names: Term, term: Term): Term {
    const [bound, rename] = [new Set(subtermsOf(names)), this.renaming()];
    return rebuild(term, (variable) => (bound.has(variable) ? rename(variable) : variable));
  }

  private expectNoAssumptions(what: string): void {
    if (this.assumed.length > 0) throw new OutOfScopeError(`the oracle cannot judge ${what} inside =>`);
  }

  private lookUp(goal: Term, rest: Tasks): Ways {
    this.expectNoAssumptions("a tabled call");
    const answers = this.relations.answersOf(this.bindings.resolve(goal), useBy(rest));
    return answers.map((answer) => [() => this.bindings.unify(goal, answer)]);
  }

  private resolve(goal: Term, key: string): Ways {
    const clauses = this.database.clauses(key);
    if (clauses === undefined) throw new OutOfScopeError(`the oracle does not know ${key}`);
    const barrier = this.branches.length;
    const candidates = clauses.filter(({ head }) => !this.clashes(goal, head));
    return candidates.map(({ head, body }) => {
      const rename = this.renaming();
      return [() => this.bindings.unify(goal, rename(head)), { goal: rename(body), barrier }];
    });
  }

  /** Spares the copying of a clause that has another constant where the goal has one. */
  private clashes(goal: Term, head: Term): boolean {
    if (!(goal instanceof Struct && head instanceof Struct)) return false;
    return head.args.some((wanted, i) => {
      if (typeof wanted === "object") return false;
      const given = this.bindings.walk(goal.args[i]);
      return !(given instanceof Var) && decompose(given, wanted) === false;
    });
  }

  private call(closure: Term, extra: readonly Term[]): Ways {
    const goal = this.toCallable(this.bindings.resolve(closure));
    return [[{ goal: callable(nameOf(goal), [...argsOf(goal), ...extra]), barrier: this.branches.length }]];
  }

  private ifThenElse(condition: Term, then: Task, otherwise: Task): Ways {
    return [[opaque(condition), this.cutTo(this.branches.length), then], [otherwise]];
  }

  private softIf(condition: Task, then: Task, otherwise: Task): Ways {
    let held = false;
    return [
      [condition, () => (held = true), then],
      [() => !held, otherwise],
    ];
  }

  private findall(template: Term, goal: Term, result: Term): Ways {
    const copies: Term[] = [];
    const collect = (): boolean => {
      copies.push(this.copy(template));
      return false;
    };
    return [[opaque(goal), collect], [() => this.bindings.unify(result, list(copies))]];
  }

  private cutTo(barrier: number): Task {
    return () => {
      this.branches.length = barrier;
      return true;
    };
  }

  private toCallable(goal: Term): Callable {
    if (isCallable(goal)) return goal;
    throw programError(goal instanceof Var ? "instantiation_error" : struct("type_error", ["callable", goal]));
  }

  private copy(term: Term): Term {
    const resolved = this.bindings.resolve(term);
    if (this.waiting.length > 0 && hasVariable(resolved)) throw new OutOfScopeError("the oracle copies no constraints");
    return this.renaming()(resolved);
  }

  /** A function that copies terms, giving each variable the same new one every time. */
  private renaming(): (term: Term) => Term {
    const renamed = new Map<Var, Var>();
    return (term) =>
      rebuild(term, (variable) => {
        if (!renamed.has(variable)) renamed.set(variable, new Var(this.nextId++));
        return renamed.get(variable)!;
      });
  }
}

/** The oracle's own work follows a call only in a condition, a negation or a `findall/3`. */
function useBy(tasks: Tasks): Use {
  let use: Use = "positive";
  for (; tasks !== undefined; tasks = tasks.rest) {
    const task = tasks.first;
    if ("recovery" in task) return "caught";
    if (typeof task === "function" || mayCut(task.goal)) use = "committed";
  }
  return use;
}

function mayCut(goal: Term): boolean {
  const parts = new Set([goal]);
  for (const part of parts)
    if (part instanceof Struct && TRANSPARENT_TO_CUT.has(part.name)) for (const arg of part.args) parts.add(arg);
  return parts.has("!");
}

/** `call/1` sets a barrier of its own, so the one given here is never used. */
function opaque(goal: Term): Task {
  return { goal: struct("call", [goal]), barrier: 0 };
}
