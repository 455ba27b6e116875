import type { Runtime } from "../../../machine/engine/runtime.js";
import type { Dependency } from "../../../machine/state/variable.js";
import { identical } from "../../../machine/terms/identical.js";
import { Unifier } from "../../../machine/terms/subst.js";
import { NIL, isGround, struct, type Struct } from "../../../machine/terms/term.js";
import { unify } from "../../../machine/terms/unify.js";
import { callText, sourceCallsOf, type Fetched, type SourceCall, type SourceError } from "../../sources.js";

export interface RefreshRequest {
  /** With a variable for the result. Left out, every call that is read. */
  readonly patterns: readonly Struct[] | undefined;
  /** Whether the change goes on without the calls that are down. */
  readonly tolerant: boolean;
}

/** The fetches of one change. They overlap, and their values are provisional until it commits. */
export class Refresh {
  readonly calls: readonly SourceCall[];
  readonly failures = new Map<SourceCall, SourceError>();
  /** The calls whose values differ, each with its old one. */
  readonly replaced = new Map<SourceCall, Fetched>();
  /** `undefined` if every source answered at once. */
  readonly pending: Promise<unknown> | undefined;
  private readonly fetched = new Map<SourceCall, Fetched>();

  constructor(
    private readonly runtime: Runtime,
    { patterns }: RefreshRequest,
  ) {
    const all = sourceCallsOf(runtime);
    const matching = (pattern: Struct): SourceCall[] => {
      if (pattern.args.slice(0, -1).every(isGround)) return [all.get(callText(runtime, pattern)) ?? []].flat();
      return [...all.values()].filter(({ call }) =>
        unify(pattern, struct(call.name, call.args.with(-1, NIL)), new Unifier(undefined, false)),
      );
    };
    this.calls = [...new Set(patterns?.flatMap(matching) ?? all.values())];
    const promises = this.calls.flatMap((call) => this.start(call) ?? []);
    this.pending = promises.length > 0 ? Promise.all(promises) : undefined;
  }

  /** Returns the calls whose values differ, and those of their parts that do. */
  apply(): Dependency[] {
    const dependencies: Dependency[] = [];
    for (const [call, value] of this.fetched) {
      if (value === undefined || call.value === undefined ? value === call.value : identical(value, call.value))
        continue;
      const { world } = this.runtime;
      dependencies.push(call);
      const readPart = world.ask(({ sourceParts }) => sourceParts?.[call.call.name]);
      for (const [key, part] of call.parts)
        if (readPart!(call.value, key, world) !== readPart!(value, key, world)) dependencies.push(part);
      this.replaced.set(call, call.value);
      call.value = value;
    }
    return dependencies;
  }

  rollBack(): void {
    for (const [call, value] of this.replaced) call.value = value;
  }

  private start(call: SourceCall): Promise<void> | undefined {
    const keep = (value: Fetched): undefined => void this.fetched.set(call, value);
    const fail = (error: unknown): undefined => void this.failures.set(call, error as SourceError);
    this.runtime.budget.check();
    try {
      const value = call.fetch();
      return value instanceof Promise ? value.then(keep, fail) : keep(value);
    } catch (error) {
      return fail(error);
    }
  }
}
