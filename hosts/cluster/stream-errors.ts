// What JetStream's errors mean to a worker.
import { messageOf } from "../../machine/errors.js";
import { ClusterError } from "./errors.js";

/** Another worker has written to the goal since this one read it. */
export class Conflict extends Error {
  override readonly message = "Another worker has the goal.";
}

/** A trouble that a retry may mend. What was being written may or may not be in the log. */
export class Interruption extends Error {}

export const CODES = {
  noStream: 10059,
  notEnabled: 10039,
  notClustered: 10074,
  /** The last sequence is another, or a write with the same id is under way. */
  conflict: [10071, 10164, 10158],
  /** Of the account, or of the server. */
  noResources: [10002, 10023, 10047],
  notStored: 10077,
  notDeleted: [10043, 10057],
};

export const codeOf = (error: unknown): number => Number((error as { code?: unknown }).code);

export function streamFull(stream: string, cause: string): ClusterError {
  return new ClusterError("full", `The stream ${stream} is full (${cause}). Raise its limit, or delete goals.`);
}

export function interpret(error: unknown, stream: string): Error {
  const [code, message] = [codeOf(error), messageOf(error)];
  if (CODES.conflict.includes(code)) return new Conflict();
  if (CODES.noResources.includes(code) || (code === CODES.notStored && /maximum|no space/.test(message)))
    return streamFull(stream, message);
  // The client reports a stream with no leader as a server with no JetStream.
  const leaderless = (error as Error).name === "JetStreamNotEnabled";
  return new Interruption(`JetStream: ${leaderless ? "the stream has no leader" : message}`);
}
