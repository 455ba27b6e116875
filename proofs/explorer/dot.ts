import type { Exploration } from "./explore.js";
import { showEdge, type Edge } from "./graph.js";

/** The steps that name an edge. The others are only counted. */
const TELLING = new Set(["New1", "Neut1", "Call", "Check2", "Redo1", "Retry"]);
const MAX_LINES = 8;
const MAX_LABEL = 200;

/** The graph in Graphviz's language. A stretch with no fork and no join is drawn as one edge. */
export function toDot({ graph, cycle = [], violations }: Exploration): string {
  const arrivals = graph.map(() => 0);
  for (const { edges } of graph) for (const { to } of edges) arrivals[to]++;
  const broken = new Map(violations.map(({ invariant, path }) => [path.at(-1)?.to ?? 0, invariant]));
  const looping = new Set(cycle);
  const isDrawn = (state: number): boolean => {
    const { status, edges, expanded } = graph[state];
    return state === 0 || status !== "running" || !expanded || edges.length !== 1 || arrivals[state] !== 1;
  };

  const lines = ["digraph exploration {"];
  for (const [state, { status, text, edges, expanded }] of graph.entries()) {
    if (!isDrawn(state)) continue;
    const name = state === 0 ? "start" : status === "running" ? String(state) : (text ?? status);
    const label = quoted(broken.has(state) ? [name, `breaks ${broken.get(state)}`] : [name]);
    const shape = status === "running" ? "ellipse" : "box";
    lines.push(
      `  s${state} [label=${label}, shape=${shape}${expanded ? "" : ", style=dashed"}${red(broken.has(state))}];`,
    );
    for (const first of edges) {
      const stretch = [first];
      while (!isDrawn(stretch.at(-1)!.to)) stretch.push(graph[stretch.at(-1)!.to].edges[0]);
      lines.push(
        `  s${state} -> s${stretch.at(-1)!.to} [label=${quoted(summary(stretch))}${red(looping.has(first))}];`,
      );
    }
  }
  return `${lines.join("\n")}\n}\n`;
}

function red(marked: boolean): string {
  return marked ? ", color=red" : "";
}

function summary(stretch: readonly Edge[]): string[] {
  const telling = stretch.filter(({ step, other }) => TELLING.has(step) || (step === "Check1" && other !== undefined));
  const shown = telling.slice(0, MAX_LINES).map(showEdge);
  return [...shown, ...(telling.length > MAX_LINES ? ["..."] : []), `(${stretch.length} in all)`];
}

/** Graphviz reads both backslash escapes and HTML entities in a label. */
function quoted(lines: readonly string[]): string {
  const escaped = lines.map((line) =>
    (line.length > MAX_LABEL ? `${line.slice(0, MAX_LABEL)}...` : line)
      .replace(/[\p{Cc}\p{Cs}]/gu, "?")
      .replace(/["\\]/g, "\\$&")
      .replaceAll("&", "&amp;"),
  );
  return `"${escaped.join("\\n")}"`;
}
