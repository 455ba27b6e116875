import { damaged, unwrap, wrap, type Head } from "./envelope.js";
import { hasReason } from "./errors.js";
import { Conflict } from "./stream-errors.js";
import type { Stream } from "./stream.js";

/** The last message of a goal's log. Finishes a deletion that another worker began. */
export async function headOf(stream: Stream, name: string): Promise<Head | undefined> {
  const subject = stream.subjects.entries(name);
  for (;;) {
    let stored = await stream.last(subject);
    if (stored === undefined) {
      // Once a subject's last message is removed, nats-server 2.9 answers as if it had none.
      if ((await stream.counts(subject))[subject] === undefined) return undefined;
      stored = await stream.last(subject);
      if (stored === undefined) throw damaged(name, "its last message is missing");
    }
    const head = unwrap(name, stored);
    if (head.deleted !== true) return head;
    await removeMessages(stream, name, head.seq);
  }
}

/** Like `headOf`, but a message that cannot be read counts too. */
export async function lastOf(
  stream: Stream,
  name: string,
): Promise<{ seq: number; life: string; head?: Head } | undefined> {
  const stored = await stream.last(stream.subjects.entries(name));
  try {
    const head = await headOf(stream, name);
    return head && { seq: head.seq, life: head.life ?? "", head };
  } catch (error) {
    if (!hasReason(error, "damaged")) throw error;
    return { seq: stored?.seq ?? 0, life: "" };
  }
}

/** A last entry replaces the others in one step, and shuts out every copy of the goal. */
export async function deleteLog(stream: Stream, name: string, worker: string, last: number): Promise<void> {
  const subject = stream.subjects.entries(name);
  try {
    const seq = await stream.append(subject, wrap({ worker, previous: 0, deleted: true }), last, true);
    await removeMessages(stream, name, seq);
  } catch (error) {
    if (!hasReason(error, "full")) throw error;
    // Deleting is how room is made, so it must do without any.
    await removeMessages(stream, name, last);
    if ((await stream.last(subject)) !== undefined) throw new Conflict();
  }
}

/** The last entry goes last, so that a removal which is cut off can be taken up again. */
async function removeMessages(stream: Stream, name: string, last: number): Promise<void> {
  await stream.removeUpTo(stream.subjects.parts(name), last);
  await stream.removeUpTo(stream.subjects.entries(name), last);
}
