import { load, type LoadOptions, type Program } from "../../index.js";
import { readFactFiles, type FactFiles } from "./facts.js";
import { nodeFiles, readSource } from "./files.js";

export { FileError, nodeFiles } from "./files.js";
export { StoreError } from "../../actors/live/records/errors.js";
export { readFacts, readFactTable, type FactFile, type FactFiles } from "./facts.js";
export type { TableOptions } from "../facts/options.js";
export type { FileTable } from "../facts/read.js";
export { openDurable, type DurableGoal, type DurableOptions } from "./store.js";
export { grantAccess, type Access, type AccessOptions } from "./sources/access.js";
export { NotGrantedError, type Grants } from "./sources/grants.js";
export { keepFresh, type FreshOptions } from "./sources/keep-fresh.js";

export interface FileLoadOptions extends LoadOptions {
  /** CSV, TSV, JSON or JSON Lines files to load as facts, by the name of their predicate. */
  readonly factFiles?: FactFiles;
}

/** Loads files in order. The program may read and write other files too, unless `options.files` says otherwise. */
export function loadFiles(paths: readonly string[], options: FileLoadOptions = {}): Program {
  if (!Array.isArray(paths)) throw new TypeError("loadFiles() takes an array of paths.");
  const { factFiles = {}, ...rest } = options;
  const sources = paths.map(readSource);
  const factTables = [rest.factTables ?? [], readFactFiles(factFiles, rest.onWarning)].flat();
  return load(sources, { files: nodeFiles, ...rest, factTables });
}
