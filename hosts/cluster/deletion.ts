import { lastClaim, takeTurn } from "./claim.js";
import { unwrap, wrap, type Head } from "./envelope.js";
import { hasReason } from "./errors.js";
import { lastEntry } from "./head.js";
import type { StoredMessage, Stream } from "./stream.js";

/** What a deletion must follow. A message that cannot be read counts too, and one that is lost has the number 0. */
export async function lastOf(
  stream: Stream,
  name: string,
): Promise<{ seq: number; life: string; head?: Head } | undefined> {
  let stored: StoredMessage | undefined;
  try {
    stored = await lastEntry(stream, stream.subjects.entries(name), name);
    const head = stored && unwrap(name, stored);
    if (head?.deleted !== true) return head && { seq: head.seq, life: head.life ?? "", head };
    // Finishes a deletion that another worker began, or that a crash has partly undone.
    for (const subject of [stream.subjects.parts(name), stream.subjects.entries(name)])
      await stream.removeUpTo(subject, head.seq - 1);
    return undefined;
  } catch (error) {
    if (!hasReason(error, "damaged")) throw error;
    stored ??= await stream.last(stream.subjects.entries(name));
    return { seq: stored?.seq ?? 0, life: "" };
  }
}

/**
 * A last entry replaces the others in one step, and shuts out every copy of the goal. It stays, for a new goal of that
 * name to follow. One that started from 0 again would repeat a message id, which the replicas need not all remember.
 */
export async function deleteLog(stream: Stream, name: string, worker: string, last: number): Promise<void> {
  const [entries, parts] = [stream.subjects.entries(name), stream.subjects.parts(name)];
  const entry = wrap({ worker, previous: 0, deleted: true });
  try {
    const after = last === 0 ? 0 : await takeTurn(stream, name, worker, last, entry.length);
    const append = (follows: number): Promise<number> => stream.append(entries, entry, { follows, after }, true);
    // If the entry after `last` is lost, the server may still refuse its id.
    const seq = await append(last).catch((error: unknown) => {
      if (!hasReason(error, "damaged")) throw error;
      return append(-last);
    });
    await stream.removeUpTo(parts, seq);
  } catch (error) {
    if (!hasReason(error, "full")) throw error;
    // Deleting is how room is made, so it makes its own first. The entry still follows, since a crash can undo removals.
    const end = last === 0 ? 0 : await lastClaim(stream, name, last);
    for (const subject of [parts, entries]) await stream.removeUpTo(subject, end);
    await stream.appendInFreedRoom(entries, entry);
  }
}
