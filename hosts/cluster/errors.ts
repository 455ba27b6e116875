export type ClusterReason =
  /** NATS, its client packages or the stream could not be reached or set up. */
  | "connection"
  /** No worker answered in time. A change may or may not have been applied: send it again with the same id. */
  | "unavailable"
  | "unknown-goal"
  /** The name is taken by another program, goal or strategy. */
  | "changed"
  | "no-answer"
  /** The program's own error, or a call of `halt`. */
  | "program"
  | "limit"
  | "invalid"
  | "too-large"
  /** The stream, its account or its server has no room. Nothing was written. */
  | "full"
  | "version"
  /** The log has a gap or a fork. */
  | "damaged";

export class ClusterError extends Error {
  override readonly name = "ClusterError";

  constructor(
    readonly reason: ClusterReason,
    message: string,
    /** The id of the change, if it was one that failed. */
    readonly id?: string,
  ) {
    super(message);
  }
}

export function hasReason(error: unknown, reason: ClusterReason): boolean {
  return error instanceof ClusterError && error.reason === reason;
}
