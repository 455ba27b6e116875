import { LimitError, PrologError, type Refusal, type Report } from "../../../actors/index.js";
import type { Origin } from "../../../actors/live/change-text.js";
import { paint } from "../colour.js";
import { reportDiagnostic } from "../messages.js";
import { HumanPrinter, JsonPrinter, type Printer } from "../printers.js";
import { writeErr } from "../streams.js";
import { Interrupted } from "./interrupts.js";
import type { Watched } from "./loop.js";

/** How the life of a live goal appears. */
export interface WatchPrinter extends Printer {
  opened(live: Watched): void;
  accepted(live: Watched, report: Report): void;
  /** A change, or the opening, has no answer. */
  refused(refusal: Refusal | undefined): void;
  /** Without an origin it is the opening that failed, and the command ends. */
  failed(error: Error, origin?: Origin): void;
}

export class JsonWatchPrinter extends JsonPrinter implements WatchPrinter {
  constructor(private readonly why: boolean) {
    super();
  }

  opened(live: Watched): void {
    this.line({ status: "opened", answer: texts(live, live.names), actors: live.size });
  }

  accepted(live: Watched, { changed, proved, reasons }: Report): void {
    const outcome = { status: "accepted", changed: texts(live, changed), proved, actors: live.size };
    this.line(this.why ? { ...outcome, reasons } : outcome);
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
      ...(error instanceof LimitError && { limit: error.limit }),
      ...(error instanceof Interrupted && { interrupted: true }),
    });
    if (origin === undefined) explain(error, origin);
  }
}

export class HumanWatchPrinter extends HumanPrinter implements WatchPrinter {
  constructor(private readonly why: boolean) {
    super();
  }

  opened(live: Watched): void {
    this.bindings(live, live.names, "true");
    this.note(`proved ${actors(live.size)}`);
  }

  accepted(live: Watched, { changed, proved, reasons }: Report): void {
    this.bindings(live, changed, "no value changed");
    this.note(`re-proved ${proved.length} of ${actors(live.size)}`);
    if (this.why) for (const { message } of reasons) this.note(`  ${message}`);
  }

  refused(refusal: Refusal | undefined): void {
    this.line(paint("stdout", "warning", refusal === undefined ? "refused" : `refused: ${refusal.message}`));
  }

  failed(error: Error, origin?: Origin): void {
    this.freshLine();
    explain(error, origin);
  }

  /** One to a line, since a value may hold commas. */
  private bindings(live: Watched, names: readonly string[], otherwise: string): void {
    for (const name of names) this.line(`${paint("stdout", "strong", name)} = ${live.text(name)}`);
    if (names.length === 0) this.line(otherwise);
  }

  private note(text: string): void {
    this.line(paint("stdout", "faint", `  ${text}`));
  }
}

function explain(error: Error, origin: Origin | undefined): void {
  const diagnostics = error instanceof PrologError ? error.diagnostics : [];
  for (const diagnostic of diagnostics) reportDiagnostic(diagnostic);
  if (diagnostics.length > 0) return;
  const place = origin === undefined ? "reprove" : `${origin.file}:${origin.line}`;
  const wasCutShort = origin !== undefined && (error instanceof LimitError || error instanceof Interrupted);
  writeErr(
    `${paint("stderr", "error", `${place}: ${error.message}`)}${wasCutShort ? " The last answer stands." : ""}\n`,
  );
}

function texts(live: Watched, names: readonly string[]): Record<string, string> {
  return Object.fromEntries(names.map((name) => [name, live.text(name)]));
}

function actors(count: number): string {
  return count === 1 ? "1 actor" : `${count} actors`;
}
