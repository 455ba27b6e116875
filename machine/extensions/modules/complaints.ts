import { qualifiedName } from "../../database/qualified.js";
import { LoadHistory } from "../../loader/history.js";
import { showIndicator } from "../../program/sites.js";
import { instantiationError, typeError } from "../../terms/raised.js";
import { Var, deref, isStruct, type Atom, type Term } from "../../terms/term.js";
import type { Module } from "./module.js";
import type { Names } from "./names.js";

export function show(module: Module, name: Atom, arity: number): string {
  return showIndicator(qualifiedName(module.name, name), arity);
}

/** A term that still has `:` in front has a qualifier that is no module. With no dialect, that has always been allowed. */
export function checkQualifier({ isStrict }: Names, term: Term): void {
  if (!isStrict || !isStruct(term, ":", 2)) return;
  throw deref(term.first) instanceof Var ? instantiationError() : typeError("module", term.first);
}

/** At the term that is being loaded. With no dialect it is never an error, since such programs have always loaded. */
export function complain({ world, isStrict }: Names, severity: "error" | "warning", message: string): void {
  const load = world.parts.get(LoadHistory).current;
  const site = load?.readings.at(-1)?.site;
  if (site === undefined) world.streams.warn(`Warning: ${message}\n`);
  else if (severity === "error" && isStrict) load!.error(site, message);
  else load!.warn(site, message);
}
