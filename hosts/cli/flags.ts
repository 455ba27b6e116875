import { type Command, InvalidArgumentError } from "commander";

export interface CommonFlags {
  readonly paper?: boolean;
  readonly json?: boolean;
  readonly maxSteps?: number;
  /** In seconds. */
  readonly timeout?: number;
}

export function withCommonFlags(command: Command): Command {
  return command
    .option("--paper", "use the paper's strategy")
    .option("--json", "print one JSON object per line")
    .option("--max-steps <N>", "give up after N steps", parseCount)
    .option("--timeout <SECONDS>", "give up after this long", parseSeconds);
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
