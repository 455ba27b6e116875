/** A message about a place in a text. Lines and columns count code points, from 1. */
export interface Diagnostic {
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The line that the message is about, without its line end. */
  readonly sourceLine: string;
}

export type Limit = "steps" | "time" | "memory";

/** A spent budget. It says nothing about the goal, so `catch/3` never sees it. */
export class LimitError extends Error {
  override readonly name = "LimitError";

  constructor(
    readonly limit: Limit,
    message: string,
  ) {
    super(message);
  }
}

/** A step that the lifecycle forbids, or a state that no schema covers: a fault of the rules, not of the program. */
export class MachineError extends Error {
  override readonly name = "MachineError";
}

/** The program called `halt`. What that means is up to the host. */
export class HaltError extends Error {
  override readonly name = "HaltError";

  constructor(readonly status: number) {
    super(`The program halted with status ${status}.`);
  }
}

/** JavaScript can throw anything. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
