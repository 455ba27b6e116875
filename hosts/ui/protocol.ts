// What the page and its worker say to each other. It is all plain data, and every term is text.
import type { Dialect, Reason, Refusal } from "../../index.js";
import type { Cycle, Failure } from "../../languages/kelps/index.js";
import type { Diagnostic } from "../../machine/errors.js";
import type { Label, Phase } from "../../machine/state/phase.js";
import type { ProofLine } from "../../proofs/certificates/show.js";

/** What is run, before any change. */
export interface Setup {
  readonly language: "prolog" | "lps";
  /** Missing for the default one. */
  readonly dialect?: Dialect;
  readonly program: string;
  readonly goal: string;
  /** The first inputs, as a change: `Qty := 2, Item := tea`. */
  readonly inputs: string;
  /** The goals of its views. Missing if there are none. */
  readonly views?: readonly string[];
  readonly strategy: "informed" | "paper";
  /** Whether plain goals take small steps too. */
  readonly smallSteps: boolean;
}

export interface FactRow {
  readonly fact: string;
  /** How many facts before it are copies or instances of it. */
  readonly earlier: number;
}

/** What was typed in one field. An empty text unsets a variable, or removes a fact. */
export type Edit = { readonly text: string } & (
  | { readonly kind: "value"; readonly name: string }
  | ({ readonly kind: "fact" } & FactRow)
  | { readonly kind: "new fact" }
  /** As for `reprove watch`. It stands alone in its turn. */
  | { readonly kind: "line" }
);

/** The labels of the page's fields, which are also the `file` of a diagnostic in them. */
export const FIELDS = { goal: "Goal", inputs: "First inputs", line: "Transaction", "new fact": "New fact" } as const;

export function fieldOf(edit: Edit): string {
  return edit.kind === "value"
    ? `Value of ${edit.name}`
    : edit.kind === "fact"
      ? `Fact ${edit.fact}`
      : FIELDS[edit.kind];
}

/** The opening, which has no edits, or a change. A list of these brings a new worker up to date. */
export interface Turn {
  readonly edits: readonly Edit[];
  /** Of the run's random numbers. */
  readonly seed: number;
  /** It was not accepted when it was last made again. */
  readonly isPassedOver?: true;
  /** The option taken at each of the machine's choices, in order. Beyond these, the first. */
  readonly picks: readonly number[];
}

/** A variable's name is the same wherever it occurs in one frame. */
export interface Equation {
  readonly variable: string;
  /** `undefined` for a variable that is unbound, and for a call, which stands in `variable`. */
  readonly value: string | undefined;
  /** If `variable` is a call: to a table, which may be an aggregate's, or else to facts or a source. */
  readonly call?: "table" | "look-up";
  /** For a read that the actor's last proof saw otherwise. `from` is what `value` was then. */
  readonly changed?: { readonly from: string | undefined };
}

export interface ActorView {
  /** τ, α1, α2, ... */
  readonly name: string;
  /** `undefined` for a root: τ, and under the paper's strategy each actor that holds an input. */
  readonly parent: string | undefined;
  readonly phase: Phase;
  readonly goal: string;
  /**
   * What the run has done to it so far. A new actor that it proved twice counts as re-proved.
   * A "cancelled" one has lost its proof: it is neutral or retired, or its re-proof has failed.
   */
  readonly mark: "new" | "reproved" | "reproving" | "kept" | "cancelled";
  /** Why it gave up its last proof, if no read of its own had changed. */
  readonly cause?: "widening" | "conflict";
  readonly made: readonly Equation[];
  readonly read: readonly Equation[];
}

export interface StepView {
  readonly label: Label;
  /** ω is the outside, which drives a change. It is not among the actors. */
  readonly actor: string;
  readonly other: string | undefined;
  /** What the step did, in words. */
  readonly change: string;
  /** The phases of `actor` before and after. */
  readonly from: Phase;
  readonly to: Phase;
  /** The other actors whose phase it changed, each with the phase that it left. */
  readonly left: Readonly<Record<string, Phase>>;
  /** For Jump, Recall and Free: the variables and calls that the failure is blamed on, if that is clear. */
  readonly blamed?: readonly string[];
  /** Under the paper's strategy, where the machine had more than one way. */
  readonly choice?: { readonly question: string; readonly options: readonly string[]; readonly taken: number };
}

/** One state. Parents come before their children, and siblings in program order. */
export interface Frame {
  readonly actors: readonly ActorView[];
  /** The step that led here. The state before a run, and a committed one, have none. */
  readonly step?: StepView;
}

export interface RowView {
  readonly cells: readonly string[];
  /** What the last change did to it. */
  readonly mark: "added" | "removed" | "kept";
}

export interface ViewRows {
  readonly goal: string;
  readonly columns: readonly string[];
  /** Only the first, if there are many. */
  readonly rows: readonly RowView[];
  readonly size: number;
  readonly added: number;
  readonly removed: number;
  readonly error: string | undefined;
}

/** The goal as it stands. */
export interface Standing {
  readonly variables: readonly { readonly name: string; readonly value: string; readonly input: boolean }[];
  /** The goals that still wait. */
  readonly residue: readonly string[];
  readonly facts: readonly FactRow[];
  /** As `name/arity`. */
  readonly dynamic: readonly string[];
  readonly views: readonly ViewRows[];
  readonly frame: Frame;
}

/** How a run ended. */
export interface Outcome {
  readonly status: "opened" | "accepted" | "refused" | "error" | "limit";
  readonly message?: string;
  /** Errors and warnings. `file` is "program", or the label of a field. */
  readonly diagnostics: readonly Diagnostic[];
  readonly output: string;
  readonly changed: readonly string[];
  /** Each with the name of its actor. */
  readonly reasons: readonly (Reason & { readonly name: string | undefined })[];
  readonly refusal?: Refusal;
  /** For a refused change: inputs that conflict, of which none can be left out. */
  readonly conflict?: readonly Equation[];
  /** The change was in error as it stood, so the steps are still those of the run before. */
  readonly tookNoStep?: true;
  readonly turns: readonly Turn[];
  /** `undefined` if no goal is open. */
  readonly standing?: Standing;
  /** The run's transitions, also if it failed. `frame(0)` is before the first, and `frame(n)` after the nth. */
  readonly labels: readonly Label[];
  /** The run was too long to keep, so `labels` is empty. */
  readonly tooLong: boolean;
  /** The frames whose step has a `choice`. */
  readonly choices: readonly number[];
  /** If the run failed or threw: the actor at which it did, and the frame that shows this. */
  readonly failure?: { readonly actor: string; readonly frame: number };
  /** For an .lps program, which has no goal, frames or proof. */
  readonly timeline?: readonly Cycle[];
  /** Its goals that are neither met nor lost at the end. */
  readonly pending?: readonly Failure[];
}

/** The worker's methods. It answers one call at a time, and a run that does not end is stopped by ending the worker. */
export interface Debugger {
  /** With `turns`, it replays them, and gives the outcome of the last. */
  open(setup: Setup, turns?: readonly Turn[]): Outcome;
  /** The edits are one transaction. */
  change(edits: readonly Edit[]): Outcome;
  frame(index: number): Frame;
  /** Makes the last run again, with another option at that frame's choice. The frames before it stay as they were. */
  choose(index: number, option: number): Outcome;
  /** The proof tree of the present answer. */
  proof(): { readonly lines: readonly ProofLine[]; readonly assumptions: readonly string[] };
}

export type Request = {
  [Method in keyof Debugger]: {
    readonly id: number;
    readonly method: Method;
    readonly args: Parameters<Debugger[Method]>;
  };
}[keyof Debugger];

export type Response =
  { readonly id: number; readonly result: unknown } | { readonly id: number; readonly error: string };
