import { identical } from "../../../machine/terms/identical.js";
import type { Dependency } from "../../../machine/state/variable.js";
import type { World } from "../../../machine/program/world.js";
import { PENDING, READY, SourceError, standingAfter } from "../../sources/call.js";
import type { Outcome, SourceCall, Standing } from "../../sources/call.js";
import type { Round } from "../../sources/fetch.js";

/** A fetch that is over. It has no outcome if it was aborted. */
export interface Arrival {
  readonly call: SourceCall;
  readonly serial: number;
  readonly outcome: Outcome | undefined;
}

export interface Fetchings {
  readonly arrivals: readonly Arrival[];
  /** The poll's, if it is one. */
  readonly round?: Round;
  /** If their change comes to nothing, they will be tried in smaller groups, so they are not stale yet. */
  readonly isTentative?: boolean;
}

/** What has been fetched for one change. It is provisional until that commits. */
export class Refresh {
  /** The calls that it has news of. One that is down has its error. */
  readonly calls = new Map<SourceCall, unknown>();
  /** The calls whose values or statuses differ. */
  readonly replaced = new Set<SourceCall>();
  readonly isTentative: boolean;
  private readonly arrivals: readonly Arrival[];

  constructor(
    private readonly world: World,
    { arrivals, isTentative = false }: Fetchings,
    /** Whether the change goes on without the calls that are down. It always does without those that no proof waits for. */
    private readonly isTolerant: boolean,
    /** Calls that are being fetched again. One that has failed is pending again. */
    private readonly restarted: readonly SourceCall[] = [],
  ) {
    this.isTentative = isTentative;
    // Fetches overlap, and an older one must not undo a newer one.
    this.arrivals = arrivals
      .filter(({ call, serial, outcome }) => outcome !== undefined && !call.isDropped && serial >= call.newest)
      .sort((a, b) => a.serial - b.serial);
    for (const { call, outcome } of this.arrivals)
      this.calls.set(call, "error" in outcome! ? outcome.error : undefined);
  }

  /** Returns the calls whose values or statuses differ, and those of their parts that do. */
  apply(): Dependency[] {
    for (const call of this.restarted)
      if (call.standing.status !== READY) this.put(call, { ...call.standing, status: PENDING });
    for (const { call, outcome } of this.arrivals) this.put(call, standingAfter(call.standing, outcome!));
    for (const [call, error] of this.calls)
      if (error !== undefined && call.standing.isAwaited && !(this.isTolerant && error instanceof SourceError))
        throw error as Error;
    return [...this.replaced].flatMap((call) => [call, ...this.changedParts(call)]);
  }

  /** For a change, but not for a trial: the fetches that began before these are out of date, whatever became of the change. */
  supersede(): void {
    for (const { call, serial, outcome } of this.arrivals) {
      if (!("value" in outcome!)) continue;
      call.newest = serial;
      for (const fetch of call.fetches) if (fetch.serial > 0 && fetch.serial < serial) fetch.abort();
    }
  }

  commit(): void {
    for (const call of this.replaced) call.displaced = undefined;
  }

  rollBack(): void {
    for (const call of this.replaced) [call.standing, call.displaced] = [call.committed, undefined];
  }

  private put(call: SourceCall, standing: Standing): void {
    const old = call.standing;
    if (identical(old.value, standing.value) && identical(old.status, standing.status)) return;
    [call.displaced, call.standing] = [call.committed, standing];
    this.replaced.add(call);
  }

  private changedParts({ call, parts, value, displaced }: SourceCall): Dependency[] {
    const { world } = this;
    const readPart = world.ask(({ sourceParts }) => sourceParts?.[call.name]);
    return [...parts.values()].filter(
      ({ key }) => readPart!(displaced!.value, key, world) !== readPart!(value, key, world),
    );
  }
}
