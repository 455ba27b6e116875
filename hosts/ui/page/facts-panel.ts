import type { Standing } from "../protocol.js";
import { button, byId, create } from "./elements.js";
import { operand, replaceEntries, termField } from "./term-fields.js";

/** Beyond this many, the filter finds the rest. */
const MOST_SHOWN = 100;

/** The facts of the dynamic predicates. */
export class FactsPanel {
  private readonly filter = byId<HTMLInputElement>("fact-filter");
  private facts: readonly string[] = [];

  constructor(private readonly change: (text: string) => void) {
    this.filter.addEventListener("input", () => this.draw());
  }

  show({ facts, dynamic }: Standing): void {
    this.facts = facts;
    byId("facts-panel").hidden = dynamic.length === 0 && facts.length === 0;
    byId("dynamic").textContent = byId("dynamic").title = dynamic.join(", ");
    this.filter.hidden = facts.length <= MOST_SHOWN;
    if (this.filter.hidden) this.filter.value = "";
    this.draw();
  }

  private draw(): void {
    const matching = this.facts.filter((fact) => fact.includes(this.filter.value));
    const entries = matching.slice(0, MOST_SHOWN).map((fact) => this.entry(fact));
    if (matching.length > MOST_SHOWN) entries.push(create("p", {}, `and ${matching.length - MOST_SHOWN} more`));
    replaceEntries(byId("facts"), entries);
  }

  private entry(fact: string): HTMLElement {
    const removal = `retract(${operand(fact)})`;
    return create(
      "div",
      { class: "entry" },
      termField(`Fact ${fact}`, fact, (text) =>
        this.change(text === "" ? removal : `${removal}, assert(${operand(text)})`),
      ),
      button("×", { "aria-label": `Remove ${fact}`, title: "Remove" }, () => this.change(removal)),
    );
  }
}
