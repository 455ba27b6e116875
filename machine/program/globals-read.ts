import type { Template } from "../terms/template.js";
import type { Atom } from "../terms/term.js";

type Reading = readonly [Atom, Template | undefined];

/** The global variables that a query or a live goal has looked up, with what it found. */
export class GlobalsRead {
  private readonly latest = new Map<Atom, Template | undefined>();
  private untaken: Reading[] | undefined = undefined;

  note(name: Atom, value: Template | undefined): void {
    if (this.untaken === undefined || (this.latest.has(name) && this.latest.get(name) === value)) return;
    this.latest.set(name, value);
    this.untaken.push([name, value]);
  }

  /** The readings since the last call, less repeats. None are kept before the first call. */
  take(): Reading[] {
    const readings = this.untaken ?? [];
    this.untaken = [];
    return readings;
  }
}
