import { isatty } from "node:tty";
import { writeErr } from "../streams.js";

const REDRAW_MS = 100;
const CLEAR_LINE = "\r\x1B[K";

/** One line on standard error, redrawn in place. Anything but a terminal gets none. */
export class Progress {
  private readonly wanted = isatty(2) && process.env.TERM !== "dumb";
  private readonly started = Date.now();
  private drawn = this.started;

  constructor(private readonly seed: number) {}

  show(done: number, runs: number): void {
    const now = Date.now();
    if (!this.wanted || now - this.drawn < REDRAW_MS) return;
    this.drawn = now;
    const left = Math.ceil((((now - this.started) / done) * (runs - done)) / 1000);
    writeErr(`${CLEAR_LINE}seed ${this.seed}: ${done} of ${runs} cases, about ${left} s left`);
  }

  clear(): void {
    if (this.drawn !== this.started) writeErr(CLEAR_LINE);
  }
}
