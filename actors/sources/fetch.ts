import type { Budget } from "../../machine/budget.js";
import { chargingTo } from "../../machine/effort.js";
import { LimitError } from "../../machine/errors.js";
import { isThenable } from "../host-predicates.js";
import { TermMaker, anonymous, toValue } from "../values.js";
import { SourceError, type Outcome, type SourceCall, type SourceFunction } from "./call.js";

/** One query, or the opening, one change or one poll of a live goal. A source may keep what it fetches for its length. */
export class Round {
  /** The fetches that it waits for, which end with it. */
  readonly awaited = new Set<Fetch>();
  isOver = false;

  end(): void {
    this.isOver = true;
    for (const fetch of this.awaited) fetch.abort();
  }
}

let calling: Fetch | undefined;

/**
 * The fetch that is calling a source, until the source returns or first waits. It is no argument, because hosts wrap
 * sources in functions that pass on only the arguments of the call.
 */
export function currentFetch(): Pick<Fetch, "round" | "signal"> | undefined {
  return calling;
}

/** Makes a source of a function that takes a signal first. The signal fires if nobody needs the value before it has come. */
export function withSignal<Args extends unknown[], Result extends ReturnType<SourceFunction>>(
  source: (signal: AbortSignal, ...args: Args) => Result,
): (...args: Args) => Result {
  if (typeof source !== "function") throw new TypeError("withSignal() takes a function.");
  const call = (...args: Args): Result => source(calling?.signal ?? new AbortController().signal, ...args);
  return isAsyncFunction(source) ? Object.defineProperty(call, Symbol.toStringTag, { value: ASYNC }) : call;
}

const ASYNC = "AsyncFunction";

/** Whether it is sure to give a promise. */
export function isAsyncFunction(source: object): boolean {
  return Reflect.get(source, Symbol.toStringTag) === ASYNC;
}

/** One run of a source's function. It is over when it has an outcome or has been aborted, whichever comes first. */
export class Fetch {
  /** Its number among the call's fetches, once it has begun. */
  serial = 0;
  outcome: Outcome | undefined = undefined;
  isOver = false;
  private controller: AbortController | undefined = undefined;
  private listeners: (() => void)[] = [];

  constructor(
    readonly call: SourceCall,
    readonly round: Round,
    /** For turning the value into a term. */
    private readonly budget: Budget,
  ) {
    call.fetches.add(this);
  }

  get signal(): AbortSignal {
    return (this.controller ??= new AbortController()).signal;
  }

  /** Does nothing the second time. */
  begin(): this {
    if (this.serial > 0 || this.isOver) return this;
    const { call } = this;
    this.serial = ++call.begun;
    const fail = (cause: unknown): void => this.end({ error: new SourceError(call.text, cause) });
    const args = call.call.args.slice(0, -1).map((arg) => toValue(arg, anonymous));
    let result: unknown;
    try {
      result = callingAs(this, () => call.source(...args));
    } catch (error) {
      return (fail(error), this);
    }
    if (isThenable(result)) Promise.resolve(result).then((value) => this.take(value), fail);
    else this.take(result);
    return this;
  }

  abort(): void {
    if (this.isOver) return;
    this.end(undefined);
    chargingTo(undefined, () => this.controller?.abort());
  }

  /** It must not be over yet. */
  onOver(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** `undefined` if it is over already. */
  whenOver(): Promise<void> | undefined {
    return this.isOver ? undefined : new Promise((resolve) => this.onOver(resolve));
  }

  private take(value: unknown): void {
    if (this.isOver) return;
    try {
      this.end({ value: value === undefined ? value : chargingTo(this.budget, () => new TermMaker().toTerm(value)) });
    } catch (error) {
      const isLimit = error instanceof LimitError || this.budget.signal?.aborted === true;
      this.end({ error: isLimit ? error : new SourceError(this.call.text, error) });
    }
  }

  private end(outcome: Outcome | undefined): void {
    if (this.isOver) return;
    [this.isOver, this.outcome] = [true, outcome];
    this.call.fetches.delete(this);
    this.round.awaited.delete(this);
    for (const listener of this.listeners.splice(0)) listener();
  }
}

function callingAs(fetch: Fetch, source: () => unknown): unknown {
  const outer = calling;
  calling = fetch;
  try {
    return chargingTo(undefined, source);
  } finally {
    calling = outer;
  }
}
