import type { Template } from "../terms/template.js";
import type { Atom } from "../terms/term.js";

/** The global variables that a query or a live goal has looked up, each with what it first found. */
export class GlobalsRead {
  readonly seen = new Map<Atom, Template | undefined>();

  note(name: Atom, value: Template | undefined): void {
    if (!this.seen.has(name)) this.seen.set(name, value);
  }
}
