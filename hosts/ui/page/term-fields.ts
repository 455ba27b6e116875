// Fields that each hold one term, and the lists of them.
import { create } from "./elements.js";

/** Enter commits what was typed, and Escape takes it back. */
export function termField(label: string, value: string, commit: (text: string) => void): HTMLInputElement {
  const field = create("input", { type: "text", "aria-label": label, autocomplete: "off", value });
  const markDraft = (): boolean => field.classList.toggle("is-draft", field.value !== value);
  field.addEventListener("input", markDraft);
  field.addEventListener("keydown", ({ key, ctrlKey, metaKey, isComposing }) => {
    if (isComposing || ctrlKey || metaKey) return;
    if (key === "Enter") commit(field.value.trim());
    if (key === "Escape") field.value = value;
    markDraft();
  });
  return field;
}

/** Typed text as one operand of a change, whatever operators it holds. A final full stop is optional. */
export function operand(text: string): string {
  return `(${text.replace(/(?<![-+*/\\^<>=~:.?@#&$]|\b0')\.$/, "")})`;
}

/** The keyboard stays on the control of the same label, or else on the field of the row at the same place. */
export function replaceEntries(list: HTMLElement, entries: readonly HTMLElement[]): void {
  const focused = document.activeElement;
  const place = Array.from(list.children).findIndex((entry) => entry.contains(focused));
  list.replaceChildren(...entries);
  if (place < 0) return;
  const same = Array.from(list.querySelectorAll<HTMLElement>("[aria-label]")).find(
    ({ ariaLabel }) => ariaLabel === focused!.ariaLabel,
  );
  (same ?? (entries[place] ?? entries.at(-1))?.querySelector("input"))?.focus();
}
