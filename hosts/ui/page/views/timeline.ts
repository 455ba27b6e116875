import type { Cycle, Failure } from "../../../../languages/kelps/index.js";
import { button, element, withAttributes, type Child } from "./elements.js";
import { withScrollHints } from "./scroll-hints.js";
import { counted, numeral } from "./words.js";

/** A page of the timeline holds this many cycles. Fluents, and the entries of one cell, come this many at a time. */
const [CYCLES, FLUENTS, ENTRIES] = [200, 100, 12];

interface Span {
  readonly from: number;
  to: number;
}

/** The cycles in which each fluent holds, in order of first appearance. */
function spansOf(cycles: readonly Cycle[]): Map<string, Span[]> {
  const spans = new Map<string, Span[]>();
  cycles.forEach(({ fluents }, at) => {
    for (const fluent of fluents) {
      if (!spans.has(fluent)) spans.set(fluent, []);
      const last = spans.get(fluent)!.at(-1);
      if (last?.to === at - 1) last.to = at;
      else spans.get(fluent)!.push({ from: at, to: at });
    }
  });
  return spans;
}

/** Column 1 names the lanes. Each cycle then has two: its transition, and the state that this ends in. */
function place(made: HTMLElement, row: number, from: number, to = from): HTMLElement {
  made.style.gridArea = `${row} / ${from} / auto / ${to + 1}`;
  return made;
}

function entry(kind: string, text: string, label: string): HTMLElement {
  return withAttributes(element("code", `v-entry v-${kind}`, text), { role: "img", "aria-label": label, title: label });
}

function events({ time, events, actions }: Cycle): HTMLElement[] {
  return events
    .slice(0, events.length - actions.length)
    .map((text) => entry("event", text, `Event ${text}, ending at time ${time}`));
}

function rejected({ time, rejected }: Cycle): HTMLElement[] {
  return (rejected?.events ?? []).map((text) =>
    entry("rejected", text, `Event ${text}, rejected at time ${time} by the constraint at ${rejected!.constraint}`),
  );
}

function actions({ time, actions }: Cycle): HTMLElement[] {
  return actions.map((text) => entry("action", text, `Action ${text}, ending at time ${time}`));
}

function goalEntry(kind: string, sign: string, fate: string, { goal, rule, since, constraint }: Failure): HTMLElement {
  const why = constraint === undefined ? "" : `, and the constraint at ${constraint} stood in its way`;
  return entry(kind, `${sign} ${goal}`, `${fate}: ${goal}. The rule at ${rule} fired at ${since}${why}.`);
}

function lostGoals({ time, failed }: Cycle): HTMLElement[] {
  return failed.map((failure) => goalEntry("lost", "✕", `Lost at time ${time}`, failure));
}

function cell(entries: HTMLElement[]): HTMLElement {
  const list = (count: number): void => {
    more.before(...entries.splice(0, count));
    if (entries.length === 0) more.remove();
    else more.textContent = `${numeral(entries.length)} more`;
  };
  const more = button("v-link", () => list(10 * ENTRIES));
  const made = element("div", "v-cell", more);
  list(ENTRIES);
  return made;
}

function chart(cycles: readonly Cycle[], spans: readonly [string, Span[]][], pending: readonly Failure[]): HTMLElement {
  const grid = element("div", "v-lanes");
  let row = 0;
  const lane = (name: string): void => grid.append(place(element("div", "v-lane", name), ++row, 1));
  lane("time");
  cycles.forEach(({ time }, at) => grid.append(place(element("div", "v-time", String(time)), row, 2 * at + 3)));
  for (const [name, entriesOf] of Object.entries({ events, rejected, actions, "lost goals": lostGoals })) {
    const cells = cycles.map(entriesOf);
    if (cells.every((entries) => entries.length === 0)) continue;
    lane(name);
    cells.forEach((entries, at) => entries.length > 0 && grid.append(place(cell(entries), row, 2 * at + 2)));
  }
  if (pending.length > 0) {
    const end = 2 * cycles.length + 2;
    lane("pending");
    grid.append(
      place(element("div", "v-time", "end"), 1, end),
      place(cell(pending.map((goal) => goalEntry("pending", "…", "Still pending at the end", goal))), row, end),
    );
  }
  spans.forEach(([fluent, held], at) => {
    lane(at === 0 ? "fluents" : "");
    for (const { from, to } of held) {
      const label = `${fluent} holds from time ${cycles[from].time} to ${cycles[to].time}`;
      const bar = element("div", "v-bar", element("code", "", fluent));
      grid.append(
        place(withAttributes(bar, { role: "img", "aria-label": label, title: label }), row, 2 * from + 3, 2 * to + 3),
      );
    }
  });
  cycles.forEach((_, at) => {
    const band = element("div", "v-band");
    band.style.gridArea = `1 / ${2 * at + 3} / ${row + 1}`;
    grid.prepend(band);
  });
  return withScrollHints(
    withAttributes(element("div", "v-scroll", grid), { role: "group", "aria-label": "Timeline", tabindex: 0 }),
  );
}

export function showTimeline(root: HTMLElement, cycles: readonly Cycle[], pending: readonly Failure[] = []): void {
  /** A count that leads to the first of its kind, which may lie far off. */
  const finder = (kind: string, noun: string, counts: readonly number[]): Child => {
    const first = counts.findIndex((count) => count > 0);
    const total = counts.reduce((sum, count) => sum + count, 0);
    const find = (): void => {
      draw(first - (first % CYCLES), FLUENTS);
      root.querySelector<HTMLElement>(".v-scroll")!.focus({ preventScroll: true });
      root.querySelector(`.v-entry.v-${kind}`)!.scrollIntoView({ block: "nearest", inline: "center" });
    };
    return total > 0 && button(`v-tag v-tag-${kind}`, find, `${counted(total, noun)} ›`);
  };
  const draw = (start: number, mostFluents: number): void => {
    const page = cycles.slice(start, start + CYCLES);
    const isLast = start + CYCLES >= cycles.length;
    const spans = [...spansOf(page)];
    const turn = (text: string, to: number): Child =>
      to >= 0 && to < cycles.length && button("v-button", () => draw(to, FLUENTS), text);
    const legend = element(
      "p",
      "v-legend",
      element("strong", "", counted(cycles.length, "cycle")),
      finder(
        "rejected",
        "rejected event",
        cycles.map((cycle) => cycle.rejected?.events.length ?? 0),
      ),
      finder(
        "lost",
        "lost goal",
        cycles.map(({ failed }) => failed.length),
      ),
      finder(
        "pending",
        "pending goal",
        cycles.map((_, at) => (at === cycles.length - 1 ? pending.length : 0)),
      ),
      cycles.length > CYCLES && `showing times ${page[0].time} to ${page.at(-1)!.time}`,
      turn("‹ Earlier", start - CYCLES),
      turn("Later ›", start + CYCLES),
      element("span", "v-tags", "Shaded columns are states. Events and actions happen between them."),
    );
    const more =
      spans.length > mostFluents &&
      button(
        "v-gap",
        () => draw(start, 2 * mostFluents),
        `⋯ show ${counted(spans.length - mostFluents, "more fluent")}`,
      );
    root.replaceChildren(
      element(
        "div",
        "v-view v-timeline",
        legend,
        page.length > 0 && chart(page, spans.slice(0, mostFluents), isLast ? pending : []),
        more,
      ),
    );
  };
  draw(0, FLUENTS);
}
