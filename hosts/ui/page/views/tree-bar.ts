import type { Phase } from "../../../../machine/state/phase.js";
import type { ActorView } from "../../protocol.js";
import { phaseBadge, tag } from "./actor-line.js";
import { button, element, withAttributes } from "./elements.js";
import { counted, markCounts, numeral, PHASE_NAMES } from "./words.js";

interface Listener {
  search(): void;
  nextMatch(way: 1 | -1): void;
  nextReproved(): void;
  showFailure(): void;
}

/** Above the tree: its counts, its search and its jumps. The controls outlast a frame, so they keep the focus. */
export class TreeBar {
  readonly view: HTMLElement;
  private readonly total = element("strong", "");
  private readonly marks = element("span", "v-counts");
  private readonly phases = element("span", "v-tags");
  private readonly found = withAttributes(element("span", "v-found"), { role: "status" });
  private readonly reproved: HTMLElement;
  private readonly failure: HTMLElement;
  private readonly field = withAttributes(element("input", "v-search"), {
    type: "search",
    placeholder: "Find",
    "aria-label": "Find an actor",
    title: "A name, or part of a goal or a value. Enter goes to the next, and Shift+Enter to the previous",
  });

  constructor(on: Listener) {
    const jump = (kind: string, name: string, go: () => void): HTMLElement =>
      withAttributes(button(`v-tag v-tag-${kind}`, go), { "aria-label": name, title: name, hidden: "" });
    this.reproved = jump("reproved", "Next re-proved actor", () => on.nextReproved());
    this.failure = jump("failure", "Go to the failing actor", () => on.showFailure());
    this.field.addEventListener("input", () => on.search());
    this.field.addEventListener("keydown", ({ key, shiftKey }) => key === "Enter" && on.nextMatch(shiftKey ? -1 : 1));
    const counts = element("p", "v-legend", this.total, this.failure, this.reproved, this.marks, this.phases);
    this.view = element("div", "v-tree-bar", counts, this.found, this.field);
  }

  get query(): string {
    return this.field.value.trim();
  }

  showCounts(actors: readonly ActorView[], showsMarks: boolean): void {
    this.total.textContent = actors.length === 0 ? "No actors" : counted(actors.length, "actor");
    const marks = showsMarks ? markCounts(actors) : [];
    const reproved = marks.find(({ mark }) => mark === "reproved");
    this.reproved.hidden = reproved === undefined;
    this.reproved.textContent = reproved === undefined ? "" : `${reproved.text} ›`;
    this.marks.replaceChildren(...marks.filter((each) => each !== reproved).map(({ mark, text }) => tag(mark, text)));
    this.phases.replaceChildren(
      ...(Object.keys(PHASE_NAMES) as Phase[]).flatMap((phase) => {
        const count = actors.filter((actor) => actor.phase === phase).length;
        return count === 0 ? [] : [phaseBadge(phase, `${numeral(count)} `)];
      }),
    );
  }

  offerFailure(actor: string | undefined): void {
    this.failure.hidden = actor === undefined;
    this.failure.textContent = actor === undefined ? "" : `✕ ${actor} fails ›`;
  }

  /** `at` is -1 if the selected actor is none of them. */
  showMatches(at: number, count: number): void {
    const text = count === 0 ? "none" : at < 0 ? `${numeral(count)} found` : `${numeral(at + 1)} of ${numeral(count)}`;
    this.found.textContent = this.query === "" ? "" : text;
  }
}
