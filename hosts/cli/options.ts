// From the flags to the library's options.
import { getHeapStatistics } from "node:v8";
import type { LoadOptions, QueryOptions } from "../../index.js";
import { DEFAULT_MAX_MEMORY, type Signal } from "../../machine/budget.js";
import { libraries } from "../../machine/extensions/libraries/all.js";
import type { ProofFlags } from "./flags.js";
import type { StandardInput } from "./input.js";
import { reportDiagnostic } from "./messages.js";
import type { Printer } from "./printers.js";
import { flushStale, writeErr } from "./streams.js";

/** The rest is room for the collector, and for a copy made between two looks at the heap. */
const SAFE_SHARE_OF_HEAP = 0.4;

/** The machine looks at its signal every thousand steps. In a synchronous run, no timer could do the flushing. */
const flushingSignal: Signal = {
  get aborted(): boolean {
    flushStale();
    return false;
  },
  reason: undefined,
  addEventListener(): void {},
  removeEventListener(): void {},
};

/** For the program's directives, and for its goals. */
export type CommandOptions = QueryOptions & Pick<LoadOptions, "dialect" | "libraries">;

export function queryOptions(flags: ProofFlags): CommandOptions {
  return {
    dialect: flags.dialect,
    libraries,
    strategy: flags.paper ? "paper" : undefined,
    maxSteps: flags.maxSteps,
    timeout: flags.timeout === undefined ? undefined : flags.timeout * 1000,
    maxMemory: memoryLimit(flags.maxMemory),
    signal: flushingSignal,
  };
}

/** Grants the standard streams, and holds directives to the same limits as queries. */
export function loadOptions(query: CommandOptions, printer: Printer, input?: StandardInput): LoadOptions {
  const { dialect, libraries, maxSteps, timeout, maxMemory, signal } = query;
  return {
    dialect,
    libraries,
    maxSteps,
    timeout,
    maxMemory,
    signal,
    output: (text) => printer.output(text),
    errorOutput: writeErr,
    input: () => input?.takePiece(),
    onWarning: reportDiagnostic,
  };
}

/** Without the flag, the machine's own look at the heap is enough, and the command need not load `node:v8` to start. */
function memoryLimit(wanted: number | undefined): number {
  if (wanted === undefined) return DEFAULT_MAX_MEMORY;
  const safe = Math.floor((getHeapStatistics().heap_size_limit * SAFE_SHARE_OF_HEAP) / 2 ** 20);
  if (wanted > safe) {
    const remedy = `NODE_OPTIONS=--max-old-space-size=${Math.ceil(wanted / SAFE_SHARE_OF_HEAP)}`;
    writeErr(`reprove: warning: Node's heap allows a memory limit of only ${safe} MB; for more, set ${remedy}\n`);
  }
  return Math.min(wanted, safe);
}
