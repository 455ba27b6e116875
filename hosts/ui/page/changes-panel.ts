import type { Edit, Turn } from "../protocol.js";
import { button, byId, create } from "./elements.js";
import type { Course } from "./link.js";

/** The same changes, of which only the first so many are made. */
export function rewound({ turns, undone }: Course, count: number): Course {
  const all = [...turns.slice(1), ...undone];
  const opening = turns[0] ?? { edits: [], picks: [], seed: 0 };
  return { turns: [opening, ...all.slice(0, count)], undone: all.slice(count) };
}

/** The changes so far, each a place to go back or forward to. */
export class ChangesPanel {
  private readonly list = byId("changes");
  private made = 0;
  private count = 0;

  constructor(private readonly goTo: (count: number) => void) {
    byId("undo").addEventListener("click", () => this.step(-1));
    byId("redo").addEventListener("click", () => this.step(1));
    document.addEventListener("keydown", (event) => {
      if (event.key.toLowerCase() !== "z" || !(event.ctrlKey || event.metaKey) || hasOwnUndo(event.target)) return;
      event.preventDefault();
      this.step(event.shiftKey ? 1 : -1);
    });
  }

  show({ turns, undone }: Course): void {
    const all = [...turns.slice(1), ...undone];
    [this.made, this.count] = [all.length - undone.length, all.length];
    // Not `disabled`, which would take the keyboard away from the button.
    byId("undo").ariaDisabled = String(this.made === 0);
    byId("redo").ariaDisabled = String(undone.length === 0);
    const hadFocus = this.list.contains(document.activeElement);
    const entries = [undefined, ...all].map((turn, i) => this.entry(turn, i));
    this.list.replaceChildren(...entries.map((entry) => create("li", {}, entry)));
    const current = entries[this.made];
    if (hadFocus) current.focus({ preventScroll: true });
    this.list.scrollLeft = current.offsetLeft - (this.list.clientWidth - current.offsetWidth) / 2;
  }

  private step(by: number): void {
    const to = this.made + by;
    if (to >= 0 && to <= this.count) this.goTo(to);
  }

  private entry(turn: Turn | undefined, count: number): HTMLElement {
    const text = turn?.edits.map(describe).join(", ") ?? "start";
    const state = count > this.made ? "undone" : turn?.isPassedOver ? "not accepted" : "made";
    const attributes = { title: state === "made" ? text : `${text} (${state})`, "data-state": state };
    return button(text, { ...attributes, "aria-current": String(count === this.made) }, () => this.goTo(count));
  }
}

function hasOwnUndo(target: EventTarget | null): boolean {
  return target instanceof HTMLElement && (target.isContentEditable || target.matches("[type=text], [type=search]"));
}

function describe(edit: Edit): string {
  const { text } = edit;
  if (edit.kind === "value") return text === "" ? `unset ${edit.name}` : `${edit.name} := ${text}`;
  if (edit.kind === "fact") return text === "" ? `− ${edit.fact}` : `${edit.fact} → ${text}`;
  return edit.kind === "new fact" ? `+ ${text}` : text;
}
