import type { LiveGoal, Report } from "../../../index.js";
import { flushOut } from "../streams.js";
import type { RowChange, Shown, WatchPrinter } from "./printers.js";

type Stale = LiveGoal["stale"];

/** Makes room for what no line asked for, at a terminal where one is being typed. */
export type Interject = (print: () => void) => void;

/**
 * Prints what becomes of a goal in the order in which it happened, be it by a line, a poll or a retry.
 * Values are noted when a change is accepted, since the next may have run before its report is handed back.
 */
export class Feed {
  interject: Interject = (print) => print();
  /** Hears what a change throws that no line has asked for. */
  onError: (error: unknown) => void = console.error;
  private waiting: ({ readonly report: Report; readonly shown: Shown } | { readonly stale: Stale } | RowChange)[] = [];
  private stale: Stale = [];

  constructor(private readonly printer: WatchPrinter) {}

  /** For a subscriber. It cannot tell what caused a change, so a line has the rest of this turn to claim it. */
  noteChange(live: Shown, report: Report): void {
    const texts = new Map(report.changed.map((name) => [name, live.text(name)]));
    const { names, size, residue } = live;
    this.waiting.push({ report, shown: { names, size, residue, text: (name) => texts.get(name)! } });
    setImmediate(() => this.flush());
  }

  noteStale(stale: Stale): void {
    this.waiting.push({ stale });
    setImmediate(() => this.flush());
  }

  noteRows(change: RowChange): void {
    this.waiting.push(change);
    setImmediate(() => this.flush());
  }

  /** The outcome of a line. */
  answer(live: Shown, report: Report): void {
    if (report.status === "refused") this.printer.refused(report.refusal);
    else if (report.changed.length === 0) this.printer.accepted(live, report, false);
    this.flush(report);
  }

  flush(claimed?: Report): void {
    const entries = this.waiting;
    if (entries.length === 0) return;
    this.waiting = [];
    this.interject(() => {
      for (const entry of entries) {
        if ("stale" in entry) this.printStale(entry.stale);
        else if ("view" in entry) this.printer.rows(entry);
        else this.printer.accepted(entry.shown, entry.report, entry.report !== claimed);
      }
      flushOut();
    });
  }

  private printStale(stale: Stale): void {
    const before = new Map(this.stale.map(({ call, message }) => [call, message]));
    const fallen = stale.filter(({ call, message }) => before.get(call) !== message);
    for (const { call } of stale) before.delete(call);
    this.stale = stale;
    this.printer.staleness({ stale, fallen, recovered: [...before.keys()] });
  }
}
