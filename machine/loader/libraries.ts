import type { World } from "../program/world.js";
import { existenceError, explained } from "../terms/raised.js";
import type { Atom, Term } from "../terms/term.js";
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

function libraryNames({ offered }: World): string[] {
  return [...new Set([...PRESENT, ...offered.flatMap(({ provides = [] }) => provides)])];
}

export function hasLibrary(world: World, specification: Term): boolean {
  const name = pathIn(specification);
  return TOLERATED.includes(name) || libraryNames(world).includes(name);
}

/** Whether it is the name that a library's module has in SWI-Prolog, such as `lists` or `dcg_basics`. */
export function isLibraryModule(world: World, name: Atom): boolean {
  return name === "system" || libraryNames(world).some((library) => library.replaceAll("/", "_") === name);
}

/** Gives the program a library. It should learn at once of one that is not here. */
export function importLibrary(world: World, specification: Term): void {
  if (!hasLibrary(world, specification))
    throw explained(
      existenceError("library", specification),
      `the libraries here are ${libraryNames(world).sort().join(", ")}`,
    );
  const name = pathIn(specification);
  for (const extension of world.offered)
    if (extension.waitsFor === "import" && extension.provides?.includes(name)) world.use(extension);
}
