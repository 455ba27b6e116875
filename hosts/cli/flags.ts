import { type Command, InvalidArgumentError } from "commander";
import { DIALECTS, type Dialect } from "../../machine/syntax/reader.js";
import { canonicalHost } from "../node/sources/hosts.js";
import { withFactsFlags, type FactsFlags } from "./facts/flags.js";

export interface DialectFlag {
  readonly dialect?: Dialect;
}

/** How goals are proved, and from which tables. */
export interface ProofFlags extends FactsFlags, DialectFlag {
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

/** What the built-in sources may reach. */
export interface GrantFlags {
  readonly allowNet?: readonly string[];
  readonly allowRead?: readonly string[];
  /** In seconds. */
  readonly fetchTimeout?: number;
  readonly maxBytes?: number;
}

export function withGrantFlags(command: Command): Command {
  return command
    .option("--allow-net <HOST>", "let sources fetch from HOST or HOST:PORT (repeatable)", collectHost)
    .option("--allow-read <PATH>", "let the program read this file or folder (repeatable)", collectPath)
    .option("--fetch-timeout <SECONDS>", "give up a request after this long (default: 10)", parseSeconds)
    .option("--max-bytes <N>", "the most that a source may read at once (default: 8388608)", parseCount);
}

export function withDialectFlag(command: Command): Command {
  return command.option("--dialect <NAME>", "read the program as swi or iso Prolog", parseDialect);
}

export function withProofFlags(command: Command): Command {
  return withDialectFlag(withFactsFlags(command))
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

function collectHost(text: string, earlier?: readonly string[]): string[] {
  if (canonicalHost(text) !== undefined) return collect(text, earlier);
  throw new InvalidArgumentError("Expected HOST or HOST:PORT, such as example.com or [::1]:8080.");
}

function collectPath(text: string, earlier?: readonly string[]): string[] {
  return collect(parsePath(text), earlier);
}

export function parsePath(text: string): string {
  if (text !== "") return text;
  throw new InvalidArgumentError("Expected a path.");
}

function parseDialect(text: string): Dialect {
  const dialect = DIALECTS.find((known) => known === text);
  if (dialect !== undefined) return dialect;
  throw new InvalidArgumentError(`Expected one of ${DIALECTS.join(", ")}.`);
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

/** Parses a whole number from 0 to `most`. */
export function upTo(most: number, what: string): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Expected ${what} from 0 to ${most}.`);
  };
}

export interface WatchFlags extends CommonFlags, GrantFlags {
  readonly goal?: string;
  readonly view?: readonly string[];
  readonly set?: readonly string[];
  readonly why?: boolean;
  readonly trace?: boolean;
  /** In seconds. */
  readonly every?: number;
  readonly store?: string;
  readonly adopt?: boolean;
  readonly proof?: string;
}
