// Fetching calls again: inside a change that asks for it, or for a poll, before its change.
import { Budget, type Limits } from "../../../machine/budget.js";
import type { Runtime } from "../../../machine/engine/runtime.js";
import { Unifier } from "../../../machine/terms/subst.js";
import { NIL, isGround, struct, type Struct } from "../../../machine/terms/term.js";
import { unify } from "../../../machine/terms/unify.js";
import { rest } from "../../run.js";
import { UNFETCHED, type SourceCall } from "../../sources/call.js";
import { Round, type Fetch } from "../../sources/fetch.js";
import { callText, registryOf } from "../../sources/registry.js";
import { waiting, type Work } from "../work.js";
import { Refresh, type Fetchings } from "./refresh.js";

/** What a change is to fetch, each with a variable for the result, or what has been fetched for it. */
export type RefreshRequest = { readonly patterns: readonly Struct[] } | Fetchings;

export interface PollOptions extends Limits {
  /** Leaves the calls that only `source_status/2` has read to come each in its own time, so a slow one holds up no other. */
  readonly background?: boolean;
}

/** The change waits only for the calls that its proof would wait for. The others go on in the background. */
export function* refreshFor(request: RefreshRequest, runtime: Runtime): Work<Refresh> {
  const registry = registryOf(runtime);
  if ("arrivals" in request) {
    if (request.round !== undefined) registry.continueRound(request.round);
    return new Refresh(runtime.world, request, true);
  }
  const [fetches, restarted]: [Fetch[], SourceCall[]] = [[], []];
  for (const call of callsMatching(request.patterns, runtime)) {
    runtime.budget.check();
    const { isAwaited } = call.standing;
    const fetch = isAwaited ? registry.awaitedFetch(call).begin() : registry.background.start(call, registry.round);
    if (fetch === undefined) restarted.push(call);
    else fetches.push(fetch);
  }
  const pending = whenAllOver(fetches);
  if (pending !== undefined) yield waiting(pending, runtime);
  return new Refresh(runtime.world, { arrivals: fetches }, false, restarted);
}

/** Fetches these calls, or all of them, while the goal goes on with its changes. */
export async function poll(
  patterns: readonly Struct[] | undefined,
  runtime: Runtime,
  options: PollOptions,
): Promise<Fetchings> {
  const [registry, round, budget] = [registryOf(runtime), new Round(), new Budget(options)];
  try {
    const arrivals = callsMatching(patterns, runtime).flatMap((call) => {
      budget.check();
      if (call.standing.isAwaited) return registry.awaitedFetch(call, round, budget).begin();
      if (options.background !== true) return registry.background.inTurn(registry.awaitedFetch(call, round, budget));
      registry.background.requestNext(call, round);
      return [];
    });
    const awaited = whenAllOver(arrivals);
    if (awaited !== undefined) await rest({ awaited, budget });
    return { arrivals, round };
  } catch (error) {
    round.end();
    throw error;
  }
}

function whenAllOver(fetches: readonly Fetch[]): Promise<unknown> | undefined {
  const promises = fetches.flatMap((fetch) => fetch.whenOver() ?? []);
  return promises.length > 0 ? Promise.all(promises) : undefined;
}

/** It leaves out those that a change under way is fetching for the first time. */
function callsMatching(patterns: readonly Struct[] | undefined, runtime: Runtime): SourceCall[] {
  const all = registryOf(runtime).sourceCalls;
  const matching = (pattern: Struct): SourceCall[] => {
    if (pattern.args.slice(0, -1).every(isGround)) return [all.get(callText(runtime, pattern)) ?? []].flat();
    return [...all.values()].filter(({ call }) =>
      unify(pattern, struct(call.name, call.args.with(-1, NIL)), new Unifier(undefined, false)),
    );
  };
  return [...new Set(patterns?.flatMap(matching) ?? all.values())].filter(({ standing }) => standing !== UNFETCHED);
}
