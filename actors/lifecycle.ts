import { createMachine, type AnyStateMachine } from "xstate";
import { MachineError } from "../machine/errors.js";
import type { LifeEvent, Lifecycle, Phase } from "../machine/state/phase.js";
import type { SchemaDefinition } from "../transitions/rules/schema.js";
import { catalogue } from "../transitions/strategies/catalogue.js";

/** An actor is active in these phases. */
const STAGES: readonly Phase[] = [
  "proving",
  "awaitingChild",
  "neutralizing",
  "restarting",
  "awaitingReproof",
  "undoing",
];

/** The edges that are no schema's own: mostly what happens to an actor during another's step. */
const HAPPENINGS: { readonly [From in Phase]?: Record<LifeEvent, string> } = {
  unborn: { created: "active" },
  proving: { Redo1Call: "awaitingReproof", succeeded: "#actor.proven" },
  undoing: { restored: "proving", exhausted: "#actor.failed" },
  proven: {
    neutralized: "neutral",
    dismissed: "retired",
    renewed: "proven",
    renewalUndone: "proven",
    redone: "active",
    proofUndone: "retired",
    reproofUndone: "neutral",
  },
  neutral: { called: "active", reinstated: "proven" },
  failed: { proofUndone: "retired", reproofUndone: "neutral" },
  retired: { deleted: "unborn", reinstated: "proven" },
};

/** The chart in which each of these schemas has its edges. */
export function chartFor(definitions: readonly SchemaDefinition[]): AnyStateMachine {
  const stateOf = (from: Phase): { on: Record<LifeEvent, string> } => {
    const steps = definitions.flatMap(({ label, edges }) => (edges[from] ? [[label, pathTo(edges[from], from)]] : []));
    return { on: { ...Object.fromEntries(steps), ...HAPPENINGS[from] } };
  };
  const statesOf = (phases: readonly Phase[]): object =>
    Object.fromEntries(phases.map((each) => [each, stateOf(each)]));
  return createMachine({
    id: "actor",
    initial: "unborn",
    states: {
      unborn: stateOf("unborn"),
      active: { initial: "proving", states: { ...statesOf(STAGES) } },
      ...statesOf(["proven", "neutral", "failed", "retired"]),
    },
  });
}

function pathTo(to: Phase, from: Phase): string {
  if (STAGES.includes(to) === STAGES.includes(from)) return to;
  return STAGES.includes(to) ? `#actor.active.${to}` : `#actor.${to}`;
}

/** The life of a logical actor. No step happens to one unless this chart has an edge for it. */
export const lifecycleChart: AnyStateMachine = chartFor(catalogue.map(({ definition }) => definition));

export interface Edge {
  readonly from: Phase;
  readonly event: LifeEvent;
  readonly to: Phase;
}

/** The chart's edges between atomic states. A state has its ancestors' edges too, unless it has its own. */
export function edgesOf(chart: AnyStateMachine): Edge[] {
  const edges: Edge[] = [];
  const nodes = [chart.root];
  for (const node of nodes) {
    nodes.push(...Object.values(node.states));
    if (node.type !== "atomic") continue;
    const seen = new Set<string>();
    for (let owner: typeof node | undefined = node; owner !== undefined; owner = owner.parent) {
      for (const [event, [{ target }]] of owner.transitions) {
        let reached = target?.[0] ?? node;
        while (reached.type === "compound") reached = reached.initial.target[0];
        if (!seen.has(event)) edges.push({ from: node.key, event, to: reached.key } as Edge);
        seen.add(event);
      }
    }
  }
  return edges;
}

/** The chart as a table: xstate's own `transition` costs more than a whole step of the machine. */
export function tabulate(chart: AnyStateMachine): Lifecycle {
  const table: { [From in Phase]?: { [Event in LifeEvent]?: Phase } } = {};
  for (const { from, event, to } of edgesOf(chart)) (table[from] ??= {})[event] = to;
  return (phase, event) => {
    const next = table[phase]?.[event];
    if (next === undefined) throw new MachineError(`The lifecycle allows no ${event} while an actor is ${phase}.`);
    return next;
  };
}

/** The chart as Mermaid text, with one arrow for each pair of phases. */
export function toMermaid(chart: AnyStateMachine): string {
  const arrows = new Map<string, string[]>();
  for (const { from, event, to } of edgesOf(chart)) {
    const arrow = `${from} --> ${to}`;
    arrows.set(arrow, [...(arrows.get(arrow) ?? []), event]);
  }
  const lines = [...arrows].map(([arrow, events]) => `  ${arrow}: ${events.join(", ")}`);
  return ["stateDiagram-v2", "  [*] --> unborn", ...lines].join("\n");
}
