import { inModule } from "../database/qualified.js";
import { isStruct, type Term } from "../terms/term.js";
import type { Load, Site } from "./load.js";

interface Section {
  readonly site: Site;
  /** `seeking` has yet to meet its true branch. `over` has passed it, or lies in a branch that is skipped. */
  state: "taking" | "seeking" | "over";
  hasElse: boolean;
}

/** Conditional compilation within one text: `if/1`, `elif/1`, `else` and `endif`. */
export class Conditions {
  private readonly sections: Section[] = [];

  constructor(private readonly load: Load) {}

  get skipping(): boolean {
    return this.sections.length > 0 && this.sections.at(-1)!.state !== "taking";
  }

  /** Whether the directive was one of the four. */
  obey(directive: Term, size: number, site: Site): boolean {
    const branch = (goal: Term): Section["state"] => (this.holds(goal, size, site) ? "taking" : "seeking");
    if (isStruct(directive, "if", 1)) {
      this.sections.push({ site, state: this.skipping ? "over" : branch(directive.args[0]), hasElse: false });
      return true;
    }
    const condition = isStruct(directive, "elif", 1) ? directive.args[0] : undefined;
    const name = condition === undefined ? directive : "elif";
    if (name !== "elif" && name !== "else" && name !== "endif") return false;
    const section = this.sections.at(-1);
    if (section === undefined) this.load.error(site, `this ${name} has no if before it`);
    else if (name === "endif") this.sections.pop();
    else if (section.hasElse) this.load.error(site, `this ${name} comes after the else`);
    else {
      section.hasElse = name === "else";
      if (section.state !== "seeking") section.state = "over";
      else section.state = condition === undefined ? "taking" : branch(condition);
    }
    return true;
  }

  finish(): void {
    for (const { site } of this.sections) this.load.error(site, "this if has no endif");
  }

  private holds(term: Term, size: number, site: Site): boolean {
    this.load.catchUp(term);
    try {
      return this.load.world.prove({ term: inModule(this.load.module, term), size }) !== undefined;
    } catch (error) {
      this.load.blame(site, error);
      return false;
    }
  }
}
