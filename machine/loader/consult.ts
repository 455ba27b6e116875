import type { World } from "../program/world.js";
import { loadSource } from "./files.js";
import { loading } from "./load.js";
import type { Source } from "./sources.js";
import { perform } from "./tasks.js";

/** Adds the sources' clauses to the world, and obeys their directives. Throws one error that lists every fault. */
export function consult(world: World, sources: readonly Source[]): void {
  loading(world, (load) => {
    for (const source of sources) perform(loadSource(load, source));
  });
}
