import { warnOnConsole } from "../../actors/fact-tables.js";
import { Compound } from "../../actors/values.js";
import type { Source } from "../../machine/loader/sources.js";
import type { TableOptions } from "../facts/options.js";
import { readTables, type FileTable, type TableRequest } from "../facts/read.js";

/** A table's path, alone or with its options. */
export type FactFile = string | (TableOptions & { readonly path: string });

/** Tables by the name of their predicate. */
export type FactFiles = Readonly<Record<string, FactFile | readonly FactFile[]>>;

/** Reads a CSV, TSV, JSON or JSON Lines file, or such content, for the option `factTables` of `load`. */
export function readFactTable(name: string, source: string | Source, options: TableOptions = {}): FileTable {
  return readTables([requestFor(name, source, options)])[0];
}

/** Reads a table as facts for a live goal to take. */
export function readFacts(name: string, source: string | Source, options: TableOptions = {}): Compound[] {
  return readFactTable(name, source, options).rows.map((row) => new Compound(name, row));
}

export function readFactFiles(files: FactFiles, onWarning: TableOptions["onWarning"]): FileTable[] {
  if (typeof files !== "object" || files === null || Array.isArray(files))
    throw new TypeError('The option factFiles must give a path for each name, as in { stock: "stock.csv" }.');
  const requests = Object.entries(files).flatMap(([name, given]) =>
    [given].flat().map((file) => {
      const { path, ...options } = typeof file === "string" ? { path: file } : { ...file };
      return requestFor(name, path, { onWarning, ...options });
    }),
  );
  return readTables(requests);
}

function requestFor(name: string, source: string | Source, { onWarning, ...settings }: TableOptions): TableRequest {
  if (typeof name !== "string" || name === "") throw new TypeError("A table needs the name of its predicate.");
  const isContent = (text: unknown): boolean => typeof text === "string" || text instanceof Uint8Array;
  if (typeof source !== "string" && !(typeof source?.name === "string" && isContent(source.text)))
    throw new TypeError(`The table ${name} needs a path, or its content as { name, text }.`);
  const spell = (setting: string, value: unknown): string => `{ ${setting}: ${JSON.stringify(value)} }`;
  return { name, source, settings, audience: { spell, onWarning: onWarning ?? warnOnConsole } };
}
