import type { Phase } from "../../../../machine/state/phase.js";
import type { ActorView, Equation } from "../../protocol.js";
import { button, element, withAttributes, type Child } from "./elements.js";
import { numeral, PHASE_NAMES } from "./words.js";

/** Values are listed this many at a time. */
const VALUES = 12;
export const MARK_NAMES = {
  new: "new",
  reproved: "re-proved",
  reproving: "being re-proved",
  kept: "kept",
  cancelled: "cancelled",
};

export interface LineContext {
  readonly showsMarks: boolean;
  readonly moving: string | undefined;
  readonly other: string | undefined;
  readonly selected: string | undefined;
  select(variable: string): void;
}

export function mentions(equations: readonly Equation[], name: string | undefined): boolean {
  return name !== undefined && equations.some(({ variable }) => variable === name);
}

/** A call to facts or to a source is read as a variable is. */
export function isCall(variable: string): boolean {
  return !/^[\p{Lu}_]/u.test(variable);
}

export function phaseBadge(phase: Phase, ...before: Child[]): HTMLElement {
  return withAttributes(element("span", "v-phase", ...before, PHASE_NAMES[phase]), { "data-phase": phase });
}

export function tag(kind: string, text: string): HTMLElement {
  return element("span", `v-tag v-tag-${kind}`, text);
}

function equation({ variable, value }: Equation, place: string, context: LineContext): HTMLElement {
  const name = withAttributes(
    button("v-variable", () => context.select(variable), variable),
    {
      "aria-pressed": String(variable === context.selected),
      "data-focus": `${place} ${variable}`,
      title: "Show its maker and its readers",
    },
  );
  if (value !== undefined) return element("code", "v-equation", name, ` = ${value}`);
  return element("code", "v-equation", name, !isCall(variable) && element("i", "", " unbound"));
}

function values(actor: ActorView, verb: "made" | "read", context: LineContext): Child {
  if (actor[verb].length === 0) return false;
  const waiting = [...actor[verb]];
  const selected = waiting.findIndex(({ variable }) => variable === context.selected);
  if (selected >= VALUES) waiting.unshift(...waiting.splice(selected, 1));
  const list = (count: number): void => {
    more.before(...waiting.splice(0, count).map((one) => equation(one, `${actor.name} ${verb}`, context)));
    if (waiting.length === 0) more.remove();
    else more.textContent = `${numeral(waiting.length)} more`;
  };
  const more = button("v-link", () => list(10 * VALUES));
  const group = element("span", `v-values v-${verb}`, element("span", "v-verb", verb), more);
  list(VALUES);
  return group;
}

export function actorLine(actor: ActorView, note: Child, context: LineContext): HTMLElement {
  const { name, phase, goal, mark, made, read } = actor;
  const heading = element(
    "div",
    "v-heading",
    element("span", "v-title", element("span", "v-name", name), element("code", "v-goal", goal)),
    values(actor, "read", context),
    values(actor, "made", context),
    note,
  );
  const tags = element(
    "span",
    "v-tags",
    name === context.moving && tag("moving", "▶ moves"),
    name === context.other && tag("other", "▷ other"),
    mentions(made, context.selected) && tag("role", "maker"),
    mentions(read, context.selected) && tag("role", "reader"),
    context.showsMarks && tag(mark, MARK_NAMES[mark]),
    phaseBadge(phase),
  );
  const line = withAttributes(element("div", "v-line v-actor", heading, tags), {
    "data-actor": name,
    "data-phase": phase,
  });
  if (context.showsMarks) line.dataset.mark = mark;
  line.classList.toggle("v-moving", name === context.moving);
  line.classList.toggle("v-other", name === context.other);
  return line;
}
