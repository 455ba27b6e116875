import type { Diagnostic } from "../../../machine/errors.js";
import type { Failure } from "../../../languages/kelps/index.js";
import { FIELDS, type Outcome, type Standing } from "../protocol.js";
import { button, byId, create } from "./elements.js";
import type { Interruption } from "./runner.js";
import { newsOf } from "./views-panel.js";
import { counted } from "./views/words.js";

const TITLES = {
  opened: "Proved",
  accepted: "Accepted",
  refused: "Refused",
  error: "Error",
  limit: "Limit reached",
  stopped: "Stopped",
  loaded: "Loaded",
  lost: "Goal lost",
  rejected: "Events rejected",
  pending: "Unfinished",
};
const STANDS = "The last answer stands.";
const MOST_ITEMS = 100;

type Part = HTMLElement | false;

interface Links {
  diagnostic(diagnostic: Diagnostic): void;
  actor(name: string): void;
}

export function showOutcome(outcome: Outcome, links: Links): void {
  const { status, diagnostics, reasons, output, standing, timeline } = outcome;
  const hasFailed = status !== "opened" && status !== "accepted";
  const problem = (diagnostic: Diagnostic): HTMLElement => {
    const { file, line, column, severity, message } = diagnostic;
    const place = file === "program" ? `${file}:${line}:${column}` : `${file}, column ${column}`;
    return button(
      `${place}: ${severity === "warning" ? "warning: " : ""}${message}`,
      { "data-severity": severity },
      () => links.diagnostic(diagnostic),
    );
  };
  const reason = ({ name, message }: Outcome["reasons"][number]): Node | string =>
    name === undefined ? message : button(`${name} ${message}`, { title: `Show ${name}` }, () => links.actor(name));
  const passedOver = standing ? outcome.turns.filter(({ isPassedOver }) => isPassedOver).length : 0;
  fill(hasFailed || timeline === undefined ? status : endingOf(outcome), summary(outcome), [
    !hasFailed && standing !== undefined && newValues(outcome, standing),
    conflict(outcome),
    hasFailed && standing !== undefined && create("p", {}, STANDS),
    passedOver > 0 && create("p", {}, `${counted(passedOver, "change")} in the list could not be made again.`),
    ...goalsOf(outcome),
    status === "accepted" && list("Reasons", reasons, reason),
    status === "accepted" && list("Rows", standing!.views.filter(newsOf), (view) => `${view.goal}: ${newsOf(view)}`),
    list("Problems", diagnostics, problem),
    output !== "" && create("pre", { "aria-label": "Output" }, output),
  ]);
}

export function showInterruption({ status, message }: Interruption, hasAnswer: boolean): void {
  fill(status, message, [hasAnswer && create("p", {}, STANDS)]);
}

export function askForGoal(): void {
  fill("loaded", "Type a goal under the program, and run it.", []);
}

function fill(status: keyof typeof TITLES, summaryText: string, parts: readonly Part[]): void {
  const root = byId("outcome");
  root.dataset.status = status;
  const heading = create("p", {}, create("strong", {}, TITLES[status]), " ", summaryText);
  root.replaceChildren(heading, ...parts.filter((part) => part !== false));
  root.scrollTop = 0;
}

function summary({ status, message, refusal, standing, timeline, diagnostics }: Outcome): string {
  const actors = standing?.frame.actors ?? [];
  if (status === "opened")
    return timeline ? `in ${counted(timeline.length, "cycle")}` : `with ${counted(actors.length, "actor")}`;
  if (status === "accepted") {
    const [reproved, added] = ["reproved", "new"].map((wanted) => actors.filter(({ mark }) => mark === wanted).length);
    return `re-proved ${reproved} of ${counted(actors.length, "actor")}${added > 0 ? `, and ${added} ${added === 1 ? "is" : "are"} new` : ""}`;
  }
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  return errors > 0 ? counted(errors, "problem") : (refusal?.message ?? message ?? "");
}

function newValues({ status, changed }: Outcome, { variables, residue }: Standing): HTMLElement {
  const values = variables.filter(({ name }) => status === "opened" || changed.includes(name));
  const text = [...values.map(({ name, value }) => `${name} = ${value}`), ...residue].join(", ");
  if (text !== "") return create("p", { class: "values" }, create("code", {}, text));
  return create("p", {}, status === "opened" ? "The goal holds." : "No value changed.");
}

function conflict({ conflict: inputs, refusal, standing }: Outcome): Part {
  if (standing === undefined && refusal !== undefined && refusal.inputs.length > 0)
    return create("p", {}, `${FIELDS.inputs} gives a value to ${refusal.inputs.join(", ")}.`);
  if (inputs === undefined) return false;
  if (inputs.length === 0) return create("p", {}, "No input is to blame: with these facts, the goal has no answer.");
  const text = create("code", {}, inputs.map(({ variable, value }) => `${variable} = ${value}`).join(", "));
  return create(
    "p",
    {},
    inputs.length === 1 ? "The input to blame: " : "These inputs conflict, and none can be left out: ",
    text,
  );
}

/** A KELPS run is proved only if all its rules have been made true. */
function endingOf({ timeline = [], pending = [] }: Outcome): keyof typeof TITLES {
  if (timeline.some(({ failed }) => failed.length > 0)) return "lost";
  return timeline.some(({ rejected }) => rejected) ? "rejected" : pending.length > 0 ? "pending" : "opened";
}

function goalsOf({ timeline = [], pending = [] }: Outcome): Part[] {
  const describe = ({ goal, rule, since, constraint }: Failure): string =>
    `${goal} (rule at ${rule}, fired at ${since}${constraint === undefined ? "" : `; constraint at ${constraint}`})`;
  const lost = timeline.flatMap(({ time, failed }) => failed.map((goal) => `lost at ${time}: ${describe(goal)}`));
  const rejections = timeline.flatMap(({ time, rejected }) =>
    rejected ? [`rejected at ${time}: ${rejected.events.join(", ")} (constraint at ${rejected.constraint})`] : [],
  );
  return [
    list("Lost goals", lost, String),
    list("Rejected events", rejections, String),
    list("Pending goals", pending, (goal) => `pending: ${describe(goal)}`),
  ];
}

function list<Item>(label: string, items: readonly Item[], show: (item: Item) => Node | string): Part {
  const shown = items.slice(0, MOST_ITEMS).map((item) => show(item));
  if (items.length > MOST_ITEMS) shown.push(`and ${items.length - MOST_ITEMS} more`);
  return items.length > 0 && create("ul", { "aria-label": label }, ...shown.map((item) => create("li", {}, item)));
}
