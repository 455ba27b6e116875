// How a worker gets its turn to write to a goal's log.
//
// nats-server before 2.9.21 lets two rivals pass its comparison, and drops the second for its id only once it has been
// replicated. That keeps the log whole, but a replica that crashes in the next minutes miscounts what it has applied,
// stores its last messages twice, and numbers all later ones differently from the others. So rivals must not meet there.
// A worker first appends a claim, which is never turned away, and writes only while the last message is its own.
import { isClaim, wrap } from "./envelope.js";
import { Conflict } from "./stream-errors.js";
import type { Stream } from "./stream.js";

/** The number of the subject's last message, provided that only claims have come after the entry `follows`. */
export async function lastClaim(stream: Stream, name: string, follows: number): Promise<number> {
  let last = follows;
  for await (const stored of stream.between(stream.subjects.entries(name), follows + 1, Infinity)) {
    if (!isClaim(stored)) throw new Conflict();
    last = stored.seq;
  }
  return last;
}

/** Gives the number of the message that an entry of that size, after `follows`, must expect to be the last. */
export async function takeTurn(
  stream: Stream,
  name: string,
  worker: string,
  follows: number,
  size: number,
): Promise<number> {
  const last = await lastClaim(stream, name, follows);
  if (!stream.needsClaims) return last;
  // Claims for entries that do not fit would use up what room there is.
  const claim = await stream.reserving(size, () =>
    stream.add(stream.subjects.entries(name), wrap({ worker, previous: follows, claim: true })),
  );
  // A write that passed the comparison just before the claim was stored is in the log after this.
  await stream.barrier();
  if ((await lastClaim(stream, name, follows)) !== claim) throw new Conflict();
  return claim;
}
