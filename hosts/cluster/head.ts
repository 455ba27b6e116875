import { damaged, isClaim, unwrap, type Head } from "./envelope.js";
import type { StoredMessage, Stream } from "./stream.js";

/** The last entry of a goal's log, which may say that the goal is deleted. */
export async function headOf(stream: Stream, name: string): Promise<Head | undefined> {
  const stored = await lastEntry(stream, stream.subjects.entries(name), name);
  return stored && unwrap(name, stored);
}

/** The subject's last message that is no claim. `name` is for the error. */
export async function lastEntry(stream: Stream, subject: string, name: string): Promise<StoredMessage | undefined> {
  let last = await stream.last(subject);
  if (last === undefined) {
    // Once a subject's last message is removed, nats-server 2.9 answers as if it had none.
    if ((await stream.counts(subject))[subject] === undefined) return undefined;
    last = await stream.last(subject);
    if (last === undefined) throw damaged(name, "its last message is missing");
  }
  if (!isClaim(last)) return last;
  // An entry may have slipped in before the claim, or a snapshot have replaced them both since.
  const { previous } = unwrap(name, last);
  let entry: StoredMessage | undefined;
  for await (const stored of stream.between(subject, Math.max(previous, 1), Infinity))
    if (!isClaim(stored)) entry = stored;
  if (entry === undefined && previous > 0) throw damaged(name, `message ${previous} is missing`);
  return entry;
}
