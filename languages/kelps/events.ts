// External events, from text or values.
import { isBlank, type Origin } from "../../actors/live/change-text.js";
import { TermMaker, type Value } from "../../actors/values.js";
import { errorAt, loadError } from "../../machine/loader/diagnostics.js";
import { SyntaxFault, readGoal, type Place } from "../../machine/syntax/reader.js";
import { Var, type Term } from "../../machine/terms/term.js";
import type { Framework } from "./syntax/framework.js";
import { Malformed, conjuncts } from "./syntax/shapes.js";

/** Text such as `"order(bob, book1), smoke"`, or an array of such texts, compounds and terms. */
export type Events = string | readonly Value[];

export function toEvents(framework: Framework, events: Events, origin: Origin = { file: "events", line: 1 }): Term[] {
  if (typeof events !== "string" && !Array.isArray(events)) throw new TypeError("Events are text, or an array.");
  return (typeof events === "string" ? [events] : (events as readonly Value[])).flatMap((item) => {
    if (typeof item === "string") return parse(framework, item, origin);
    try {
      return [framework.external(new TermMaker({ newVariable: () => new Var(0) }).toTerm(item))];
    } catch (error) {
      throw error instanceof Malformed ? new TypeError(`This is no event: ${error.message}.`) : error;
    }
  });
}

function parse(framework: Framework, text: string, origin: Origin): Term[] {
  if (isBlank(text)) return [];
  let place: Place | undefined;
  try {
    const read = readGoal(text, framework.world);
    place = read.place;
    return conjuncts(read.term).map((event) => framework.external(event));
  } catch (error) {
    if (!(error instanceof SyntaxFault || error instanceof Malformed)) throw error;
    const diagnostic = errorAt(origin.file, error instanceof SyntaxFault ? error.place : place!, error.message);
    throw loadError([{ ...diagnostic, line: diagnostic.line + origin.line - 1 }]);
  }
}
