import { load, type LoadOptions, type Program } from "../../index.js";
import { nodeFiles, readSource } from "./files.js";

export { FileError, nodeFiles } from "./files.js";
export { StoreError } from "../../actors/live/records/errors.js";
export { openDurable, type DurableGoal, type DurableOptions } from "./store.js";
export { grantAccess, type Access, type AccessOptions } from "./sources/access.js";
export { NotGrantedError, type Grants } from "./sources/grants.js";
export { keepFresh, type FreshOptions } from "./sources/keep-fresh.js";

/** Loads files in order. The program may read and write other files too, unless `options.files` says otherwise. */
export function loadFiles(paths: readonly string[], options: LoadOptions = {}): Program {
  if (!Array.isArray(paths)) throw new TypeError("loadFiles() takes an array of paths.");
  return load(paths.map(readSource), { files: nodeFiles, ...options });
}
