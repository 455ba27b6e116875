// The fetches that no proof waits for.
import { Budget } from "../../machine/budget.js";
import type { SourceCall, SourceFunction } from "./call.js";
import { Fetch, Round, isAsyncFunction } from "./fetch.js";
import { Pool } from "./pool.js";

const DEFAULT_MAX_FETCHES = 32;

export interface BackgroundOptions {
  /** How many fetches of one source may be under way at once for `source_status/2`. The default is 32. */
  readonly maxFetches?: number;
}

export class Background {
  /** Hears that a fetch has begun, ended or been aborted. */
  onNews: (() => void) | undefined = undefined;
  /** While it is set, only an answer at once is of use, and no fetch is left under way. */
  isTrial = false;
  private maxFetches = DEFAULT_MAX_FETCHES;
  private maxMemory: number | undefined = undefined;
  private readonly pools = new Map<SourceFunction, Pool>();
  private readonly toRepeat = new WeakSet<SourceCall>();
  /** For each call, the fetches that are not over, oldest first. */
  private readonly underWay = new Map<SourceCall, Fetch[]>();
  private readonly arrived = new Map<SourceCall, Fetch[]>();
  /** Those that a proof has come to wait for after all. */
  private readonly joined = new WeakSet<Fetch>();
  /** The calls to fetch after a pause. `undefined` if there is no pause. */
  private postponed: Set<SourceCall> | undefined = undefined;

  configure({ maxFetches = DEFAULT_MAX_FETCHES, maxMemory }: BackgroundOptions & { maxMemory?: number }): void {
    if (maxFetches !== Infinity && !(Number.isInteger(maxFetches) && maxFetches > 0))
      throw new RangeError("maxFetches must be a whole number, 1 or more.");
    [this.maxFetches, this.maxMemory] = [maxFetches, maxMemory];
  }

  get isFetching(): boolean {
    return this.underWay.size > 0;
  }

  get hasArrivals(): boolean {
    return this.arrived.size > 0;
  }

  get isPaused(): boolean {
    return this.postponed !== undefined;
  }

  /** For the proof in hand. Gives the fetch if the source has answered at once. Any other comes as an arrival. */
  start(call: SourceCall, round: Round): Fetch | undefined {
    if (!this.isTrial) return this.launch(call, round);
    if (this.isPaused || isAsyncFunction(call.source)) return undefined;
    const fetch = this.inTurn(this.newFetch(call, round));
    fetch.abort();
    return fetch.outcome && fetch;
  }

  /** Even an answer at once comes as an arrival. */
  request(call: SourceCall, round: Round): void {
    const fetch = this.launch(call, round);
    if (fetch !== undefined) this.arrive(fetch);
  }

  /** As `request`, but if the call is being fetched, only when that has ended. */
  requestNext(call: SourceCall, round: Round): void {
    const last = this.underWay.get(call)?.at(-1);
    if (last === undefined) this.request(call, round);
    else if (last.serial > 0) this.toRepeat.add(call);
  }

  /** For a proof that must wait for the call: the newest of its fetches, begun now if need be. */
  join(call: SourceCall, round: Round): Fetch {
    let fetch = this.underWay.get(call)?.at(-1) ?? this.arrived.get(call)?.at(-1);
    if (fetch === undefined) this.follow((fetch = this.newFetch(call, round)));
    this.joined.add(fetch);
    return fetch.begin();
  }

  /** Begins the fetch as soon as its source has room for one more. */
  inTurn(fetch: Fetch): Fetch {
    const { source } = fetch.call;
    if (!this.pools.has(source)) this.pools.set(source, new Pool(this.maxFetches));
    this.pools.get(source)!.add(fetch);
    return fetch;
  }

  arrive(fetch: Fetch): void {
    if (!this.arrived.get(fetch.call)?.push(fetch)) this.arrived.set(fetch.call, [fetch]);
    this.onNews?.();
  }

  /** The fetches that have ended since the last time, less those of calls that nobody reads any more. */
  takeArrivals(): Fetch[] {
    const fetches = [...this.arrived].flatMap(([call, ended]) => (call.isDropped ? [] : ended));
    this.arrived.clear();
    return fetches;
  }

  forget(call: SourceCall): void {
    this.postponed?.delete(call);
  }

  pause(): void {
    this.postponed ??= new Set();
    for (const [call, fetches] of this.underWay) {
      if (fetches.some((fetch) => this.joined.has(fetch))) continue;
      this.postponed.add(call);
      for (const fetch of fetches) fetch.abort();
    }
  }

  resume(): void {
    const [calls = [], round] = [this.postponed, new Round()];
    this.postponed = undefined;
    for (const call of calls) this.request(call, round);
  }

  private launch(call: SourceCall, round: Round): Fetch | undefined {
    if (this.postponed !== undefined) return void this.postponed.add(call);
    // The oldest is left to run, so that a value comes however often the call is refreshed.
    const last = this.underWay.get(call)?.at(-1);
    if (last?.serial === 0) return undefined;
    if (last !== undefined && last !== this.underWay.get(call)![0] && !this.joined.has(last)) last.abort();
    const fetch = this.inTurn(this.newFetch(call, round));
    if (fetch.isOver) return fetch;
    this.follow(fetch);
    return undefined;
  }

  private newFetch(call: SourceCall, round: Round): Fetch {
    return new Fetch(call, round, new Budget({ maxMemory: this.maxMemory }));
  }

  private follow(fetch: Fetch): void {
    const { call } = fetch;
    this.underWay.set(call, [...(this.underWay.get(call) ?? []), fetch]);
    fetch.onOver(() => {
      const others = this.underWay.get(call)!.filter((other) => other !== fetch);
      if (others.length > 0) this.underWay.set(call, others);
      else this.underWay.delete(call);
      if (fetch.outcome === undefined) return this.onNews?.();
      this.arrive(fetch);
      if (this.toRepeat.delete(call)) this.request(call, new Round());
    });
    this.onNews?.();
  }
}
