import { rest } from "../../actors/run.js";
import { Budget, type Signal } from "../../machine/budget.js";

/** Does asynchronous work one piece at a time, in the order asked. */
export class Turns {
  private allOver: Promise<unknown> | undefined = undefined;
  private unfinished = 0;

  /** The work starts at once if there is none before it. The signal can take it out of the queue. */
  async take<T>(work: () => Promise<T>, signal: Signal | undefined): Promise<T> {
    const earlier = this.allOver;
    let end!: () => void;
    const over = new Promise<void>((resolve) => (end = resolve));
    this.allOver = over.then(() => earlier);
    this.unfinished++;
    try {
      if (earlier !== undefined) await rest({ awaited: earlier, budget: new Budget({ signal }) });
      return await work();
    } finally {
      end();
      if (--this.unfinished === 0) this.allOver = undefined;
    }
  }
}
