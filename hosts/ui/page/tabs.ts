import { byId } from "./elements.js";

const NAMES = ["actors", "proof", "views", "timeline"] as const;
export type TabName = (typeof NAMES)[number];

const MOVES: Partial<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };

export class Tabs {
  current: TabName = "actors";
  private offered: readonly TabName[] = [];

  constructor(onPick: () => void) {
    const pick = (name: TabName): void => {
      this.select(name);
      byId(`${name}-tab`).focus();
      onPick();
    };
    for (const name of NAMES) byId(`${name}-tab`).addEventListener("click", () => pick(name));
    byId("tabs").addEventListener("keydown", (event) => {
      const move = MOVES[event.key];
      if (move === undefined) return;
      // The stepper listens for the same keys.
      event.stopPropagation();
      pick(this.offered.at((this.offered.indexOf(this.current) + move) % this.offered.length)!);
    });
  }

  /** Shows only these, and stays on the current one if it is among them. */
  offer(names: readonly TabName[]): void {
    this.offered = names;
    byId("inspector").hidden = names.length === 0;
    this.select(names.includes(this.current) ? this.current : (names[0] ?? "actors"));
  }

  select(current: TabName): void {
    this.current = current;
    for (const name of NAMES) {
      const tab = byId(`${name}-tab`);
      tab.hidden = !this.offered.includes(name);
      tab.ariaSelected = String(name === current);
      tab.tabIndex = name === current ? 0 : -1;
      byId(`${name}-pane`).hidden = name !== current;
    }
  }
}
