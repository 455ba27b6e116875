import type { World } from "../program/world.js";
import { existenceError, explained } from "../terms/raised.js";
import type { Term } from "../terms/term.js";
import { pathIn } from "./sources.js";

/** The names that SWI-Prolog, Scryer, SICStus and Tau Prolog give to predicates that are always there. */
const PRESENT = [
  "aggregate",
  "apply",
  "apply_macros",
  "assoc",
  "between",
  "charsio",
  "dcgs",
  "error",
  "format",
  "iso_ext",
  "lists",
  "ordsets",
  "pairs",
  "random",
  "readutil",
  "statistics",
  "strings",
  "yall",
];

/** Tau Prolog's programs import these out of habit. A call of a predicate that is missing still says so. */
const TOLERATED = ["concurrent", "dom", "js", "os", "promises", "system"];

/** Gives the program a library. It should learn at once of one that is not here. */
export function importLibrary(world: World, specification: Term): void {
  const name = pathIn(specification);
  const providers = world.offered.filter(({ provides }) => provides?.includes(name));
  for (const extension of providers) if (extension.waitsFor === "import") world.use(extension);
  if (providers.length > 0 || PRESENT.includes(name) || TOLERATED.includes(name)) return;
  const known = new Set([...PRESENT, ...world.offered.flatMap(({ provides = [] }) => provides)]);
  throw explained(existenceError("library", specification), `the libraries here are ${[...known].sort().join(", ")}`);
}
