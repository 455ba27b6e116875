import { fieldOf, type Edit, type FactRow, type Outcome, type Standing } from "../protocol.js";
import { byId, create, onceButton } from "./elements.js";
import { TermField, replaceEntries, settle } from "./term-fields.js";

/** Beyond this many, the filter finds the rest. */
const MOST_SHOWN = 100;

/** The facts of the dynamic predicates. */
export class FactsPanel {
  private readonly filter = byId<HTMLInputElement>("fact-filter");
  private facts: readonly FactRow[] = [];
  private entries = new Map<string, HTMLElement>();

  constructor(private readonly change: (edits: readonly Edit[]) => Promise<Outcome | undefined>) {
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

  clear(): void {
    this.entries.clear();
  }

  private draw(): void {
    const matching = this.facts.filter(({ fact }) => fact.includes(this.filter.value));
    this.entries = new Map(
      matching.slice(0, MOST_SHOWN).map((row) => {
        const key = `${row.earlier} ${row.fact}`;
        return [key, this.entries.get(key) ?? this.entry(row)];
      }),
    );
    const rest = matching.length > MOST_SHOWN ? [create("p", {}, `and ${matching.length - MOST_SHOWN} more`)] : [];
    replaceEntries(byId("facts"), [...this.entries.values(), ...rest]);
  }

  private entry(row: FactRow): HTMLElement {
    const edit = (text: string): Edit => ({ kind: "fact", ...row, text });
    let isUnderWay = false;
    // A second change would find the row gone, and take its copy or add a fact.
    const commit = async (text: string): Promise<void> => {
      if (isUnderWay) return;
      isUnderWay = true;
      await settle([field], this.change([edit(text)]));
      isUnderWay = false;
    };
    const field: TermField = new TermField(fieldOf(edit("")), () => void (field.isDraft && commit(field.text)));
    field.show(row.fact);
    const remove = onceButton("×", { "aria-label": `Remove ${row.fact}`, title: "Remove" }, () => void commit(""));
    return create("div", { class: "entry" }, field.input, remove);
  }
}
