import { loading } from "../loader/load.js";
import { loadSource } from "../loader/read.js";
import type { Source } from "../loader/sources.js";
import type { World } from "./world.js";

export { errorAt, loadError } from "../loader/diagnostics.js";
export type { Source } from "../loader/sources.js";

/** Adds the sources' clauses to the world, and obeys their directives. Throws one error that lists every fault. */
export function consult(world: World, sources: readonly Source[]): void {
  loading(world, (load) => {
    for (const source of sources) loadSource(load, source);
  });
}
