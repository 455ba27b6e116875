import type { Status } from "../../machine/state/state.js";

/** A transition, or `Retry`: the outer world's request for another answer. */
export interface Edge {
  readonly from: number;
  readonly to: number;
  readonly step: string;
  readonly actor: string;
  /** The other actor, or for Check1 the set to neutralize. */
  readonly other?: string;
}

export interface Vertex {
  readonly status: Status;
  /** The last edge of a shortest path from the first state. */
  readonly via: Edge | undefined;
  readonly edges: Edge[];
  /** False if the walk stopped before it had tried this state's steps. */
  expanded: boolean;
  /** The answer of a success state, or the message of an error state. */
  text?: string;
}

/** The states, by number. The first is Γ⁰. */
export type Graph = readonly Vertex[];

export function showEdge({ step, actor, other }: Edge): string {
  return other === undefined ? `${step} ${actor}` : `${step} ${actor} ${other}`;
}

export function pathTo(graph: Graph, state: number): Edge[] {
  const path: Edge[] = [];
  for (let edge = graph[state].via; edge !== undefined; edge = graph[edge.from].via) path.push(edge);
  return path.reverse();
}

export function findCycle(graph: Graph): Edge[] | undefined {
  const tried = new Map([[0, 0]]);
  const finished = new Set<number>();
  const path: Edge[] = [];
  while (!finished.has(0)) {
    const state = path.at(-1)?.to ?? 0;
    const edge = graph[state].edges.at(tried.get(state)!);
    tried.set(state, tried.get(state)! + 1);
    if (edge === undefined) {
      finished.add(state);
      path.pop();
    } else if (!finished.has(edge.to)) {
      path.push(edge);
      if (tried.has(edge.to)) return path.slice(path.findIndex(({ from }) => from === edge.to));
      tried.set(edge.to, 0);
    }
  }
  return undefined;
}

/** A run from Γ⁰ to a failure state that passes none of the avoided states. */
export function failingRun(graph: Graph, avoided: ReadonlySet<number>): Edge[] | undefined {
  const reached = new Map<number, Edge | undefined>([[0, undefined]]);
  for (const [state, via] of reached) {
    if (graph[state].status === "failure") {
      const path: Edge[] = [];
      for (let edge = via; edge !== undefined; edge = reached.get(edge.from)) path.push(edge);
      return path.reverse();
    }
    for (const edge of graph[state].edges)
      if (!reached.has(edge.to) && !avoided.has(edge.to)) reached.set(edge.to, edge);
  }
  return undefined;
}
