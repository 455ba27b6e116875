import { type Command, InvalidArgumentError } from "commander";

/** How goals are proved. */
export interface ProofFlags {
  readonly paper?: boolean;
  readonly maxSteps?: number;
  /** In seconds. */
  readonly timeout?: number;
  /** In megabytes. */
  readonly maxMemory?: number;
}

export interface CommonFlags extends ProofFlags {
  readonly json?: boolean;
}

export function withProofFlags(command: Command): Command {
  return command
    .option("--paper", "use the paper's strategy")
    .option("--max-steps <N>", "give up after N steps", parseCount)
    .option("--timeout <SECONDS>", "give up after this long", parseSeconds)
    .option("--max-memory <MB>", "give up once the heap has grown by this much", parseCount);
}

export function withCommonFlags(command: Command): Command {
  return withProofFlags(command).option("--json", "print one JSON object per line");
}

/** For a flag that may be repeated. */
export function collect(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

export function parseCount(text: string): number {
  const count = Number(text);
  if (Number.isSafeInteger(count) && count > 0) return count;
  throw new InvalidArgumentError("Expected a whole number, 1 or more.");
}

export function parseSeconds(text: string): number {
  const seconds = Number(text);
  if (Number.isFinite(seconds) && seconds > 0) return seconds;
  throw new InvalidArgumentError("Expected a number of seconds above 0, such as 2.5.");
}
