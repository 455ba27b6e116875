// Joins the page's parts to each other, to the worker and to the address bar.
import "./page.css";
import type { Outcome, Setup } from "../protocol.js";
import { byId, onSubmit } from "./elements.js";
import { FactsPanel } from "./facts-panel.js";
import { Inspector } from "./inspector.js";
import { fromFragment, toFragment } from "./link.js";
import { askForGoal, showInterruption, showOutcome } from "./outcome-panel.js";
import { Runner } from "./runner.js";
import { SetupForm } from "./setup-form.js";
import { operand } from "./term-fields.js";
import { VariablesPanel } from "./variables-panel.js";
import { WorkerClient } from "./worker-client.js";

/** The setup that the outcome on show came from. */
let shownSetup: Setup | undefined;
let isBusy = false;

const menu = byId<HTMLSelectElement>("examples");
const worker = new WorkerClient();
const form = new SetupForm({ run, edit: showActivity });
const runner = new Runner(worker, {
  busy(now) {
    isBusy = now;
    showActivity();
  },
  ended(outcome, setup, focus) {
    const isOpening = setup !== shownSetup;
    if (isOpening && form.holds(setup)) form.mark(outcome.diagnostics);
    if (lacksOnlyGoal(setup, outcome)) askForGoal();
    else showOutcome(outcome, (diagnostic) => form.reveal(diagnostic));
    // What was typed stays in its field after an error, to be mended.
    if (isOpening || outcome.status !== "error" || !outcome.standing) showStanding(outcome);
    inspector.show(outcome, focus);
    if (isOpening) selectVariable(undefined);
    shownSetup = setup;
    showActivity();
  },
  interrupted(interruption, restored) {
    showInterruption(interruption, restored?.outcome.standing !== undefined);
    showStanding(restored?.outcome);
    inspector.leaveProof();
    inspector.show(restored?.outcome);
    shownSetup = restored?.setup;
    showActivity();
  },
});
const variables = new VariablesPanel({ change, select: selectVariable });
const facts = new FactsPanel(change);
const inspector = new Inspector(worker, runner, { selectVariable, fail: notify });

function lacksOnlyGoal({ language, goal }: Setup, { diagnostics }: Outcome): boolean {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  return language === "prolog" && goal.trim() === "" && errors[0]?.file === "goal";
}

function notify(message: string): void {
  byId("notice").textContent = message;
}

function showActivity(): void {
  const isEdited = shownSetup !== undefined && !form.holds(shownSetup);
  byId("activity").textContent = isBusy ? "Running…" : isEdited ? "Edited since the outcome on show" : "";
  byId<HTMLButtonElement>("stop").disabled = !isBusy;
  byId("outcome").ariaBusy = String(isBusy);
  menu.selectedIndex = EXAMPLES.findIndex(({ setup }) => form.holds(setup)) + 1;
}

function showStanding(outcome: Outcome | undefined): void {
  byId("standing").hidden = !outcome?.standing;
  if (!outcome?.standing) return;
  variables.show(outcome.standing.variables, outcome.status === "accepted" ? outcome.changed : []);
  facts.show(outcome.standing);
}

function selectVariable(name: string | undefined): void {
  variables.select(name);
  inspector.tree.selectVariable(name, variables.isInput(name));
}

function change(text: string): void {
  void runner.change(text);
}

/** The field is emptied only once its change is accepted. */
function submitsChange(formId: string, fieldId: string, toChange: (text: string) => string): void {
  const field = byId<HTMLInputElement>(fieldId);
  onSubmit(byId(formId), () => {
    const text = field.value;
    if (text.trim() === "") return;
    void runner.change(toChange(text)).then((outcome) => {
      if (outcome?.status === "accepted" && field.value === text) field.value = "";
    });
  });
}

/** So that a reload, or Back, finds the text again. */
function keepInAddress(): void {
  history.replaceState(null, "", toFragment(form.read()));
}

function run(): void {
  notify("");
  keepInAddress();
  runner.open(form.read());
}

function open(setup: Setup): void {
  notify("");
  form.fill(setup);
  runner.open(form.read());
}

function openAddress(): void {
  const { hash } = location;
  const linked = fromFragment(hash);
  const isDamaged = hash !== "" && linked === undefined;
  const given = byId("given").textContent;
  // A damaged link must not take away what is in the editor.
  if (!isDamaged || shownSetup === undefined)
    open(linked ?? (given ? (JSON.parse(given) as Setup) : EXAMPLES[0].setup));
  if (isDamaged) notify("This link is damaged or cut short, so its program was not opened. Ask for the whole link.");
}

async function copyLink(): Promise<void> {
  keepInAddress();
  try {
    await navigator.clipboard.writeText(location.href);
    notify("Copied. The link carries the program, the goal, the first inputs and the switches.");
  } catch {
    notify("The link is in the address bar: copy it from there.");
  }
}

menu.append(...EXAMPLES.map(({ title }) => new Option(title)));
menu.addEventListener("change", () => {
  const { setup } = EXAMPLES[menu.selectedIndex - 1];
  keepInAddress();
  history.pushState(null, "", toFragment(setup));
  open(setup);
});
submitsChange("transaction", "change", (text) => text);
submitsChange("add-fact", "new-fact", (text) => `assert(${operand(text.trim())})`);
byId("stop").addEventListener("click", () => runner.stop());
byId("link").addEventListener("click", () => void copyLink());
window.addEventListener("hashchange", openAddress);
openAddress();
