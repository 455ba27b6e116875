import { chargingTo } from "../machine/effort.js";
import { relation, type Builtin, type Solution, type Solutions } from "../machine/engine/builtin.js";
import { HostCursor } from "../machine/engine/cursors.js";
import type { Engine } from "../machine/engine/engine.js";
import type { Runtime } from "../machine/engine/runtime.js";
import { HaltError, LimitError, messageOf } from "../machine/errors.js";
import { PrologError } from "../machine/terms/prolog-error.js";
import { Raised, isoError } from "../machine/terms/raised.js";
import { rebuildShared } from "../machine/terms/rebuild.js";
import { deref, struct, type Term } from "../machine/terms/term.js";
import { anonymous } from "./answer.js";
import { TermMaker, toValue, type Value } from "./values.js";

type Row = readonly (Value | undefined)[];
type HostResult = boolean | Row | Iterator<Row> | AsyncIterator<Row>;

/** Gets its arguments as values. Each array that it gives is unified with them, and `undefined` skips one. */
// The host knows its own argument types, and `Value` would make it narrow every one.
// oxlint-disable-next-line typescript/no-explicit-any
export type HostPredicate = (...args: any[]) => HostResult | PromiseLike<HostResult>;

export function parseIndicator(key: string): { name: string; arity: number } {
  const [, name, arity] = /^(.+)\/(\d+)$/s.exec(key) ?? [];
  if (name === undefined) throw new TypeError(`"${key}" should be a name and an arity, such as "log/1".`);
  return { name, arity: Number(arity) };
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}

export function hostBuiltin(predicate: HostPredicate): Builtin {
  return relation((engine, ...args) => new HostCall(engine, args).run(predicate));
}

class HostCall {
  private readonly values: Value[];
  private readonly known = new Map<string, Term>();

  constructor(
    private readonly engine: Engine,
    args: readonly Term[],
  ) {
    this.values = args.map((arg) =>
      toValue(rebuildShared(arg, deref), (variable) => {
        this.known.set(anonymous(variable), variable);
        return anonymous(variable);
      }),
    );
  }

  run(predicate: HostPredicate): Solutions {
    const { round } = this.engine.runtime.cursors;
    return this.guarded(
      () => predicate(...this.values),
      (result) => this.solutions(result, round),
    );
  }

  /** Runs the host's code and converts its result, now or when it settles. What it throws becomes a ball. */
  private guarded<T>(call: () => unknown, convert: (result: unknown) => T): T | Promise<T> {
    const rethrow = (error: unknown): never => {
      throw this.toBall(error);
    };
    const { budget } = this.engine.runtime;
    let outcome: T | Promise<T>;
    try {
      const result = chargingTo(undefined, call);
      outcome = isThenable(result) ? Promise.resolve(result).then(convert).catch(rethrow) : convert(result);
    } catch (error) {
      budget.check();
      return rethrow(error);
    }
    // The host may have taken any time, or aborted the run. A promise is followed by a check anyway.
    if (!(outcome instanceof Promise)) budget.check();
    return outcome;
  }

  private solutions(result: unknown, round: number): Solutions {
    const iterator = result as Iterator<unknown> | undefined;
    if (typeof iterator?.next !== "function") return this.solution(result);
    const { runtime } = this.engine;
    const cursor = new Rows(iterator, runtime, () => this.guarded(() => iterator.next(), convert));
    const convert = (drawn: unknown): IteratorResult<Solution> => {
      const { done, value } = drawn as IteratorResult<unknown>;
      if (done === true) runtime.cursors.delete(cursor);
      try {
        return done === true ? { done, value: false } : { value: this.solution(value) };
      } catch (error) {
        cursor.close();
        throw error;
      }
    };
    runtime.cursors.add(cursor);
    if (round !== runtime.cursors.round) cursor.close();
    return cursor;
  }

  private solution(result: unknown): Solution {
    if (typeof result === "boolean") return result;
    if (!Array.isArray(result) || result.length > this.values.length)
      throw new TypeError(
        "A host predicate must return a boolean, an array no longer than its arguments, or a generator or promise of these.",
      );
    const maker = new TermMaker(this.engine, this.known);
    // An argument handed back unchanged is skipped, or `2.0` would fail to unify with `2`.
    return result.map((value, i) =>
      value === undefined || value === this.values[i] ? undefined : maker.toTerm(value),
    );
  }

  private toBall(error: unknown): unknown {
    if (error instanceof LimitError || error instanceof HaltError) return error;
    if (error instanceof PrologError) return new Raised(new TermMaker(this.engine).toTerm(error.term));
    this.engine.runtime.hostError = error;
    return isoError(struct("host_error", [messageOf(error)]));
  }
}

class Rows extends HostCursor {
  constructor(
    private readonly iterator: Iterator<unknown> | AsyncIterator<unknown>,
    private readonly runtime: Runtime,
    private readonly draw: () => unknown,
  ) {
    super();
  }

  next(): IteratorResult<Solution> {
    return this.draw() as IteratorResult<Solution>;
  }

  /** No goal is left to catch what the generator's `finally` throws, so that is a warning. */
  close(): void {
    if (!this.runtime.cursors.delete(this)) return;
    const warn = (error: unknown): void =>
      this.runtime.world.streams.warn(`Warning: closing a host predicate's generator threw: ${messageOf(error)}\n`);
    chargingTo(undefined, () => {
      try {
        const closing: unknown = this.iterator.return?.();
        if (isThenable(closing)) closing.then(undefined, warn);
      } catch (error) {
        warn(error);
      }
    });
  }
}
