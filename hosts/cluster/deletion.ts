import { damaged, unwrap, wrap, type Head } from "./envelope.js";
import { hasReason } from "./errors.js";
import type { Stream } from "./stream.js";

/** The last message of a goal's log, which may say that the goal is deleted. */
export async function headOf(stream: Stream, name: string): Promise<Head | undefined> {
  const subject = stream.subjects.entries(name);
  let stored = await stream.last(subject);
  if (stored === undefined) {
    // Once a subject's last message is removed, nats-server 2.9 answers as if it had none.
    if ((await stream.counts(subject))[subject] === undefined) return undefined;
    stored = await stream.last(subject);
    if (stored === undefined) throw damaged(name, "its last message is missing");
  }
  return unwrap(name, stored);
}

/** Like `headOf`, but a message that cannot be read counts too. */
export async function lastOf(
  stream: Stream,
  name: string,
): Promise<{ seq: number; life: string; head?: Head } | undefined> {
  const stored = await stream.last(stream.subjects.entries(name));
  try {
    const head = await headOf(stream, name);
    if (head?.deleted !== true) return head && { seq: head.seq, life: head.life ?? "", head };
    // Finishes a deletion that another worker began, or that a crash has partly undone.
    for (const subject of [stream.subjects.parts(name), stream.subjects.entries(name)])
      await stream.removeUpTo(subject, head.seq - 1);
    return undefined;
  } catch (error) {
    if (!hasReason(error, "damaged")) throw error;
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
    await stream.removeUpTo(parts, await stream.append(entries, entry, last, true));
  } catch (error) {
    if (!hasReason(error, "full")) throw error;
    // Deleting is how room is made, so it makes its own first. The entry still follows, since a crash can undo removals.
    for (const subject of [parts, entries]) await stream.removeUpTo(subject, last);
    await stream.appendInFreedRoom(entries, entry);
  }
}
