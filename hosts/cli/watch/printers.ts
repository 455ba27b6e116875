import { LimitError, PrologError, type LiveGoal, type Preview, type Refusal, type Report } from "../../../index.js";
import type { Origin } from "../../../actors/live/change-text.js";
import type { TextRow } from "../../../actors/live/views/rows.js";
import { paint } from "../colour.js";
import { reportClause, reportDiagnostic } from "../messages.js";
import { HumanPrinter, JsonPrinter, type Printer } from "../printers.js";
import { writeErr } from "../streams.js";
import { Interrupted } from "./interrupts.js";
import type { Watched } from "./loop.js";

export type Shown = Pick<Watched, "names" | "text" | "size" | "residue">;

export interface Staleness {
  readonly stale: LiveGoal["stale"];
  /** Those of them that are new, or have a new reason. */
  readonly fallen: LiveGoal["stale"];
  /** The calls that have answered again, or that nobody reads any more. */
  readonly recovered: readonly string[];
}

/** What has happened to a view, or its first rows. */
export interface RowChange {
  /** Its goal, as it was given. */
  readonly view: string;
  readonly added: readonly TextRow[];
  readonly removed: readonly TextRow[];
  readonly size: number;
  readonly error: Error | undefined;
}

/** How the life of a live goal appears. */
export interface WatchPrinter extends Printer {
  opened(live: Shown, restored: boolean): void;
  /** `refreshed` if no line asked for the change: it comes from a poll, a watched file or a retry. */
  accepted(live: Shown, report: Report, refreshed: boolean): void;
  rows(change: RowChange): void;
  staleness(change: Staleness): void;
  refreshFailed(error: Error): void;
  backedUp(folder: string): void;
  previewed(preview: Preview): void;
  allowed(name: string, values: readonly string[]): void;
  /** Without a conflict, the change would be accepted. */
  explained(conflict: Refusal | undefined): void;
  /** A change, or the opening, has no answer. */
  refused(refusal: Refusal | undefined): void;
  /** Without an origin it is the opening or the store that failed, and the command ends. */
  failed(error: Error, origin?: Origin): void;
}

export class JsonWatchPrinter extends JsonPrinter implements WatchPrinter {
  constructor(private readonly why: boolean) {
    super();
  }

  opened(live: Shown, restored: boolean): void {
    this.line({
      status: "opened",
      answer: texts(live, live.names),
      residue: live.residue,
      actors: live.size,
      ...(restored && { restored }),
    });
  }

  accepted(live: Shown, { changed, proved, reasons }: Report, refreshed: boolean): void {
    const outcome = {
      status: "accepted",
      changed: texts(live, changed),
      residue: live.residue,
      proved,
      actors: live.size,
      ...(refreshed && { refreshed }),
    };
    this.line(this.why ? { ...outcome, reasons } : outcome);
  }

  rows({ view, added, removed, error }: RowChange): void {
    this.line({ view, added, removed, error: error?.message, clause: clauseOf(error) });
  }

  staleness({ stale, recovered }: Staleness): void {
    this.line({ stale, recovered });
  }

  backedUp(folder: string): void {
    this.line({ status: "backed-up", folder });
  }

  previewed({ answer, changed, proved, reasons, refusal }: Preview): void {
    if (answer === undefined) return this.line({ status: "previewed", accepted: false, refusal });
    const values = Object.fromEntries(changed.map((name) => [name, answer.text[name]]));
    const outcome = { status: "previewed", accepted: true, changed: values, proved, answer: answer.text };
    this.line(this.why ? { ...outcome, reasons } : outcome);
  }

  allowed(name: string, values: readonly string[]): void {
    this.line({ status: "allowed", name, values });
  }

  explained(refusal: Refusal | undefined): void {
    this.line({ status: "explained", accepted: refusal === undefined, refusal });
  }

  refreshFailed(error: Error): void {
    this.line({ status: "error", message: error.message, clause: clauseOf(error), refreshed: true });
  }

  refused(refusal: Refusal | undefined): void {
    this.line({ status: "refused", refusal });
  }

  /** A driver need not read standard error while the command lasts. */
  failed(error: Error, origin?: Origin): void {
    this.line({
      status: "error",
      message: error.message,
      line: origin?.line,
      clause: clauseOf(error),
      ...(error instanceof LimitError && { limit: error.limit }),
      ...(error instanceof Interrupted && { interrupted: true }),
    });
    if (origin === undefined) explain(error, origin);
  }
}

export class HumanWatchPrinter extends HumanPrinter implements WatchPrinter {
  constructor(
    private readonly why: boolean,
    /** With nothing but views, there is no answer or proof to speak of. */
    private readonly hasGoal = true,
  ) {
    super();
  }

  opened(live: Shown, restored: boolean): void {
    if (!this.hasGoal) return restored ? this.note("with the stored facts") : undefined;
    this.bindings(live, live.names, "true");
    this.note(restored ? `${actors(live.size)}, with the stored inputs and facts` : `proved ${actors(live.size)}`);
  }

  accepted(live: Shown, { changed, proved, reasons }: Report, refreshed: boolean): void {
    if (!this.hasGoal) return;
    this.bindings(live, changed, "no value changed");
    this.note(`${refreshed ? "refreshed: " : ""}re-proved ${proved.length} of ${actors(live.size)}`);
    if (this.why) for (const { message } of reasons) this.note(`  ${message}`);
  }

  rows({ view, added, removed, size, error }: RowChange): void {
    if (error !== undefined)
      return this.failed(new Error(`the view ${view} keeps its last rows: ${error.message}`, { cause: error }));
    this.line(`${paint("stdout", "strong", view)}: ${size === 1 ? "1 row" : `${size} rows`}`);
    for (const row of removed) this.line(`  - ${rowText(row)}`);
    for (const row of added) this.line(`  + ${rowText(row)}`);
  }

  staleness({ fallen, recovered }: Staleness): void {
    for (const { call, message } of fallen)
      this.line(paint("stdout", "warning", `stale: ${call}: ${message.replace(`The source ${call} failed: `, "")}`));
    for (const call of recovered) this.line(`no longer stale: ${call}`);
  }

  backedUp(folder: string): void {
    this.line(`backed up to ${folder}`);
  }

  previewed({ answer, changed, proved, reasons, refusal }: Preview): void {
    this.explained(refusal);
    if (answer === undefined || !this.hasGoal) return;
    for (const name of changed) this.line(`  ${paint("stdout", "strong", name)} = ${answer.text[name]}`);
    this.note(`${changed.length === 0 ? "no value would change; " : ""}would re-prove ${actors(proved.length)}`);
    if (this.why) for (const { message } of reasons) this.note(`  ${message}`);
  }

  allowed(name: string, values: readonly string[]): void {
    this.line(`allowed for ${paint("stdout", "strong", name)}: [${values.join(", ")}]`);
  }

  explained(conflict: Refusal | undefined): void {
    if (conflict === undefined) this.line("would be accepted");
    else this.line(paint("stdout", "warning", `would be refused: ${conflict.message}`));
  }

  refreshFailed(error: Error): void {
    this.failed(new Error(`a refresh failed, and the last answer stands: ${error.message}`, { cause: error }));
  }

  refused(refusal: Refusal | undefined): void {
    this.line(paint("stdout", "warning", refusal === undefined ? "refused" : `refused: ${refusal.message}`));
  }

  failed(error: Error, origin?: Origin): void {
    this.freshLine();
    explain(error, origin);
  }

  /** One to a line, since a value may hold commas. */
  private bindings(live: Shown, names: readonly string[], otherwise: string): void {
    for (const name of names) this.line(`${paint("stdout", "strong", name)} = ${live.text(name)}`);
    if (names.length === 0) this.line(otherwise);
    else for (const goal of live.residue ?? []) this.line(goal);
  }

  private note(text: string): void {
    this.line(paint("stdout", "faint", `  ${text}`));
  }
}

function explain(error: Error, origin: Origin | undefined): void {
  const diagnostics = error instanceof PrologError ? error.diagnostics : [];
  for (const diagnostic of diagnostics) reportDiagnostic(diagnostic);
  if (diagnostics.length > 0 || (origin === undefined && reportClause(error))) return;
  const place = origin === undefined ? "reprove" : `${origin.file}:${origin.line}`;
  const wasCutShort = origin !== undefined && (error instanceof LimitError || error instanceof Interrupted);
  writeErr(
    `${paint("stderr", "error", `${place}: ${error.message}`)}${wasCutShort ? " The last answer stands." : ""}\n`,
  );
  reportClause(error instanceof PrologError ? error : error.cause, true);
}

function clauseOf(error: Error | undefined): PrologError["clause"] {
  return error instanceof PrologError ? error.clause : undefined;
}

function texts(live: Shown, names: readonly string[]): Record<string, string> {
  return Object.fromEntries(names.map((name) => [name, live.text(name)]));
}

function rowText(row: TextRow): string {
  return (
    Object.entries(row)
      .map(([name, text]) => `${name} = ${text}`)
      .join(", ") || "true"
  );
}

function actors(count: number): string {
  return count === 1 ? "1 actor" : `${count} actors`;
}
