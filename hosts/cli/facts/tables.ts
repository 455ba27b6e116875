// The readers and their parser are loaded only if there is a table to read.
import type { FactTable } from "../../../index.js";
import type { FactsFlags } from "./flags.js";

export async function tablesOf(flags: FactsFlags): Promise<FactTable[]> {
  return flags.facts === undefined ? [] : (await import("./read.js")).readFlaggedTables(flags);
}

/** The program text that stands for the tables, to go before that of the files. */
export async function tablesTextOf(flags: FactsFlags): Promise<string> {
  if (flags.facts === undefined) return "";
  return (await import("../../facts/as-text.js")).tablesAsText(await tablesOf(flags));
}
