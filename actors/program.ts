import { Budget, type Limits } from "../machine/budget.js";
import { Runtime } from "../machine/engine/runtime.js";
import { tabling } from "../machine/extensions/tables/extension.js";
import type { TableRules } from "../machine/extensions/tables/ranks.js";
import { standardProlog } from "../machine/library/standard.js";
import { consult } from "../machine/loader/consult.js";
import type { Source } from "../machine/loader/sources.js";
import type { Extension } from "../machine/program/extension.js";
import type { Host } from "../machine/program/host.js";
import type { Layer } from "../machine/program/layer.js";
import { World } from "../machine/program/world.js";
import { Reader, SyntaxFault, type Syntax } from "../machine/syntax/reader.js";
import { asIs } from "../machine/terms/rebuild.js";
import { toTemplate, type Template } from "../machine/terms/template.js";
import { AttemptLog } from "../transitions/rules/attempt-log.js";
import { assemble, type Assembly, type MachineOptions } from "./assemble.js";
import { consoleOutput } from "./console-output.js";
import { addFactTables, type FactTable } from "./fact-tables.js";
import { parse, prepareGoal, type PreparedGoal } from "./goal.js";
import { hostBuiltin, parseIndicator, type HostPredicate } from "./host-predicates.js";
import { toInputs } from "./live/change.js";
import { LiveDependencies } from "./live/facts/dependencies.js";
import { OwnFacts } from "./live/facts/own-facts.js";
import { GoalLife } from "./live/goal-chart.js";
import type { Journal } from "./live/journal.js";
import { LiveGoal, type LiveSettings } from "./live/live-goal.js";
import { Repairer } from "./live/repairer.js";
import { complete, completeAsync, type Work } from "./live/work.js";
import { Machine, SteppedMachine } from "./machine.js";
import { queryOn, type Query, type QueryOptions } from "./query.js";
import { Run } from "./run.js";
import { sourceBuiltin, type SourceFunction } from "./sources.js";

/** The limits apply to each directive. */
export interface LoadOptions extends Host, Limits {
  /** The file name that messages use. */
  readonly name?: string;
  /** Predicates written in JavaScript, by `name/arity`. */
  readonly predicates?: Readonly<Record<string, HostPredicate>>;
  /** Data from outside, by `name/arity`. A live goal depends on each call, and can refresh it. */
  readonly sources?: Readonly<Record<string, SourceFunction>>;
  /** Data that is there before the program's text is read. */
  readonly factTables?: readonly FactTable[];
  /** What the program gets besides standard Prolog, in place of the package's own `extensions`. */
  readonly extensions?: readonly Extension[];
  /** @deprecated Use `extensions`. */
  readonly layer?: Layer;
  /** False keeps the program from generating code, as a content security policy would. */
  readonly compile?: boolean;
}

export type { QueryOptions };

export interface LiveOptions extends QueryOptions, LiveSettings {
  /** Decisions to use in place of the standard ones when tables are repaired. It is for testing the laws. */
  readonly tableRules?: Partial<TableRules>;
  /** Set by the package's stores. */
  readonly journal?: Journal;
}

/** Flags, operators and asserted clauses last from one query to the next. */
export class Program {
  /** For the package's own layers. It is no part of the stable interface. */
  readonly world: World;

  constructor(sources: readonly Source[], extensions: readonly Extension[], options: LoadOptions) {
    const host = { ...options, output: options.output ?? consoleOutput() };
    this.world = new World(host, [standardProlog, tabling, ...extensions]);
    this.world.mayCompile = options.compile ?? true;
    this.world.prove = (goal) => this.prove(goal, options);
    for (const [key, predicate] of Object.entries(options.predicates ?? {})) {
      if (typeof predicate !== "function") throw new TypeError(`The host predicate ${key} must be a function.`);
      const { name, arity } = parseIndicator(key);
      this.world.defineHost(name, arity, hostBuiltin(predicate));
    }
    for (const [key, source] of Object.entries(options.sources ?? {})) {
      const { name, arity } = parseIndicator(key);
      if (typeof source !== "function" || arity === 0)
        throw new TypeError(`The source ${key} must be a function, with an argument for its result.`);
      if (Object.hasOwn(options.predicates ?? {}, key))
        throw new RangeError(`${key} is both a predicate and a source.`);
      this.world.defineHost(name, arity, sourceBuiltin(name, source));
    }
    addFactTables(this.world, options.factTables ?? []);
    consult(this.world, sources);
    this.world.finishLoading();
  }

  query(text: string, options: QueryOptions = {}): Query {
    return queryOn(this.world, undefined, text, options);
  }

  /** Proves a goal, and keeps it proved. Throws `NoAnswerError` if it has no answer. Without one, it holds facts for views. */
  open(text = "true", options: LiveOptions = {}): LiveGoal {
    return complete(this.opening(text, options));
  }

  async openAsync(text = "true", options: LiveOptions = {}): Promise<LiveGoal> {
    return completeAsync(this.opening(text, options));
  }

  /** The operators and flags by which the program reads text. */
  get syntax(): Syntax {
    return this.world;
  }

  /** The abstract machine for a goal, to be stepped by hand. */
  machine(text: string, options: MachineOptions = {}): SteppedMachine {
    const goal = prepareGoal(parse(text, this.world), options.inputs ?? {});
    return new SteppedMachine(goal, this.assemble(goal, options, false));
  }

  /** The names of the predicates that a goal can call, in order. */
  predicateNames(): string[] {
    const own = this.world.ownProcedures().flatMap(({ name }) => (name.startsWith("$") ? [] : [name]));
    return [...new Set([...own, ...this.world.suppliedNames()])].sort();
  }

  /** False if the text stops in the middle of a term, so that more lines could finish it. */
  isComplete(text: string): boolean {
    try {
      return new Reader(text, this.world).next() !== undefined;
    } catch (error) {
      if (error instanceof SyntaxFault) return !error.atEnd;
      throw error;
    }
  }

  private prove({ term, size }: Template, limits: Limits): Template | undefined {
    const goal = prepareGoal({ term, size, variables: new Map() }, {});
    const machine = new Machine(goal, this.assemble(goal, limits, true));
    const run = new Run(machine, machine.start(), undefined);
    try {
      run.advance(false);
    } finally {
      machine.rules.runtime.giveUp();
    }
    const status = machine.status(run.state);
    if (status === "error") throw machine.error(run.state)!;
    return status === "success" ? toTemplate(machine.resolve(run.state, goal.term), asIs) : undefined;
  }

  private *opening(text: string, options: LiveOptions): Work<LiveGoal> {
    const { maxSteps, timeout, maxMemory, signal, onError, onStale, retry, onStep } = options;
    const settings = { maxSteps, timeout, maxMemory, signal, onError, onStale, retry };
    const goal = prepareGoal(parse(text, this.world), {});
    const facts = new OwnFacts(this.world);
    const dependencies = new LiveDependencies(facts.transaction, options.tableRules);
    const runtime = new Runtime(this.world, new Budget(settings), facts, dependencies);
    const attempt = new AttemptLog();
    const machine = new Machine(goal, assemble(goal, options, runtime, onStep === undefined, attempt));
    const repairer = new Repairer(machine, facts, dependencies, attempt, onStep, options.journal);
    const inputs = toInputs(options.inputs ?? {}, goal);
    const life = new GoalLife(machine.life?.inspection);
    try {
      yield* repairer.open(inputs, settings);
    } catch (error) {
      life.send("goal.failed");
      throw error;
    }
    life.send("goal.opened");
    return new LiveGoal(repairer, life, settings);
  }

  private assemble(goal: PreparedGoal, options: MachineOptions, prefersBigSteps: boolean): Assembly {
    return assemble(goal, options, new Runtime(this.world, new Budget(options)), prefersBigSteps);
  }
}
