// Fields that each hold one term, and the lists of them. A field outlives a change, and so do its caret and its draft.
import { create } from "./elements.js";

/** Enter commits what was typed, and Escape takes it back. */
export class TermField {
  readonly input: HTMLInputElement;
  private value = "";

  constructor(label: string, commit: () => void) {
    const input = (this.input = create("input", { type: "text", "aria-label": label, autocomplete: "off" }));
    input.addEventListener("input", () => this.markDraft());
    input.addEventListener("keydown", ({ key, isComposing }) => {
      if (isComposing) return;
      if (key === "Enter") commit();
      if (key === "Escape") this.discard();
    });
  }

  get text(): string {
    return this.input.value.trim();
  }

  get isDraft(): boolean {
    return this.input.value !== this.value;
  }

  /** What the user has typed meanwhile stays. */
  show(value: string): void {
    if (!this.isDraft && value !== this.value) this.input.value = value;
    this.value = value;
    this.markDraft();
  }

  discard(): void {
    if (this.isDraft) this.input.value = this.value;
    this.markDraft();
  }

  private markDraft(): void {
    this.input.classList.toggle("is-draft", this.isDraft);
  }
}

/** A text that was in error stays, to be mended. Any other gives way to the goal's, unless the user has typed on. */
export async function settle(
  fields: readonly TermField[],
  change: Promise<{ status: string } | undefined>,
): Promise<void> {
  const texts = fields.map(({ text }) => text);
  if ((await change)?.status === "error") return;
  for (const [i, field] of fields.entries()) if (field.text === texts[i]) field.discard();
}

/** Entries that stay are not moved, so they keep the keyboard. If its entry goes, it passes to the one in that place. */
export function replaceEntries(list: HTMLElement, entries: readonly HTMLElement[]): void {
  const old = Array.from(list.children);
  const place = old.findIndex((entry) => entry.contains(document.activeElement));
  const staying = new Set<Element>(entries);
  for (const entry of old) if (!staying.has(entry)) entry.remove();
  for (const [i, entry] of entries.entries())
    if (list.children[i] !== entry) list.insertBefore(entry, list.children[i] ?? null);
  if (place < 0 || list.contains(document.activeElement)) return;
  const field = (entries[place] ?? entries.at(-1))?.querySelector("input");
  field?.focus();
  field?.setSelectionRange(field.value.length, field.value.length);
}
