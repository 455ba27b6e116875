// From a caller's options to the rules of one machine.
import type { AnyStateMachine } from "xstate";
import type { Limits } from "../machine/budget.js";
import type { Runtime } from "../machine/engine/runtime.js";
import type { Actor } from "../machine/state/actor.js";
import type { Transition } from "../machine/state/draft.js";
import type { State } from "../machine/state/state.js";
import { oldestFirst, type Choices } from "../transitions/rules/choices.js";
import type { ProofRecorder, ReadObserver, Rules } from "../transitions/rules/rules.js";
import { shortcutsPast } from "../transitions/rules/shortcuts.js";
import type { SchemaTable } from "../transitions/rules/table.js";
import { isOffered } from "../transitions/rules/schema.js";
import type { Strategy } from "../transitions/rules/strategy.js";
import { blaming } from "../transitions/search/blaming.js";
import { Jump } from "../transitions/search/jump.js";
import { Recall } from "../transitions/search/recall.js";
import { Free, Spare } from "../transitions/search/spare.js";
import { catalogue, schemas, type Schemas } from "../transitions/strategies/catalogue.js";
import { strategyOf, tableOf, type StrategyOption } from "../transitions/strategies/choose.js";
import type { PreparedGoal } from "./goal.js";
import { Inspector } from "./inspector.js";
import type { Inspect } from "./lifecycle/inspection.js";
import { lifeOf } from "./lifecycle/life-of.js";
import type { Life } from "./lifecycle/life.js";
import { standardLifecycle } from "./lifecycle/standard.js";
import type { Fields, Given, Values } from "./values.js";

export interface MachineOptions<Shape extends Fields = Values> extends Limits {
  readonly inputs?: Given<Shape>;
  readonly strategy?: StrategyOption;
  /** Whether a plain goal is proved in one step. By default it is, unless its steps are watched or have been altered. */
  readonly bigSteps?: boolean;
  /** Decides Check1, Neut1 and Call. By default the oldest actors are kept, and re-proved first. */
  readonly choices?: Choices;
  /** Schemas to use in place of the standard ones, or beside them, by label. */
  readonly schemas?: Partial<Schemas>;
  /** Hears each transition, with the state before it. Unlike `onStep`, it leaves the steps as big as they are. */
  readonly onTransition?: (transition: Transition, before: State) => void;
  /** Set by `recordProofs` of `reprove/proofs`. */
  readonly scribe?: ProofRecorder;
  /** Another statechart in place of `lifecycleChart`. */
  readonly lifecycle?: AnyStateMachine;
  /** An xstate inspector, to which the goal and its actors appear as xstate actors. */
  readonly inspect?: Inspect;
}

/** What the step needs, and what comes after it. */
export interface Assembly {
  readonly rules: Rules;
  /** Missing if the chart is the standard one, and nobody inspects it. */
  readonly life: Life | undefined;
  readonly onTransition: MachineOptions["onTransition"];
}

export function assemble(
  goal: PreparedGoal,
  options: MachineOptions,
  runtime: Runtime,
  prefersBigSteps: boolean,
  witness?: ReadObserver,
): Assembly {
  const { choices = oldestFirst, inspect, scribe, onTransition } = options;
  const strategy = strategyOf(options.strategy);
  const table = tableOf(strategy, options.schemas);
  // The command loads xstate only if `lifeOf` is called.
  const isStandard = options.lifecycle === undefined && inspect === undefined && !table.redefines;
  const goalOf = (actor: Actor): string => new Inspector(rules).show(actor.goal);
  const life = isStandard ? undefined : lifeOf(options.lifecycle, table, inspect, goalOf);
  const open = shortcutsPast(life === undefined ? table.altered : [...table.altered, ...life.altered()]);
  runtime.mentioned = runtime.world.reach.notice(goal.term);
  const rules: Rules = {
    world: runtime.world,
    runtime,
    bigSteps: options.bigSteps ?? (prefersBigSteps && open.plainGoals),
    // An inspector is there to see the phases that Renew skips.
    shortcuts: inspect === undefined ? open : { ...open, renewal: false },
    strategy,
    choices,
    lifecycle: life?.lifecycle ?? standardLifecycle,
    schemas: options.schemas === undefined ? schemas : ({ ...schemas, ...options.schemas } as Schemas),
    table,
    blaming: witness !== undefined && mayJump(table, strategy, options.lifecycle) ? blaming : undefined,
    witness,
    scribe,
  };
  return { rules, life, onTransition };
}

/** A schema of the user's own may fail for reasons that no look shows, and a chart of theirs may know nothing of jumps. */
function mayJump({ definitions }: SchemaTable, strategy: Strategy, chart: AnyStateMachine | undefined): boolean {
  const searching = [Jump, Recall, Spare, Free].map(({ definition }) => definition);
  const isCharted = chart === undefined || searching.some(({ label }) => chart.events.includes(label));
  return isCharted && definitions.size === catalogue.length && searching.every((each) => isOffered(each, strategy));
}
