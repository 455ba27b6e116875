import {
  createActor,
  type AnyActorScope,
  type AnyMachineSnapshot,
  type AnyStateMachine,
  type AnyEventObject,
  type AnyStateNode,
  type ExecutableActionObject,
  type MachineContext,
  type StateValue,
} from "xstate";
import { PHASES, type Phase } from "../../machine/state/phase.js";
import { nodesOf } from "./edges.js";

export interface Outcome {
  readonly to: Phase;
  readonly context: MachineContext | undefined;
  /** Not yet run. */
  readonly actions: readonly ExecutableActionObject[];
}

/** Takes an edge of a chart through xstate itself, with its guards, and hands back the actions. */
export class ChartInterpreter {
  private readonly values = new Map<string, StateValue>();
  private readonly scope = newScope();

  constructor(private readonly chart: AnyStateMachine) {
    for (const node of nodesOf(chart)) {
      const lacking = unsupportedIn(node);
      if (lacking !== undefined) throw new RangeError(`A lifecycle chart cannot use ${lacking}, as ${node.id} does.`);
      if (node.type !== "compound") this.values.set(node.key, valueAt(node.path));
    }
  }

  /** Without a context, the actor has the chart's first. */
  snapshot(phase: Phase, context: MachineContext | undefined): AnyMachineSnapshot {
    return this.chart.resolveState({ value: this.values.get(phase)!, context: context ?? this.enter([]).context });
  }

  /** `undefined` if the chart does not take the event. */
  take(from: Phase, context: MachineContext | undefined, event: AnyEventObject): Outcome | undefined {
    if (!this.values.has(from)) return undefined;
    const actions: ExecutableActionObject[] = [];
    const before = from === "unborn" ? this.enter(actions) : this.snapshot(from, context);
    const waiting = actions.length;
    const after = this.chart.transition(before, event, this.collecting(actions));
    if (after === before && actions.length === waiting && !before.can(event)) return undefined;
    return { to: leafOf(after.value) as Phase, context: after.context, actions };
  }

  private enter(actions: ExecutableActionObject[]): AnyMachineSnapshot {
    const snapshot = this.chart.getInitialSnapshot(this.collecting(actions), undefined);
    if (snapshot.status === "error") throw snapshot.error;
    return snapshot;
  }

  private collecting(actions: ExecutableActionObject[]): AnyActorScope {
    return { ...this.scope, actionExecutor: (action) => void actions.push(action), defer: (effect) => effect() };
  }
}

/** That of a real actor. With the inert one of xstate's `transition`, actions such as `log` and `sendTo` do nothing. */
function newScope(): AnyActorScope {
  let given: AnyActorScope | undefined;
  createActor({
    getInitialSnapshot: (scope) => ((given = scope), { status: "active", output: undefined, error: undefined }),
    transition: (snapshot) => snapshot,
    getPersistedSnapshot: (snapshot) => snapshot,
  }).start();
  return given!;
}

function unsupportedIn({ key, type, after, invoke }: AnyStateNode): string | undefined {
  if (type === "parallel" || type === "history") return `${type} states`;
  if (type === "compound" && PHASES.includes(key as Phase)) return "states within a phase";
  return after.length > 0 ? "delays" : invoke.length > 0 ? "invoked actors" : undefined;
}

function valueAt(path: readonly string[]): StateValue {
  return path.slice(0, -1).reduceRight<StateValue>((inner, key) => ({ [key]: inner }), path.at(-1)!);
}

function leafOf(value: StateValue): string {
  while (typeof value !== "string") value = Object.values(value)[0]!;
  return value;
}
