import type { Phase } from "../../../../machine/state/phase.js";
import type { ActorView, Equation, StepView } from "../../protocol.js";
import { BACKJUMPS } from "./backjump.js";
import { button, element, withAttributes, type Child } from "./elements.js";
import { MARK_NAMES, numeral, PHASE_NAMES } from "./words.js";

/** Values are listed this many at a time. */
const VALUES = 12;
const CAUSES = { widening: "freed to choose again", conflict: "disagreed with another actor" };

export interface LineContext {
  readonly showsMarks: boolean;
  readonly step: StepView | undefined;
  readonly variable: string | undefined;
  readonly isSelected: boolean;
  readonly isMatch: boolean;
  toggleVariable(variable: string): void;
  toggleActor(): void;
}

export function mentions(equations: readonly Equation[], name: string | undefined): boolean {
  return name !== undefined && equations.some(({ variable }) => variable === name);
}

export function phaseBadge(phase: Phase, ...before: Child[]): HTMLElement {
  return withAttributes(element("span", "v-phase", ...before, PHASE_NAMES[phase]), { "data-phase": phase });
}

export function tag(kind: string, text: string): HTMLElement {
  return element("span", `v-tag v-tag-${kind}`, text);
}

function equation({ variable, value, call, changed }: Equation, place: string, context: LineContext): HTMLElement {
  const name = withAttributes(
    button("v-variable", () => context.toggleVariable(variable), variable),
    {
      "aria-pressed": String(variable === context.variable),
      "data-focus": `${place} ${variable}`,
      title: call === undefined ? "Show its maker and its readers" : "Show its readers",
    },
  );
  const now = value === undefined ? call === undefined && element("i", "", " unbound") : ` = ${value}`;
  if (changed === undefined) return element("code", "v-equation", name, now);
  const was = element("i", "", call === undefined ? `, was ${changed.from ?? "unbound"}` : " changed");
  return element("code", "v-equation v-changed", name, now, was);
}

function values(actor: string, verb: string, equations: readonly Equation[], context: LineContext): Child {
  if (equations.length === 0) return false;
  const matters = ({ variable, changed }: Equation): boolean => changed !== undefined || variable === context.variable;
  const waiting = equations.slice(VALUES).some(matters)
    ? equations.toSorted((a, b) => Number(matters(b)) - Number(matters(a)))
    : [...equations];
  const list = (count: number): void => {
    more.before(...waiting.splice(0, count).map((one) => equation(one, `${actor} ${verb}`, context)));
    if (waiting.length === 0) more.remove();
    else more.textContent = `${numeral(waiting.length)} more`;
  };
  const more = button("v-link", () => list(10 * VALUES));
  const group = element("span", `v-values v-${verb}`, element("span", "v-verb", verb), more);
  list(VALUES);
  return group;
}

function tags({ name, phase, mark, made, read }: ActorView, { step, variable, showsMarks }: LineContext): HTMLElement {
  const markName = showsMarks && MARK_NAMES[mark];
  const backjump = step && BACKJUMPS.get(step.label);
  return element(
    "span",
    "v-tags",
    name === step?.actor && tag("moving", "▶ moves"),
    name === step?.other && (backjump ? tag("backjump", `↷ ${backjump.tag}`) : tag("other", "▷ other")),
    mentions(made, variable) && tag("role", "maker"),
    mentions(read, variable) && tag("role", "reader"),
    markName && tag(mark, markName),
    phaseBadge(phase),
  );
}

export function actorLine(actor: ActorView, note: Child, context: LineContext): HTMLElement {
  const { name, phase, goal, mark, cause, made, read } = actor;
  // The row hears the click. The button is there for the keyboard.
  const handle = withAttributes(element("button", "v-name", name), {
    type: "button",
    "aria-label": `Follow ${name}`,
    "aria-pressed": String(context.isSelected),
    "data-focus": `actor ${name}`,
    title: "Follow it in the statechart",
  });
  const [tables, others] = [true, false].map((wanted) => read.filter(({ call }) => (call === "table") === wanted));
  const heading = element(
    "div",
    "v-heading",
    element("span", "v-title", handle, element("code", "v-goal", goal)),
    cause && element("span", "v-cause", CAUSES[cause]),
    values(name, "read", others, context),
    values(name, "tables", tables, context),
    values(name, "made", made, context),
    note,
  );
  const line = withAttributes(element("div", "v-line v-actor", heading, tags(actor, context)), {
    "data-actor": name,
    "data-phase": phase,
  });
  if (context.showsMarks) line.dataset.mark = mark;
  line.classList.toggle("v-moving", name === context.step?.actor);
  line.classList.toggle("v-other", name === context.step?.other);
  line.classList.toggle("v-followed", context.isSelected);
  line.classList.toggle("v-match", context.isMatch);
  line.addEventListener("click", ({ target }) => {
    const pressed = (target as Element).closest("button");
    // A drag that selects text ends in a click too.
    if (pressed === handle || (pressed === null && getSelection()?.type !== "Range")) context.toggleActor();
  });
  return line;
}
