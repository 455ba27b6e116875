import type { Standing } from "../protocol.js";
import { button, byId, create } from "./elements.js";
import { operand, replaceEntries, termField } from "./term-fields.js";

type Variable = Standing["variables"][number];

/** The goal's variables. Typing a value makes one an input. */
export class VariablesPanel {
  private readonly list = byId("variables");
  private variables: readonly Variable[] = [];
  private selected: string | undefined;

  constructor(private readonly on: { change(text: string): void; select(name: string | undefined): void }) {}

  show(variables: readonly Variable[], changed: readonly string[]): void {
    this.variables = variables;
    const entries = variables.map((variable) => this.entry(variable, changed.includes(variable.name)));
    replaceEntries(this.list, entries.length > 0 ? entries : [create("p", {}, "The goal has no variables.")]);
  }

  isInput(name: string | undefined): boolean {
    return this.variables.some((variable) => variable.name === name && variable.input);
  }

  select(name: string | undefined): void {
    this.selected = name;
    for (const each of this.list.querySelectorAll("[aria-pressed]"))
      each.ariaPressed = String(each.textContent === name);
  }

  private entry({ name, value, input }: Variable, isChanged: boolean): HTMLElement {
    const unset = (): void => this.on.change(`unset(${name})`);
    const field = termField(`Value of ${name}`, value, (text) =>
      text === "" ? unset() : this.on.change(`${name} := ${operand(text)}`),
    );
    field.classList.toggle("is-input", input);
    field.classList.toggle("is-changed", isChanged);
    const selector = { "aria-pressed": String(name === this.selected), title: "Show its maker and its readers" };
    return create(
      "div",
      { class: "entry" },
      button(name, selector, () => this.on.select(name === this.selected ? undefined : name)),
      field,
      input ? button("unset", { "aria-label": `Unset ${name}` }, unset) : "",
    );
  }
}
