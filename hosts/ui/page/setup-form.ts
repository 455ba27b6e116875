import type { Diagnostic } from "../../../machine/errors.js";
import { FIELDS, type Setup } from "../protocol.js";
import { Editor, offsetInLine } from "./editor.js";
import { byId, onSubmit } from "./elements.js";

/** The editor, the fields and the switches that together make a setup. */
export class SetupForm {
  views: readonly string[] = [];
  private readonly editor: Editor;
  private readonly goal = byId<HTMLInputElement>("goal");
  private readonly inputs = byId<HTMLInputElement>("inputs");
  private readonly language = byId<HTMLSelectElement>("language");
  private readonly dialect = byId<HTMLSelectElement>("dialect");
  private readonly paper = byId<HTMLInputElement>("paper");
  private readonly smallSteps = byId<HTMLInputElement>("small-steps");

  constructor(on: Record<"run" | "switched" | "edit", () => void>) {
    this.editor = new Editor(byId("editor"), on.edit);
    byId("setup").addEventListener("input", on.edit);
    onSubmit(byId("setup"), on.run);
    this.language.addEventListener("change", () => (document.body.dataset.language = this.language.value));
    for (const control of [this.language, this.dialect, byId("strategy"), this.smallSteps])
      control.addEventListener("change", on.switched);
    document.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      // In a field of the live goal it does what Enter does.
      const field = (event.target as Element).closest<HTMLInputElement>("#standing input, #add-view input");
      if (field === null) on.run();
      else field.form?.requestSubmit();
    });
    dropFocusAfterPointer(byId("bar"));
  }

  read(): Setup {
    return {
      language: this.language.value as Setup["language"],
      dialect: this.dialect.value === "reprove" ? undefined : (this.dialect.value as Setup["dialect"]),
      program: this.editor.text,
      goal: this.goal.value,
      inputs: this.inputs.value,
      views: this.views.length > 0 ? this.views : undefined,
      strategy: this.paper.checked ? "paper" : "informed",
      smallSteps: this.smallSteps.checked,
    };
  }

  fill({ language, dialect = "reprove", program, goal, inputs, views = [], strategy, smallSteps }: Setup): void {
    this.views = views;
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
    const { views, ...own } = this.read();
    const hasViews = JSON.stringify(views) === JSON.stringify(setup.views);
    return hasViews && Object.entries(own).every(([key, value]) => setup[key as keyof Setup] === value);
  }

  mark(diagnostics: readonly Diagnostic[]): void {
    this.editor.mark(diagnostics.filter(({ file }) => file === "program"));
    for (const id of ["goal", "inputs"] as const)
      this[id].ariaInvalid = String(
        diagnostics.some(({ file, severity }) => file === FIELDS[id] && severity === "error"),
      );
  }

  /** Puts the caret where the diagnostic points. */
  reveal(diagnostic: Diagnostic): void {
    if (diagnostic.file === "program") return this.editor.reveal(diagnostic);
    const { file, sourceLine, column } = diagnostic;
    const fields = Array.from(document.querySelectorAll<HTMLInputElement>("input[type=text]"));
    const named = fields.filter(({ ariaLabel, labels }) => (ariaLabel ?? labels?.[0]?.textContent) === file);
    const field = named.find(({ value }) => value.includes(sourceLine)) ?? named.at(0);
    const offset = Math.max(0, field?.value.indexOf(sourceLine) ?? 0) + offsetInLine(sourceLine, column);
    field?.focus();
    field?.setSelectionRange(offset, offset + 1);
  }
}

/** An arrow key would move a switch or a menu on, where someone who has just clicked it means a step. */
function dropFocusAfterPointer(bar: HTMLElement): void {
  let isPointing = false;
  bar.addEventListener("pointerdown", () => (isPointing = true));
  document.addEventListener("keydown", () => (isPointing = false));
  const drop = ({ target }: Event): void => {
    if (isPointing) (target as HTMLElement).blur();
  };
  bar.addEventListener("change", drop);
  bar.addEventListener("click", (event) => event.target instanceof HTMLInputElement && drop(event));
}
