import { Budget, type Limits } from "../machine/budget.js";
import { isQualifiedName } from "../machine/database/qualified.js";
import { Runtime } from "../machine/engine/runtime.js";
import { attributes } from "../machine/extensions/attributes/extension.js";
import { expansion } from "../machine/extensions/expansion/extension.js";
import { isoDialect } from "../machine/extensions/iso/extension.js";
import { modules } from "../machine/extensions/modules/extension.js";
import { mutation } from "../machine/extensions/mutation/extension.js";
import { swiDialect } from "../machine/extensions/swi/extension.js";
import { tabling } from "../machine/extensions/tables/extension.js";
import { standardProlog } from "../machine/library/standard.js";
import { lint, type Finding } from "../machine/lint/lint.js";
import { consult } from "../machine/loader/consult.js";
import type { Source } from "../machine/loader/sources.js";
import type { Extension } from "../machine/program/extension.js";
import type { Host } from "../machine/program/host.js";
import type { Layer } from "../machine/program/layer.js";
import { World } from "../machine/program/world.js";
import { DIALECTS, Reader, SyntaxFault, type Dialect, type Syntax } from "../machine/syntax/reader.js";
import { asIs } from "../machine/terms/rebuild.js";
import { toTemplate, type Template } from "../machine/terms/template.js";
import { assemble, type Assembly, type MachineOptions } from "./assemble.js";
import { consoleOutput } from "./console-output.js";
import { addFactTables, noteTableClashes, type FactTable } from "./fact-tables.js";
import { parse, prepareGoal, type GoalForm, type PreparedGoal } from "./goal.js";
import { hostBuiltin, parseIndicator, type HostPredicate } from "./host-predicates.js";
import type { LiveGoal } from "./live/live-goal.js";
import { opening, type LiveOptions } from "./live/open.js";
import { complete, completeAsync } from "./live/work.js";
import { Machine, SteppedMachine } from "./machine.js";
import { Queryable, queryOn, type Query, type QueryOptions } from "./query.js";
import { Run } from "./run.js";
import { sourceBuiltin, sourceStatusExtension } from "./sources/builtins.js";
import { type SourceFunction } from "./sources/call.js";
import { abortFetches } from "./sources/registry.js";
import type { Fields, Values } from "./values.js";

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
  /** Whose Prolog the text is written in. A file can say so itself, by `:- expects_dialect(swi).` */
  readonly dialect?: Dialect;
  /** Libraries that the program may use: `libraries` from `reprove/libraries`, or some of them. */
  readonly libraries?: readonly Extension[];
  /** @deprecated Use `extensions`. */
  readonly layer?: Layer;
  /** False keeps the program from generating code, as a content security policy would. */
  readonly compile?: boolean;
}

export type { LiveOptions, QueryOptions };

const ALWAYS_OFFERED = [
  standardProlog,
  ...modules,
  expansion,
  attributes,
  mutation,
  tabling,
  sourceStatusExtension,
  swiDialect,
  isoDialect,
];

/** Flags, operators and asserted clauses last from one query to the next. */
export class Program extends Queryable {
  // xstate walks all that it can enumerate when it persists a context, and a program may well be in one.
  readonly #world: World;

  constructor(sources: readonly Source[], extensions: readonly Extension[], options: LoadOptions) {
    super();
    const host = { ...options, output: options.output ?? consoleOutput() };
    const { dialect = "reprove", libraries = [] } = options;
    if (!DIALECTS.includes(dialect)) throw new RangeError(`The option dialect must be one of ${DIALECTS.join(", ")}.`);
    if (!Array.isArray(libraries))
      throw new TypeError("The option libraries must be an array, such as the one that reprove/libraries exports.");
    this.#world = new World(host, [...ALWAYS_OFFERED, ...libraries, ...extensions]);
    this.world.speak(dialect);
    this.world.mayCompile = options.compile ?? true;
    this.world.prove = (goal, limits = options) => this.prove(goal, limits);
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
    for (const procedure of this.world.ownProcedures()) if (procedure.dynamic) this.world.factTables.add(procedure);
    consult(this.world, sources);
    noteTableClashes(this.world, options.factTables ?? []);
    this.world.finishLoading();
  }

  /** For the package's own layers. It is no part of the stable interface. */
  get world(): World {
    return this.#world;
  }

  protected ask(goal: GoalForm, options: QueryOptions): Query {
    return queryOn(this.world, goal, options);
  }

  /** Proves a goal, and keeps it proved. Throws `NoAnswerError` if it has no answer. Without one, it holds facts for views. */
  open<Shape extends Fields = Values>(text = "true", options: LiveOptions<NoInfer<Shape>> = {}): LiveGoal<Shape> {
    return complete(opening(this.world, text, options as LiveOptions, false));
  }

  async openAsync<Shape extends Fields = Values>(
    text = "true",
    options: LiveOptions<NoInfer<Shape>> = {},
  ): Promise<LiveGoal<Shape>> {
    return completeAsync(opening(this.world, text, options as LiveOptions, true));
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

  /** Likely mistakes in the program, each with its file and line. */
  lint(): Finding[] {
    return lint(this.world);
  }

  /** The names of the predicates that a goal can call, in order. */
  predicateNames(): string[] {
    const own = this.world
      .ownProcedures()
      .flatMap(({ name }) => (name.startsWith("$") || isQualifiedName(name) ? [] : [name]));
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
    this.world.modulesInUse?.settle();
    const goal = prepareGoal({ term, size, variables: new Map() }, {});
    const machine = new Machine(goal, this.assemble(goal, limits, true));
    const run = new Run(machine, machine.start(), undefined);
    try {
      run.advance(false);
    } finally {
      machine.rules.runtime.giveUp();
      abortFetches(machine.rules.runtime);
    }
    const status = machine.status(run.state);
    if (status === "error") throw machine.error(run.state)!;
    return status === "success" ? toTemplate(machine.resolve(run.state, goal.term), asIs) : undefined;
  }

  private assemble(goal: PreparedGoal, options: MachineOptions, prefersBigSteps: boolean): Assembly {
    return assemble(goal, options, new Runtime(this.world, new Budget(options)), prefersBigSteps);
  }
}
