import type { Edge } from "../../../../actors/lifecycle/edges.js";
import type { Phase } from "../../../../machine/state/phase.js";
import type { StepView } from "../../protocol.js";
import { shape } from "./elements.js";
import { PHASE_NAMES } from "./words.js";

declare const LIFECYCLE_EDGES: readonly Edge[];

/** Each box's centre and half its width. Only the places are fixed here: the arrows come from the statechart. */
const BOXES: Record<Phase, readonly [x: number, y: number, reach: number]> = {
  neutralizing: [62, 38, 44],
  restarting: [190, 38, 38],
  awaitingReproof: [322, 38, 60],
  awaitingChild: [66, 100, 50],
  proving: [190, 100, 38],
  undoing: [330, 100, 36],
  unborn: [44, 168, 32],
  proven: [150, 168, 32],
  neutral: [252, 168, 32],
  failed: [350, 168, 30],
  retired: [170, 222, 32],
};
const HALF_HEIGHT = 11;

/** The shortest way through the chart that starts with the step's own edge. Others follow it, as `succeeded` does. */
export function edgesTaken(edges: readonly Edge[], { label, from, to }: StepView): Edge[] {
  const isOwn = ({ event }: Edge): boolean => event === label || event === `${label}Call`;
  const own = edges.filter((edge) => edge.from === from && isOwn(edge));
  const ways: Edge[][] = own.length > 0 ? own.map((edge) => [edge]) : [[]];
  const seen = new Set<Phase>();
  for (const way of ways) {
    const reached = way.at(-1)?.to ?? from;
    if (reached === to) return way;
    if (seen.has(reached)) continue;
    seen.add(reached);
    for (const edge of edges) if (edge.from === reached && /^[a-z]/.test(edge.event)) ways.push([...way, edge]);
  }
  return [];
}

function arrowHead(x: number, y: number, angle: number): SVGElement {
  return shape("polygon", { points: "0,0 -7,-3 -7,3", transform: `translate(${x} ${y}) rotate(${angle})` });
}

function loop(phase: Phase): SVGElement[] {
  const [x, y, reach] = BOXES[phase];
  const [right, bottom] = [x + reach, y + HALF_HEIGHT];
  const d = `M${right + 1} ${bottom - 3} C${right + 24} ${bottom + 4} ${right + 4} ${bottom + 22} ${right - 5} ${bottom + 3}`;
  return [shape("path", { d }), arrowHead(right - 6, bottom + 1, -122)];
}

/** Two arrows between the same boxes each keep to their own side. */
function line(from: Phase, to: Phase, isTwoWay: boolean): SVGElement[] {
  const [[x1, y1, reach1], [x2, y2, reach2]] = [BOXES[from], BOXES[to]];
  const angle = Math.atan2(y2 - y1, x2 - x1);
  const [dx, dy, aside] = [Math.cos(angle), Math.sin(angle), isTwoWay ? 4 : 0];
  const [sideX, sideY] = [dy * aside, -dx * aside];
  const exit = (reach: number, way: number): number =>
    Math.min(
      (reach + 2 - way * Math.sign(dx) * sideX) / Math.abs(dx),
      (HALF_HEIGHT + 2 - way * Math.sign(dy) * sideY) / Math.abs(dy),
    );
  const [out, back] = [exit(reach1, 1), exit(reach2, -1)];
  const [endX, endY] = [x2 + sideX - dx * back, y2 + sideY - dy * back];
  const d = `M${x1 + sideX + dx * out} ${y1 + sideY + dy * out} L${endX - dx * 4} ${endY - dy * 4}`;
  return [shape("path", { d }), arrowHead(endX, endY, (angle * 180) / Math.PI)];
}

function arrows(taken: readonly Edge[]): SVGElement[] {
  const between = (edges: readonly Edge[], from: Phase, to: Phase): Edge[] =>
    edges.filter((edge) => edge.from === from && edge.to === to);
  const pairs = new Map(LIFECYCLE_EDGES.map((edge) => [`${edge.from} ${edge.to}`, edge]));
  return [...pairs].map(([pair, { from, to }]) =>
    shape(
      "g",
      { class: between(taken, from, to).length > 0 ? "v-edge v-lit" : "v-edge", "data-edge": pair },
      shape(
        "title",
        {},
        between(LIFECYCLE_EDGES, from, to)
          .map(({ event }) => event)
          .join(", "),
      ),
      ...(from === to ? loop(from) : line(from, to, pairs.has(`${to} ${from}`))),
    ),
  );
}

function box(phase: Phase, isPresent: boolean): SVGElement {
  const [x, y, reach] = BOXES[phase];
  return shape(
    "g",
    { class: isPresent ? "v-state v-lit" : "v-state", "data-phase": phase },
    shape("rect", { x: x - reach, y: y - HALF_HEIGHT, width: 2 * reach, height: 2 * HALF_HEIGHT, rx: 6 }),
    shape("text", { x, y: y + 4 }, PHASE_NAMES[phase]),
  );
}

/** The lifecycle, with the moving actor's phase and the edges that led there lit, and the same in words. */
export function statechart(step: StepView | undefined): { chart: SVGElement; caption: string } {
  const taken = step === undefined ? [] : edgesTaken(LIFECYCLE_EDGES, step);
  let caption = "The life of an actor";
  if (step !== undefined) {
    const [from, to] = [PHASE_NAMES[step.from], PHASE_NAMES[step.to]];
    caption = from === to ? `${step.actor} is still ${to}` : `${step.actor}: ${from} → ${to}`;
    if (taken.length > 0) caption += ` (${taken.map(({ event }) => event).join(", ")})`;
  }
  const chart = shape(
    "svg",
    { viewBox: "0 0 396 238", role: "img", "aria-label": `Lifecycle statechart. ${caption}` },
    shape("rect", { class: "v-active", x: 4, y: 2, width: 388, height: 130, rx: 10 }),
    shape("text", { class: "v-active-name", x: 14, y: 17 }, "active"),
    ...arrows(taken),
    ...(Object.keys(BOXES) as Phase[]).map((phase) => box(phase, phase === step?.to)),
  );
  return { chart, caption };
}
