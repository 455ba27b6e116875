import { Budget } from "../../machine/budget.js";
import { Runtime } from "../../machine/engine/runtime.js";
import type { TableRules } from "../../machine/extensions/tables/ranks.js";
import type { World } from "../../machine/program/world.js";
import { AttemptLog } from "../../transitions/rules/attempt-log.js";
import { assemble } from "../assemble.js";
import { parse, prepareGoal } from "../goal.js";
import { Machine } from "../machine.js";
import type { QueryOptions } from "../query.js";
import type { BackgroundOptions } from "../sources/background.js";
import type { Fields, Value, Values } from "../values.js";
import { toFirstFacts, toInputs } from "./change.js";
import { Dispatcher, type LiveSettings } from "./dispatcher.js";
import { LiveDependencies } from "./facts/dependencies.js";
import { OwnFacts } from "./facts/own-facts.js";
import { GoalLife } from "./goal-chart.js";
import type { Journal, Start } from "./journal.js";
import { LiveGoal } from "./live-goal.js";
import { GoalRecords } from "./records/goal-records.js";
import { recordsIn } from "./records/saved.js";
import { GlobalRecords } from "./records/setup.js";
import { Repairer } from "./repairer.js";
import { finishing, type Work } from "./work.js";

export interface LiveOptions<Shape extends Fields = Values>
  extends QueryOptions<Shape>, LiveSettings, BackgroundOptions {
  /** Facts of dynamic predicates, as a change's `assert` takes them. They come after the program's own. */
  readonly facts?: readonly Value[];
  /** What `save` gave, which is checked. The goal comes back to that answer, and `inputs` and `facts` are not used. */
  readonly saved?: unknown;
  /** If `saved` is of another program, goal or strategy, proves the goal anew with its inputs and facts. */
  readonly adopt?: boolean;
  /** Opens the goal as if after `pause`. */
  readonly paused?: boolean;
  /** Decisions to use in place of the standard ones when tables are repaired. It is for testing the laws. */
  readonly tableRules?: Partial<TableRules>;
  /** Set by the package's stores. */
  readonly journal?: Journal;
}

export function* opening<Shape extends Fields>(
  world: World,
  text: string,
  options: LiveOptions,
  mayYield: boolean,
): Work<LiveGoal<Shape>> {
  // The goal keeps the rest, and these may be large.
  const { inputs, facts, saved, ...lasting } = options;
  const { maxSteps, timeout, maxMemory, signal, onError, onStale, retry, journal } = lasting;
  const settings = { maxSteps, timeout, maxMemory, signal, onError, onStale, retry };
  const newRepairer = repairersFor(world, text, lasting);
  const repairer = newRepairer();
  const { background } = repairer.dependencies.registry;
  const first: Start = { inputs: toInputs(inputs ?? {}, repairer.machine.goal), facts: toFirstFacts(facts, world) };
  const records = saved === undefined ? undefined : recordsIn(saved);
  if (options.paused === true) background.pause();
  const life = new GoalLife(repairer.machine.life?.inspection);
  try {
    const stored = journal?.restore(repairer);
    if (stored !== undefined || records === undefined) yield* repairer.begin(stored ?? first, settings, journal);
    else {
      yield* repairer.begin(new GoalRecords(repairer).restore(records, options.adopt === true), settings);
      if (journal) yield finishing(() => journal.replace(repairer));
    }
    repairer.finishOpening();
  } catch (error) {
    repairer.dependencies.registry.abortFetches();
    life.send("goal.failed");
    throw error;
  }
  life.send("goal.opened");
  return new LiveGoal(new Dispatcher(repairer, life, settings, mayYield), newRepairer);
}

/** Each has a machine of its own, and no proof yet. */
function repairersFor(world: World, text: string, options: LiveOptions): () => Repairer {
  const { maxSteps, timeout, maxMemory, signal, onStep } = options;
  return () => {
    const goal = prepareGoal(parse(text, world), {});
    const facts = new OwnFacts(world);
    const dependencies = new LiveDependencies(facts.transaction, options.tableRules);
    const runtime = new Runtime(world, new Budget({ maxSteps, timeout, maxMemory, signal }), facts, dependencies);
    const attempt = new AttemptLog();
    const machine = new Machine(goal, assemble(goal, options, runtime, onStep === undefined, attempt));
    const repairer = new Repairer(machine, facts, dependencies, attempt, onStep, options.journal);
    dependencies.registry.background.configure(options);
    // From now on, since the goal may be saved at any time.
    runtime.parts.get(GlobalRecords);
    return repairer;
  };
}
