import { messageOf } from "../../../machine/errors.js";
import { SourceError, type SourceCall } from "../../sources/call.js";
import { LONGEST_DELAY } from "../../run.js";
import type { Refresh } from "./refresh.js";

export interface Stale {
  readonly call: string;
  readonly message: string;
}

/** Milliseconds before a stale call is first fetched again. The wait doubles, up to `longest`. */
export interface Retry {
  readonly first?: number;
  readonly longest?: number;
}

/** The source calls whose last refresh did not reach the answer. */
export class Staleness {
  /** The same array until it changes. */
  list: readonly Stale[] = [];
  private readonly messages = new Map<SourceCall, string>();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private retries = 0;

  /** `setback` says why the new values were not taken, if they were not. */
  note({ calls, replaced }: Refresh, setback: string | undefined): void {
    for (const [call, error] of calls) {
      const message = error !== undefined ? messageOf(error) : replaced.has(call) ? setback : undefined;
      if (message === undefined) this.messages.delete(call);
      else this.messages.set(call, message);
    }
  }

  /** A call that was stale stays so in a restored goal, whose value for it is no newer. */
  takeOver(old: Staleness, sourceCalls: ReadonlyMap<string, SourceCall>): void {
    for (const [{ text }, message] of old.messages)
      if (sourceCalls.has(text)) this.messages.set(sourceCalls.get(text)!, message);
    old.rest();
  }

  noteFailure(call: SourceCall, why: string): void {
    this.messages.set(call, new SourceError(call.text, why).message);
  }

  /** Drops the calls that nobody reads any more. True if the list has changed. */
  review(sourceCalls: ReadonlyMap<string, SourceCall>): boolean {
    if (this.messages.size + this.list.length === 0) return false;
    for (const call of this.messages.keys()) if (sourceCalls.get(call.text) !== call) this.messages.delete(call);
    const list = [...this.messages].map(([{ text }, message]) => ({ call: text, message }));
    if (list.length === 0) this.rest();
    if (JSON.stringify(list) === JSON.stringify(this.list)) return false;
    this.list = list;
    return true;
  }

  /** Has `retry` called with the stale calls after the next wait, and so on while any remain. */
  schedule(settings: Retry, retry: (calls: SourceCall[]) => void): void {
    if (this.timer !== undefined || this.messages.size === 0) return;
    const { first = 1000, longest = 60_000 } = settings;
    const fire = (): void => {
      this.timer = undefined;
      this.schedule(settings, retry);
      retry([...this.messages.keys()]);
    };
    this.timer = setTimeout(fire, Math.min(first * 2 ** this.retries++, longest, LONGEST_DELAY));
    // Waiting to retry is no reason for a process to stay alive. A browser has no such method.
    this.timer.unref?.();
  }

  rest(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.retries = 0;
  }
}
