import { loadAsync, type Blackboard } from "../../../../languages/dl/index.js";
import { readSource } from "../../../node/files.js";
import { tablesOf } from "../../facts/tables.js";
import type { CommonFlags, GrantFlags } from "../../flags.js";
import type { Reach } from "../../load.js";
import { loadOptions, queryOptions } from "../../options.js";
import type { Printer } from "../../printers.js";

export interface TheoryFlags extends CommonFlags, GrantFlags {
  readonly goal?: string;
  readonly theory?: string;
  readonly all?: boolean;
  readonly answers?: number;
}

/** Files of other kinds are ordinary programs, which the rules may call. */
export async function open(
  paths: readonly string[],
  flags: TheoryFlags,
  printer: Printer,
  reach: Reach,
): Promise<Blackboard> {
  const sources = paths.map(readSource);
  const isTheory = ({ name }: { name: string }): boolean => name.toLowerCase().endsWith(".dl");
  return loadAsync(sources.filter(isTheory), {
    ...loadOptions(queryOptions(flags), printer),
    factTables: await tablesOf(flags),
    files: reach.files,
    sources: reach.sources,
    prolog: sources.filter((source) => !isTheory(source)),
    theory: flags.theory,
  });
}
