import { expectBound } from "../terms/expect.js";
import { isoError } from "../terms/raised.js";
import { Var, struct, type Term } from "../terms/term.js";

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

/** Nothing needs loading, but a program should learn at once of a library that is not here. */
export function checkLibrary(specification: Term): void {
  const name = expectBound(specification);
  if (typeof name === "string" && (PRESENT.includes(name) || TOLERATED.includes(name))) return;
  const advice = `the libraries here are ${PRESENT.join(", ")}`;
  throw isoError(struct("existence_error", ["library", name]), struct("context", [new Var(-1), advice]));
}
