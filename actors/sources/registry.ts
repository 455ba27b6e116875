import type { Budget } from "../../machine/budget.js";
import type { Runtime } from "../../machine/engine/runtime.js";
import { Tables } from "../../machine/extensions/tables/tables.js";
import type { Dependency } from "../../machine/state/variable.js";
import { writeTerm } from "../../machine/syntax/writer.js";
import { Var, struct, type Term } from "../../machine/terms/term.js";
import { Background } from "./background.js";
import { SourceCall, SourcePart, type SourceFunction } from "./call.js";
import { Fetch, Round } from "./fetch.js";

const RESULT = new Var(0);

/** What a runtime's actors can depend on besides variables. */
export class DependencyRegistry {
  /** The calls that have been made to sources, by their text. */
  readonly sourceCalls = new Map<string, SourceCall>();
  /** A live goal puts each dependency on its board, so that actors can read it. */
  onAdded: ((dependency: Dependency) => void) | undefined = undefined;
  /** A live goal runs each of these if the transaction in hand is taken back. */
  onUndo: ((undo: () => void) => void) | undefined = undefined;
  /** For a query of a live goal: that goal's, whose calls `source_status/2` looks at first. */
  lender: DependencyRegistry | undefined = undefined;
  /** Below zero, so that no variable has the same id. */
  private lastId = -1;
  private latestRound: Round | undefined = undefined;
  private ownBackground: Background | undefined = undefined;
  /** Those whose fetches are to be aborted when the round ends. */
  private dropped: SourceCall[] = [];

  constructor(private readonly runtime: Runtime) {}

  get background(): Background {
    return (this.ownBackground ??= new Background());
  }

  get round(): Round {
    return (this.latestRound ??= new Round());
  }

  /** For the change that takes a poll's values, so that it sees the documents which the poll saw. */
  continueRound(round: Round): void {
    this.latestRound = round;
  }

  /** Aborts the fetches that nobody needs any more. That runs the host's listeners. */
  endRound(): void {
    const { latestRound, dropped } = this;
    this.latestRound = undefined;
    latestRound?.end();
    if (dropped.length === 0) return;
    this.dropped = [];
    for (const { fetches } of dropped) for (const fetch of fetches) fetch.abort();
  }

  /** At the end of a query or a live goal. What it knows of its calls stays. */
  abortFetches(): void {
    for (const { fetches } of this.sourceCalls.values()) for (const fetch of fetches) fetch.abort();
  }

  /** A fetch that the round waits for. It has not begun. */
  awaitedFetch(call: SourceCall, round: Round = this.round, budget: Budget = this.runtime.budget): Fetch {
    const fetch = new Fetch(call, round, budget);
    round.awaited.add(fetch);
    return fetch;
  }

  add<D extends Dependency>(create: (id: number) => D): D {
    const dependency = create(--this.lastId);
    this.onAdded?.(dependency);
    return dependency;
  }

  drop(call: SourceCall): void {
    if (call.isDropped) return;
    call.isDropped = true;
    this.sourceCalls.delete(call.text);
    this.ownBackground?.forget(call);
    if (call.fetches.size > 0) this.dropped.push(call);
  }
}

export function registryOf(runtime: Runtime): DependencyRegistry {
  return runtime.parts.get(DependencyRegistry);
}

/** Costs nothing if the runtime has called no source. */
export function abortFetches(runtime: Runtime): void {
  runtime.parts.find(DependencyRegistry)?.abortFetches();
}

/** After this, each call is fetched anew. Tables go too, since they may hold the old values. */
export function forgetSources(runtime: Runtime): void {
  const registry = runtime.parts.find(DependencyRegistry);
  if (registry === undefined || registry.sourceCalls.size === 0) return;
  for (const call of registry.sourceCalls.values()) registry.drop(call);
  registry.endRound();
  Tables.of(runtime).abolish();
}

export function sourcePart(runtime: Runtime, whole: SourceCall, key: string): SourcePart {
  if (!whole.parts.has(key))
    whole.parts.set(
      key,
      registryOf(runtime).add((id) => new SourcePart(id, whole, key)),
    );
  return whole.parts.get(key)!;
}

/** The runtime's record of a call with these ground arguments, which is made if need be. */
export function sourceCall(runtime: Runtime, name: string, args: readonly Term[], source: SourceFunction): SourceCall {
  const call = struct(name, [...args, RESULT]);
  const text = callText(runtime, call);
  const registry = registryOf(runtime);
  const known = registry.sourceCalls.get(text);
  if (known !== undefined) return known;
  const made = registry.add((id) => new SourceCall(id, call, text, source));
  registry.sourceCalls.set(text, made);
  return made;
}

export function callText({ world }: Runtime, call: Term): string {
  return writeTerm(call, { operators: world.operators, quoted: true, ignoreOps: true, variableName: () => "_" });
}
