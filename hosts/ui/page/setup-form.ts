import type { Diagnostic } from "../../../machine/errors.js";
import type { Setup } from "../protocol.js";
import { Editor, offsetInLine } from "./editor.js";
import { byId, onSubmit } from "./elements.js";

/** The editor, the fields and the switches that together make a setup. */
export class SetupForm {
  private readonly editor: Editor;
  private readonly goal = byId<HTMLInputElement>("goal");
  private readonly inputs = byId<HTMLInputElement>("inputs");
  private readonly language = byId<HTMLSelectElement>("language");
  private readonly dialect = byId<HTMLSelectElement>("dialect");
  private readonly paper = byId<HTMLInputElement>("paper");
  private readonly smallSteps = byId<HTMLInputElement>("small-steps");

  constructor(on: { run(this: void): void; edit(this: void): void }) {
    this.editor = new Editor(byId("editor"), on.edit);
    byId("setup").addEventListener("input", on.edit);
    onSubmit(byId("setup"), on.run);
    this.language.addEventListener("change", () => (document.body.dataset.language = this.language.value));
    for (const control of [this.language, this.dialect, byId("strategy"), this.smallSteps])
      control.addEventListener("change", on.run);
    document.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      on.run();
    });
  }

  read(): Setup {
    return {
      language: this.language.value as Setup["language"],
      dialect: this.dialect.value === "reprove" ? undefined : (this.dialect.value as Setup["dialect"]),
      program: this.editor.text,
      goal: this.goal.value,
      inputs: this.inputs.value,
      strategy: this.paper.checked ? "paper" : "informed",
      smallSteps: this.smallSteps.checked,
    };
  }

  fill({ language, dialect = "reprove", program, goal, inputs, strategy, smallSteps }: Setup): void {
    document.body.dataset.language = this.language.value = language;
    this.dialect.value = dialect;
    // A field would drop a line break, and join the words on each side of it.
    this.goal.value = goal.replace(/\r?\n/g, " ");
    this.inputs.value = inputs.replace(/\r?\n/g, " ");
    byId<HTMLInputElement>(strategy).checked = true;
    this.smallSteps.checked = smallSteps;
    this.editor.text = program;
  }

  holds(setup: Setup): boolean {
    return Object.entries(this.read()).every(([key, value]) => setup[key as keyof Setup] === value);
  }

  mark(diagnostics: readonly Diagnostic[]): void {
    this.editor.mark(diagnostics.filter(({ file }) => file === "program"));
    for (const field of [this.goal, this.inputs])
      field.ariaInvalid = String(diagnostics.some(({ file, severity }) => file === field.id && severity === "error"));
  }

  /** Puts the caret where the diagnostic points. */
  reveal(diagnostic: Diagnostic): void {
    if (diagnostic.file === "program") return this.editor.reveal(diagnostic);
    const fields = [this.goal, this.inputs, byId<HTMLInputElement>("change")];
    const field = fields.find(({ id, value }) => id === diagnostic.file && value === diagnostic.sourceLine);
    const offset = offsetInLine(diagnostic.sourceLine, diagnostic.column);
    field?.focus();
    field?.setSelectionRange(offset, offset + 1);
  }
}
