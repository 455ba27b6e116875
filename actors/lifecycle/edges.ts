// A statechart as a table: xstate's own `transition` costs more than a whole step of the machine.
import type { AnyStateMachine, AnyStateNode, AnyTransitionDefinition } from "xstate";
import type { LifeEvent, Phase } from "../../machine/state/phase.js";

export interface Edge<Name extends string = Phase> {
  readonly from: Name;
  readonly event: LifeEvent;
  readonly to: Name;
}

export type Table<Name extends string = Phase> = { [From in Name]?: { [Event in LifeEvent]?: Name } };

/** Parents come before their children. */
export function nodesOf(chart: AnyStateMachine): AnyStateNode[] {
  const nodes = [chart.root];
  for (const node of nodes) nodes.push(...Object.values(node.states));
  return nodes;
}

/** The chart's edges between atomic states. A state has its ancestors' edges too, unless it has its own. */
export function edgesOf<Name extends string = Phase>(chart: AnyStateMachine): Edge<Name>[] {
  return waysOf(chart).map(({ from, event, to }) => ({ from: from.key, event, to: to.key }) as Edge<Name>);
}

/** Only the edges on which nothing happens but the change of state. The rest are for xstate to take. */
export function tabulate<Name extends string = Phase>(chart: AnyStateMachine): Table<Name> {
  const table: Table<string> = {};
  const ways = waysOf(chart);
  if (ways.some(({ event }) => event.endsWith("*"))) return table as Table<Name>;
  for (const { from, event, to } of ways.filter(isBare)) (table[from.key] ??= {})[event] = to.key;
  return table as Table<Name>;
}

interface Way {
  readonly from: AnyStateNode;
  readonly event: LifeEvent;
  readonly to: AnyStateNode;
  /** The first that xstate would try. */
  readonly transition: AnyTransitionDefinition;
}

function waysOf(chart: AnyStateMachine): Way[] {
  return nodesOf(chart).flatMap((from) => {
    const ways = new Map<LifeEvent, Way>();
    for (const owner of from.type === "atomic" ? lineOf(from) : [])
      for (const [event, [transition]] of owner.transitions) {
        if (transition === undefined || ways.has(event)) continue;
        let to: AnyStateNode = transition.target?.[0] ?? from;
        while (to.type === "compound") to = to.initial.target[0];
        ways.set(event, { from, event, to, transition });
      }
    return [...ways.values()];
  });
}

function isBare({ from, to, transition: { guard, actions, target, reenter, source } }: Way): boolean {
  if (guard !== undefined || actions.length > 0 || target === undefined || to.type === "history") return false;
  const [left, entered] = [lineOf(from), lineOf(to)];
  // Before its first event an actor enters the chart itself.
  const mayCrossAny = reenter || source !== from || from === from.machine.root.initial.target[0];
  const crosses = (node: AnyStateNode): boolean => mayCrossAny || !left.includes(node) || !entered.includes(node);
  const acts = (node: AnyStateNode): boolean =>
    node.entry.length + node.exit.length > 0 || (node.type === "compound" && node.initial.actions.length > 0);
  return [...left, ...entered].every((node) => !(crosses(node) && acts(node)) && node.always === undefined);
}

/** A state and its ancestors. */
function lineOf(node: AnyStateNode): AnyStateNode[] {
  const line = [node];
  for (const { parent } of line) if (parent !== undefined) line.push(parent);
  return line;
}

/** The chart as Mermaid text, with one arrow for each pair of phases. */
export function toMermaid(chart: AnyStateMachine): string {
  const arrows = new Map<string, string[]>();
  for (const { from, event, to } of edgesOf(chart)) {
    const arrow = `${from} --> ${to}`;
    arrows.set(arrow, [...(arrows.get(arrow) ?? []), event]);
  }
  const lines = [...arrows].map(([arrow, events]) => `  ${arrow}: ${events.join(", ")}`);
  return ["stateDiagram-v2", `  [*] --> ${chart.root.initial.target[0].key}`, ...lines].join("\n");
}
