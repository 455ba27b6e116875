import { fieldOf, type Edit, type Outcome, type Standing } from "../protocol.js";
import { button, byId, create, onceButton } from "./elements.js";
import { TermField, replaceEntries, settle } from "./term-fields.js";

type Variable = Standing["variables"][number];

interface Row {
  readonly entry: HTMLElement;
  readonly selector: HTMLElement;
  readonly field: TermField;
  readonly unset: HTMLElement;
}

interface Listener {
  change(edits: readonly Edit[]): Promise<Outcome | undefined>;
  select(name: string | undefined): void;
}

/** The goal's variables. Typing a value makes one an input. */
export class VariablesPanel {
  selected: string | undefined;
  private variables: readonly Variable[] = [];
  private rows = new Map<string, Row>();

  constructor(private readonly on: Listener) {}

  show(variables: readonly Variable[], changed: readonly string[]): void {
    this.variables = variables;
    this.rows = new Map(variables.map(({ name }) => [name, this.rows.get(name) ?? this.row(name)]));
    const hasChanged = new Set(changed);
    for (const { name, value, input } of variables) {
      const { entry, field, unset } = this.rows.get(name)!;
      field.show(value);
      field.input.classList.toggle("is-input", input);
      field.input.classList.toggle("is-changed", hasChanged.has(name));
      if (!input && unset === document.activeElement) field.input.focus();
      if (!input) unset.remove();
      else if (unset.parentNode === null) entry.append(unset);
    }
    const entries = [...this.rows.values()].map(({ entry }) => entry);
    replaceEntries(byId("variables"), entries.length > 0 ? entries : [create("p", {}, "The goal has no variables.")]);
  }

  /** For another program, whose variables may have the same names. */
  clear(): void {
    this.rows.clear();
  }

  isInput(name: string | undefined): boolean {
    return this.variables.some((variable) => variable.name === name && variable.input);
  }

  select(name: string | undefined): void {
    this.selected = name;
    for (const [each, { selector }] of this.rows) selector.ariaPressed = String(each === name);
  }

  /** All that has been typed, as one change. Enter on a value as it stands makes that an input. */
  private commit(entered: string): void {
    const drafts = [...this.rows].filter(([, { field }]) => field.isDraft);
    const rows = drafts.length > 0 ? drafts : [[entered, this.rows.get(entered)!] as const];
    const edits = rows.map(([name, { field }]): Edit => ({ kind: "value", name, text: field.text }));
    void settle(
      rows.map(([, { field }]) => field),
      this.on.change(edits),
    );
  }

  private row(name: string): Row {
    const removal: Edit = { kind: "value", name, text: "" };
    const field = new TermField(fieldOf(removal), () => this.commit(name));
    const selector = button(name, { "aria-pressed": "false", title: "Show its maker and its readers" }, () =>
      this.on.select(name === this.selected ? undefined : name),
    );
    const unset = onceButton(
      "unset",
      { "aria-label": `Unset ${name}` },
      () => void settle([field], this.on.change([removal])),
    );
    return { entry: create("div", { class: "entry" }, selector, field.input), selector, field, unset };
  }
}
