import type { Edge } from "../../../../actors/lifecycle/edges.js";
import type { Label, Phase } from "../../../../machine/state/phase.js";
import type { Frame } from "../../protocol.js";
import { shape } from "./elements.js";
import { PHASE_NAMES } from "./words.js";

declare const LIFECYCLE_EDGES: readonly Edge[];

/** Each box's centre and half its width. Only the places are fixed here: the arrows come from the statechart. */
const BOXES: Record<Phase, readonly [x: number, y: number, reach: number]> = {
  neutralizing: [54, 17, 42],
  restarting: [180, 17, 38],
  awaitingReproof: [310, 17, 58],
  awaitingChild: [60, 54, 48],
  proving: [180, 54, 38],
  undoing: [316, 54, 34],
  unborn: [40, 99, 30],
  proven: [140, 99, 30],
  neutral: [240, 99, 30],
  failed: [342, 99, 28],
  retired: [140, 135, 30],
};
const HALF_HEIGHT = 9;

/** What a step did to one actor. It has a `label` only if the actor took the step itself. */
interface Move {
  readonly label?: Label;
  readonly from: Phase;
  readonly to: Phase;
}

/** The shortest way through the chart that starts with the step's own edge. Others follow it, as `succeeded` does. */
function edgesTaken(edges: readonly Edge[], { label, from, to }: Move): Edge[] {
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
  const d = `M${right + 1} ${bottom - 3} C${right + 20} ${bottom + 2} ${right + 3} ${bottom + 18} ${right - 5} ${bottom + 3}`;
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

/** Where an actor stands in a frame, the edges that the frame's step took it along, and the same in words. */
function standingOf(name: string, { actors, step }: Frame): { phase: Phase; taken: Edge[]; caption: string } {
  const isOwn = name === step?.actor;
  const phase = isOwn ? step.to : (actors.find((actor) => actor.name === name)?.phase ?? "unborn");
  const from = isOwn ? step.from : (step?.left[name] ?? phase);
  const taken = edgesTaken(LIFECYCLE_EDGES, { label: isOwn ? step.label : undefined, from, to: phase });
  const [was, now] = [PHASE_NAMES[from], PHASE_NAMES[phase]];
  const verb = phase === "failed" ? "has" : isOwn ? "is still" : "is";
  const words = from === phase ? `${name} ${verb} ${now}` : `${name}: ${was} → ${now}`;
  const how = isOwn ? taken.map(({ event }) => event).join(", ") : `by ${step?.label}`;
  return { phase, taken, caption: taken.length === 0 ? words : `${words} (${how})` };
}

/** The lifecycle of the selected actor, or else of the one that moves. */
export function statechart(frame: Frame, selected: string | undefined): { chart: SVGElement; caption: string } {
  const name = selected ?? frame.step?.actor;
  const standing = name === undefined ? undefined : standingOf(name, frame);
  const caption = standing?.caption ?? "The life of an actor";
  const chart = shape(
    "svg",
    { viewBox: "0 0 384 146", role: "img", "aria-label": `Lifecycle statechart. ${caption}` },
    shape("rect", { class: "v-active", x: 2, y: 1, width: 380, height: 76, rx: 8 }),
    shape("text", { class: "v-active-name", x: 8, y: 39 }, "active"),
    ...arrows(standing?.taken ?? []),
    ...(Object.keys(BOXES) as Phase[]).map((phase) => box(phase, phase === standing?.phase)),
  );
  return { chart, caption };
}
