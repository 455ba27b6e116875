// Joins the page's parts to each other, to the worker and to the address bar.
import "./page.css";
import { FIELDS, type Edit, type Outcome, type Setup } from "../protocol.js";
import { Address } from "./address.js";
import { ChangesPanel, rewound } from "./changes-panel.js";
import { byId, onFirstClick, onSubmit } from "./elements.js";
import { FactsPanel } from "./facts-panel.js";
import { Inspector } from "./inspector.js";
import { NO_CHANGES, fromFragment, type Work } from "./link.js";
import { askForGoal, showInterruption, showOutcome } from "./outcome-panel.js";
import { Runner } from "./runner.js";
import { SetupForm } from "./setup-form.js";
import { VariablesPanel } from "./variables-panel.js";
import { ViewsPanel } from "./views-panel.js";
import { WorkerClient } from "./worker-client.js";

/** The setup that the outcome on show came from, and whether its goal is open. */
let shown: { readonly setup: Setup; readonly isOpen: boolean } | undefined;
let isBusy = false;
/** Until the user has done something, the address stays as it was given. */
let hasWorked = false;

const menu = byId<HTMLSelectElement>("examples");
const address = new Address(openAddress);
const worker = new WorkerClient();
const form = new SetupForm({
  run: () => open({ setup: form.read(), turns: [], undone: rewound(runner.course, 0).undone }),
  switched: () => open({ setup: form.read(), ...runner.course }),
  edit() {
    hasWorked = true;
    keepWork();
    showActivity();
  },
});
const runner = new Runner(worker, {
  busy(now) {
    isBusy = now;
    showActivity();
  },
  moved() {
    changes.show(runner.course);
    keepWork();
  },
  ended(outcome, { setup, isOpening, focus }) {
    if (isOpening && form.holds(setup)) form.mark(outcome.diagnostics);
    if (lacksOnlyGoal(setup, outcome)) askForGoal();
    else
      showOutcome(outcome, { diagnostic: (each) => form.reveal(each), actor: (name) => inspector.revealActor(name) });
    if (!isOpening && outcome.tookNoStep) return;
    inspector.show(outcome, form.views.length > 0, focus);
    showStanding(outcome, setup);
  },
  interrupted(interruption, restored) {
    showInterruption(interruption, restored?.outcome.standing !== undefined);
    inspector.leaveProof();
    inspector.show(restored?.outcome, form.views.length > 0);
    showStanding(restored?.outcome, restored?.setup);
  },
});
const variables = new VariablesPanel({ change, select: selectVariable });
const facts = new FactsPanel(change);
const changes = new ChangesPanel((count) => open({ setup: setupInUse(), ...rewound(runner.course, count) }));
const views = new ViewsPanel((goals) => {
  form.views = goals;
  open({ setup: { ...setupInUse(), views: form.read().views }, ...runner.course });
});
const inspector = new Inspector(worker, runner, { selectVariable, fail: notify });

/** Text that is half typed must not get in the way of an Undo. */
function setupInUse(): Setup {
  return shown?.isOpen ? shown.setup : form.read();
}

function lacksOnlyGoal({ language, goal }: Setup, { diagnostics }: Outcome): boolean {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  return language === "prolog" && goal.trim() === "" && errors[0]?.file === FIELDS.goal;
}

function notify(message: string): void {
  byId("notice").textContent = message;
}

function showActivity(): void {
  const isEdited = shown !== undefined && !form.holds(shown.setup);
  byId("activity").textContent = isBusy ? "Running…" : isEdited ? "Edited since the outcome on show" : "";
  byId<HTMLButtonElement>("stop").disabled = !isBusy;
  byId("outcome").ariaBusy = String(isBusy);
  menu.selectedIndex = EXAMPLES.findIndex(({ setup }) => form.holds(setup)) + 1;
}

function showStanding(outcome: Outcome | undefined, setup: Setup | undefined): void {
  const standing = outcome?.standing;
  const isSameGoal = setup?.goal === shown?.setup.goal && setup?.program === shown?.setup.program;
  shown = setup && { setup, isOpen: standing !== undefined };
  showActivity();
  byId("standing").hidden = !standing;
  if (!isSameGoal) for (const panel of [variables, facts]) panel.clear();
  if (standing) {
    variables.show(standing.variables, outcome.status === "accepted" ? outcome.changed : []);
    facts.show(standing);
  }
  views.show(form.views, standing?.views ?? []);
  selectVariable(isSameGoal ? variables.selected : undefined);
}

function selectVariable(name: string | undefined): void {
  variables.select(name);
  inspector.tree.selectVariable(name, variables.isInput(name));
}

function change(edits: readonly Edit[]): Promise<Outcome | undefined> {
  hasWorked = true;
  return runner.change(edits);
}

/** The field is emptied only once its change is accepted. */
function submitsChange(formId: string, fieldId: string, kind: "line" | "new fact"): void {
  const field = byId<HTMLInputElement>(fieldId);
  let underWay: string | undefined;
  onSubmit(byId(formId), () => {
    const text = field.value;
    if (text.trim() === "" || text === underWay) return;
    underWay = text;
    void change([{ kind, text }]).then((outcome) => {
      underWay = undefined;
      if (outcome?.status === "accepted" && field.value === text) field.value = "";
    });
  });
}

function currentWork(): Work {
  return { setup: form.read(), ...runner.course };
}

function keepWork(): void {
  if (hasWorked) address.keep(currentWork());
}

function open(work: Work): void {
  notify("");
  hasWorked = true;
  runner.open(work);
}

/** Other work than the page has had. */
function load(work: Work): void {
  notify("");
  hasWorked = false;
  form.fill(work.setup);
  runner.forget();
  runner.open({ ...work, setup: form.read() });
  inspector.prefer(work.setup.views?.length ? "views" : "actors");
}

function openAddress(): void {
  const { fragment } = address;
  const linked = fromFragment(fragment);
  const isDamaged = fragment !== "" && linked === undefined;
  const given = byId("given").textContent;
  // A damaged link must not take away what is in the editor.
  if (!isDamaged || shown === undefined)
    load(linked ?? { setup: given ? (JSON.parse(given) as Setup) : EXAMPLES[0].setup, ...NO_CHANGES });
  if (isDamaged) notify("This link is damaged or cut short, so its program was not opened. Ask for the whole link.");
}

async function copyLink(): Promise<void> {
  address.show(currentWork());
  try {
    await navigator.clipboard.writeText(location.href);
    notify("Copied. The link carries the program, the goal, the switches, the views and the changes.");
  } catch {
    notify("The link is in the address bar: copy it from there.");
  }
}

menu.append(...EXAMPLES.map(({ title }) => new Option(title)));
menu.addEventListener("change", () => {
  const example = { setup: EXAMPLES[menu.selectedIndex - 1].setup, ...NO_CHANGES };
  address.leave(currentWork(), example);
  load(example);
});
submitsChange("transaction", "change", "line");
submitsChange("add-fact", "new-fact", "new fact");
onFirstClick(byId("stop"), () => runner.stop());
byId("link").addEventListener("click", () => void copyLink());
openAddress();
