import type { Struct } from "../../../machine/terms/term.js";
import type { Report } from "../report/report.js";

/** A document is fetched again for each of its fields that is tried alone, so beyond so many they stay together. */
const MOST_TRIED_ALONE = 8;

/** Together, and failing that in smaller groups, so that one bad value does not hold the others back. */
export async function retryCalls(
  calls: readonly Struct[],
  refresh: (calls: readonly Struct[]) => Promise<Report>,
): Promise<void> {
  // The goal's `stale` says how it went.
  const isAccepted = async (some: readonly Struct[]): Promise<boolean> =>
    (await refresh(some).catch(() => undefined))?.status === "accepted";
  if ((await isAccepted(calls)) || calls.length === 1) return;
  for (const group of byDocument(calls)) {
    if (group.length <= MOST_TRIED_ALONE) for (const call of group) await isAccepted([call]);
    else if (group.length < calls.length) await isAccepted(group);
  }
}

/** The first argument of a source names the document, if there is one. */
function byDocument(calls: readonly Struct[]): Struct[][] {
  const groups = new Map<unknown, Struct[]>();
  for (const call of calls) {
    const [first] = call.args;
    const key = typeof first === "string" ? JSON.stringify([call.name, first]) : call;
    if (!groups.get(key)?.push(call)) groups.set(key, [call]);
  }
  return [...groups.values()];
}
