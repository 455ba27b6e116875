import type { Diagnostic } from "../../../machine/errors.js";
import type { Outcome } from "../protocol.js";
import { button, byId, create } from "./elements.js";
import type { Interruption } from "./runner.js";

const TITLES = {
  opened: "Proved",
  accepted: "Accepted",
  refused: "Refused",
  error: "Error",
  limit: "Limit reached",
  stopped: "Stopped",
  loaded: "Loaded",
};
const STANDS = "The last answer stands.";
const MOST_ITEMS = 100;

export function showOutcome(outcome: Outcome, reveal: (diagnostic: Diagnostic) => void): void {
  const { status, diagnostics, reasons, output, standing } = outcome;
  const hasFailed = status !== "opened" && status !== "accepted";
  const problem = (diagnostic: Diagnostic): HTMLElement => {
    const { file, line, column, severity, message } = diagnostic;
    const text = `${file}:${line}:${column}: ${severity === "warning" ? "warning: " : ""}${message}`;
    return button(text, { "data-severity": severity }, () => reveal(diagnostic));
  };
  fill(status, summary(outcome), [
    !hasFailed && standing !== undefined && newValues(outcome),
    hasFailed && standing !== undefined && create("p", {}, STANDS),
    diagnostics.length > 0 && list("Problems", diagnostics, problem),
    output !== "" && create("pre", { "aria-label": "Output" }, output),
    status === "accepted" && reasons.length > 0 && list("Reasons", reasons, ({ message }) => message),
  ]);
}

export function showInterruption({ status, message }: Interruption, hasAnswer: boolean): void {
  fill(status, message, [hasAnswer && create("p", {}, STANDS)]);
}

export function askForGoal(): void {
  fill("loaded", "Type a goal under the program, and run it.", []);
}

function fill(status: keyof typeof TITLES, summaryText: string, parts: readonly (HTMLElement | false)[]): void {
  const root = byId("outcome");
  root.dataset.status = status;
  const heading = create("p", {}, create("strong", {}, TITLES[status]), " ", summaryText);
  root.replaceChildren(heading, ...parts.filter((part) => part !== false));
  root.scrollTop = 0;
}

function summary({ status, message, refusal, standing, reasons, timeline, diagnostics }: Outcome): string {
  const actors = counted(standing?.frame.actors.length ?? 0, "actor");
  if (status === "opened") return timeline ? `in ${counted(timeline.length, "cycle")}` : `with ${actors}`;
  if (status === "accepted") return `re-proved ${reasons.length} of ${actors}`;
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  return errors > 0 ? counted(errors, "problem") : (refusal?.message ?? message ?? "");
}

function newValues({ status, changed, standing }: Outcome): HTMLElement {
  const values = standing!.variables.filter(({ name }) => status === "opened" || changed.includes(name));
  const text = values.map(({ name, value }) => `${name} = ${value}`).join(", ");
  if (values.length > 0) return create("p", { class: "values" }, create("code", {}, text));
  return create("p", {}, status === "opened" ? "The goal holds." : "No value changed.");
}

function list<Item>(label: string, items: readonly Item[], show: (item: Item) => Node | string): HTMLElement {
  const shown = items.slice(0, MOST_ITEMS).map(show);
  if (items.length > MOST_ITEMS) shown.push(`and ${items.length - MOST_ITEMS} more`);
  return create("ul", { "aria-label": label }, ...shown.map((item) => create("li", {}, item)));
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
