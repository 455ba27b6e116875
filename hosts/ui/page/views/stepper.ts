import type { Label } from "../../../../machine/state/phase.js";
import type { Frame, Outcome, StepView } from "../../protocol.js";
import { backjumpNote, BACKJUMPS } from "./backjump.js";
import { button, element, present, shape, withAttributes, type Child } from "./elements.js";
import { statechart } from "./statechart.js";
import { choiceButtons, schemaRule } from "./step-detail.js";
import { counted, numeral } from "./words.js";

/** The steps that make, end or change another actor, as against those within one actor's own proof. */
// prettier-ignore
const ACTOR_LEVEL: ReadonlySet<Label> = new Set<Label>([
  "New1", "Redo1", "Con", "Glo", "Neut1", "Call", "Back1", "Back2", "Del1", "Retire1", "Keep", "Over", "Renew",
]);

interface Listener {
  go(index: number | undefined): void;
  choose(index: number, option: number): void;
}

interface Move {
  readonly button: HTMLButtonElement;
  readonly key: string;
  /** Where it leads from here, if anywhere. */
  target(): number | undefined;
}

function icon(d: string): SVGElement {
  return shape("svg", { viewBox: "0 0 12 12", "aria-hidden": "true" }, shape("path", { d }));
}

/** Whether the key belongs to what has the focus. */
function isTaken({ target }: KeyboardEvent): boolean {
  if (!(target instanceof HTMLElement)) return false;
  const owners = "input:not([type=range], [type=checkbox]), textarea, select, [role=tab], dialog";
  return target.isContentEditable || target.closest(owners) !== null;
}

/** Positions run from 0, before the first step, to one past the last step, which is the result. */
export class Stepper {
  private readonly on: Listener;
  private readonly moves: Move[] = [];
  private readonly slider = withAttributes(element("input", "v-slider"), { type: "range", "aria-label": "Step" });
  private readonly counter = element("span", "v-counter");
  private readonly summary = withAttributes(element("p", "v-summary"), { role: "status" });
  private readonly detail = element("div", "v-detail");
  private readonly figure = element("figure", "v-statechart");
  private readonly choiceMoves: HTMLElement;
  private readonly backjumpMoves: HTMLElement;
  private readonly view: HTMLElement;
  private frame: Frame = { actors: [] };
  private index: number | undefined;
  private followed: string | undefined;
  private backjumps: readonly number[] = [];
  private outcome: Outcome | undefined;
  private actorSteps: readonly number[] = [];
  /** Where the user has asked to be, which is ahead of what is shown while a frame is on its way. */
  private position = 1;

  constructor(controlsRoot: HTMLElement, root: HTMLElement, on: Listener) {
    this.on = on;
    const walk = element(
      "span",
      "v-group",
      this.move("First step", "Home", icon("M2 2h1.5v8H2zM10 2v8L4 6z"), () => 0),
      this.move("Step back", "ArrowLeft", icon("M9 2v8L2.5 6z"), () => this.position - 1),
      this.move("Step forward", "ArrowRight", icon("M3 2v8l6.5-4z"), () => this.position + 1),
      this.move("Last step", "End", icon("M10 2H8.5v8H10zM2 2v8l6-4z"), () => this.steps),
    );
    const actorMoves = this.jumps("actor step", "Shift+ArrowLeft", "Shift+ArrowRight", () => this.actorSteps);
    this.choiceMoves = this.jumps("choice", "[", "]", () => this.outcome?.choices ?? []);
    this.backjumpMoves = this.jumps("backjump", ",", ".", () => this.backjumps);
    const result = this.move("Result", "Escape", "Result", () => this.steps + 1);
    this.slider.addEventListener("input", () => this.go(this.slider.valueAsNumber));
    const hint = (what: string, ...keys: string[]): HTMLElement =>
      element("span", "", ...keys.map((key) => element("kbd", "", key)), ` ${what}`);
    const controls = [walk, result, this.slider, this.counter, actorMoves, this.choiceMoves, this.backjumpMoves];
    controlsRoot.replaceChildren(element("div", "v-view", element("div", "v-controls", ...controls)));
    this.view = element(
      "div",
      "v-view v-stepper",
      element("div", "v-step", element("div", "", this.summary, this.detail), this.figure),
      element(
        "p",
        "v-keys",
        hint("step", "←", "→"),
        hint("actor step", "Shift ←", "Shift →"),
        hint("choice", "[", "]"),
        hint("backjump", ",", "."),
        hint("first, last", "Home", "End"),
        hint("result", "Esc"),
        hint("actor, in the tree", "↑", "↓"),
      ),
    );
    root.replaceChildren(this.view);
    document.addEventListener("keydown", (event) => this.press(event));
    this.show(undefined, { actors: [] });
  }

  load(outcome: Outcome): void {
    this.outcome = outcome;
    const framesOf = (labels: { has(label: Label): boolean }): number[] =>
      outcome.labels.flatMap((label, at) => (labels.has(label) ? [at + 1] : []));
    [this.actorSteps, this.backjumps] = [framesOf(ACTOR_LEVEL), framesOf(BACKJUMPS)];
    this.show(undefined, { actors: [] });
  }

  /** With no actor, the statechart follows the one that takes each step. */
  follow(actor: string | undefined): void {
    this.followed = actor;
    this.drawChart();
  }

  show(index: number | undefined, frame: Frame): void {
    const { step } = frame;
    [this.index, this.frame] = [index, frame];
    this.position = index ?? this.steps + 1;
    this.drawControls();
    const hadFocus = this.detail.contains(document.activeElement);
    this.summary.replaceChildren(...present(this.inWords(index, step)));
    this.detail.replaceChildren();
    if (step?.choice !== undefined && index !== undefined) {
      this.detail.append(choiceButtons(step.choice, (option) => this.on.choose(index, option)));
    }
    if (step !== undefined) this.detail.append(schemaRule(step.label));
    if (hadFocus) this.detail.querySelector<HTMLElement>("[aria-pressed=true]")?.focus();
    this.drawChart();
  }

  private drawChart(): void {
    this.view.classList.toggle("v-idle", this.index === undefined && this.followed === undefined);
    const { chart, caption } = statechart(this.frame, this.followed);
    this.figure.replaceChildren(chart, element("figcaption", "", caption));
  }

  private get steps(): number {
    return this.outcome?.labels.length ?? 0;
  }

  private inWords(index: number | undefined, step: StepView | undefined): Child[] {
    if (step !== undefined) {
      const actor = step.actor === "ω" ? "ω (the outside)" : step.actor;
      const who = step.other === undefined ? actor : `${actor}, with ${step.other}`;
      const change = element("code", "v-change", step.change);
      return [element("strong", "v-label", step.label), ` ${who}`, change, backjumpNote(step)];
    }
    if (index !== undefined) return ["The state before the run's first step."];
    if (this.outcome?.tooLong === true) return ["This run was too long to keep, so it cannot be stepped through."];
    if (this.steps === 0) return ["There are no steps to show."];
    const choices = this.outcome?.choices.length ?? 0;
    const took = counted(this.steps, "step") + (choices > 0 ? `, with ${counted(choices, "choice")}` : "");
    return [`The run took ${took}. Step back through them, or select an actor or a variable.`];
  }

  private move(name: string, key: string, face: Child, target: Move["target"]): HTMLElement {
    const made = withAttributes(
      button("v-button", () => this.go(target()), face),
      { "aria-label": name, "aria-keyshortcuts": key, title: `${name} (${key.replace("Arrow", "")})` },
    );
    this.moves.push({ button: made, key, target });
    return made;
  }

  private jumps(noun: string, backKey: string, forwardKey: string, stops: () => readonly number[]): HTMLElement {
    return element(
      "span",
      "v-group",
      this.move(`Previous ${noun}`, backKey, "‹", () => stops().findLast((stop) => stop < this.position)),
      element("span", "v-group-name", noun),
      this.move(`Next ${noun}`, forwardKey, "›", () => stops().find((stop) => stop > this.position)),
    );
  }

  private canGo(target: number | undefined): target is number {
    if (target === undefined || this.steps === 0) return false;
    return target !== this.position && target >= 0 && target <= this.steps + 1;
  }

  private go(target: number | undefined): void {
    if (!this.canGo(target)) return;
    this.position = target;
    this.drawControls();
    this.on.go(target > this.steps ? undefined : target);
  }

  private press(event: KeyboardEvent): void {
    if (event.defaultPrevented || event.metaKey || isTaken(event) || this.view.offsetParent === null) return;
    // Some keyboards need a modifier to type a bracket.
    const isNamed = event.key.length > 1;
    if (isNamed && (event.ctrlKey || event.altKey)) return;
    const pressed = isNamed && event.shiftKey ? `Shift+${event.key}` : event.key;
    const move = this.moves.find(({ key }) => key === pressed);
    if (move === undefined || this.steps === 0) return;
    event.preventDefault();
    this.go(move.target());
  }

  private drawControls(): void {
    // Not `disabled`, which would drop the focus at either end of the run.
    for (const move of this.moves) move.button.setAttribute("aria-disabled", String(!this.canGo(move.target())));
    this.choiceMoves.hidden = (this.outcome?.choices.length ?? 0) === 0;
    this.backjumpMoves.hidden = this.backjumps.length === 0;
    const isResult = this.position > this.steps;
    const text = isResult ? counted(this.steps, "step") : `${numeral(this.position)} of ${numeral(this.steps)}`;
    this.counter.textContent = text;
    this.counter.style.minWidth = `${2 * numeral(this.steps).length + 5}ch`;
    withAttributes(this.slider, { max: this.steps + 1, "aria-valuetext": isResult ? "The result" : `Step ${text}` });
    this.slider.value = String(this.position);
    this.slider.disabled = this.steps === 0;
  }
}
