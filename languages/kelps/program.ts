import { load, type LoadOptions } from "../../index.js";
import type { Limits } from "../../machine/budget.js";
import { toSources, type Source } from "../../machine/loader/sources.js";
import { defineBuiltins } from "./builtins.js";
import { Checker, type Verdict } from "./check/check.js";
import type { Trace } from "./check/model.js";
import { Execution, type StartOptions } from "./execution.js";
import type { Cycle } from "./report.js";
import type { Framework } from "./syntax/framework.js";
import { readFramework } from "./syntax/read.js";

/** The limits and the actions are also the defaults of each run. */
export interface KelpsOptions extends LoadOptions, StartOptions {}

export interface RunOptions extends StartOptions {
  /** The last time, in place of the program's `maxTime`. It may be `Infinity`. */
  readonly maxTime?: number;
}

export class KelpsProgram {
  constructor(
    private readonly framework: Framework,
    private readonly options: KelpsOptions,
  ) {}

  get maxTime(): number {
    return this.framework.settings.maxTime;
  }

  /** The declared events, as `name/arity`. */
  get events(): string[] {
    return [...this.framework.words.events];
  }

  /** A new execution at time 1, with a state of its own. */
  start(options: StartOptions = {}): Execution {
    return Execution.start(this.framework, { ...this.options, ...options });
  }

  startAsync(options: StartOptions = {}): Promise<Execution> {
    return Execution.startAsync(this.framework, { ...this.options, ...options });
  }

  /** The cycles from time 1 to `maxTime`, each run when it is asked for. */
  *run(options: RunOptions = {}): Generator<Cycle, void> {
    const maxTime = this.lastTime(options);
    const execution = this.start(options);
    yield execution.current;
    while (execution.time + 1 <= maxTime && !execution.terminated) yield execution.step();
  }

  async *runAsync(options: RunOptions = {}): AsyncGenerator<Cycle, void> {
    const maxTime = this.lastTime(options);
    const execution = await this.startAsync(options);
    yield execution.current;
    while (execution.time + 1 <= maxTime && !execution.terminated) yield await execution.stepAsync();
  }

  /** Says whether a trace is a reactive model of the program. The limits apply to the whole check. */
  check(trace: Trace, limits: Limits = {}): Verdict {
    const checker = new Checker(this.framework, trace, { ...this.options, ...limits });
    return checker.questions.within(checker.questions.budget, checker.verdict());
  }

  async checkAsync(trace: Trace, limits: Limits = {}): Promise<Verdict> {
    const checker = new Checker(this.framework, trace, { ...this.options, ...limits });
    return checker.questions.withinAsync(checker.questions.budget, checker.verdict());
  }

  private lastTime({ maxTime = this.maxTime }: RunOptions): number {
    if (typeof maxTime !== "number" || !(maxTime >= 1)) throw new RangeError("maxTime must be a number, 1 or more.");
    return maxTime;
  }
}

/** Reads an LPS program from one text, or from several in order. */
export function loadKelps(source: string | Uint8Array | readonly Source[], options: KelpsOptions = {}): KelpsProgram {
  const sources = toSources(source, options.name);
  if (sources === undefined)
    throw new TypeError("loadKelps() takes LPS text, its bytes, or an array of { name, text }.");
  const { world } = load([], options);
  defineBuiltins(world);
  const framework = readFramework(world, sources);
  for (const { name, arity } of options.factTables ?? []) {
    const key = `${name}/${arity}`;
    if (framework.words.isFluent(key) || framework.words.isEvent(key))
      throw new TypeError(`${key} is a fluent, an event or an action, but a table holds timeless facts.`);
  }
  return new KelpsProgram(framework, options);
}
