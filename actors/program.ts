import type { AnyStateMachine } from "xstate";
import type { Diagnostic } from "../machine/errors.js";
import { consult, type Source } from "../machine/program/consult.js";
import { World } from "../machine/program/world.js";
import { oldestFirst, type Choices } from "../transitions/choices.js";
import { paper } from "../transitions/paper/strategy.js";
import type { Rules } from "../transitions/rules.js";
import { schemas } from "../transitions/schemas.js";
import { prepareGoal, type Inputs } from "./goal.js";
import { lifecycleChart, tabulate } from "./lifecycle.js";
import { Machine, SteppedMachine } from "./machine.js";
import { Query, type RunOptions } from "./query.js";

export interface LoadOptions {
  /** The file name that messages use. */
  readonly name?: string;
  readonly onWarning?: (diagnostic: Diagnostic) => void;
  /** Receives what the program writes. */
  readonly output?: (text: string) => void;
}

export interface MachineOptions {
  readonly inputs?: Inputs;
  readonly strategy?: "paper";
  /** Decides Check1, Neut1 and Call. By default the oldest actors are kept, and re-proved first. */
  readonly choices?: Choices;
  /** Another statechart in place of `lifecycleChart`. */
  readonly lifecycle?: AnyStateMachine;
}

export interface QueryOptions extends MachineOptions, RunOptions {}

const standardLifecycle = tabulate(lifecycleChart);

export class Program {
  constructor(private readonly world: World) {}

  query(goal: string, options: QueryOptions = {}): Query {
    const prepared = prepareGoal(goal, options.inputs ?? {}, this.world);
    return new Query(new Machine(prepared, this.rules(options)), options);
  }

  /** The abstract machine for a goal, to be stepped by hand. */
  machine(goal: string, options: MachineOptions = {}): SteppedMachine {
    return new SteppedMachine(prepareGoal(goal, options.inputs ?? {}, this.world), this.rules(options));
  }

  private rules({ strategy = "paper", choices = oldestFirst, lifecycle }: MachineOptions): Rules {
    if (strategy !== "paper") throw new RangeError(`There is no strategy "${String(strategy)}". Use "paper".`);
    const table = lifecycle === undefined ? standardLifecycle : tabulate(lifecycle);
    return { world: this.world, strategy: paper, choices, lifecycle: table, schemas };
  }
}

/** Reads a program from one text, or from several in order. */
export function load(source: string | readonly Source[], options: LoadOptions = {}): Program {
  const sources = typeof source === "string" ? [{ name: options.name ?? "program", text: source }] : source;
  if (!Array.isArray(sources)) throw new TypeError("load() takes Prolog text, or an array of { name, text }.");
  const world = new World();
  consult(world, sources);
  return new Program(world);
}
