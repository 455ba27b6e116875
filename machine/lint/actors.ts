import type { Procedure } from "../program/procedure.js";
import { showIndicator } from "../program/sites.js";
import type { Call } from "./calls.js";
import { findingAt, showPlace, siteOf, type Finding } from "./finding.js";
import type { Survey } from "./survey.js";

/** Each `@` that is under a committed choice, or in a table, by whatever way the program comes to it. */
export function idleActors(survey: Survey): Finding[] {
  const isOpen = ({ committer, passage }: Call): boolean => committer === undefined && !isTabled(passage.procedure);
  const open = survey.reachedFrom([undefined, ...survey.entries, ...survey.closures], isOpen);

  // For each of the other procedures, a call that closes the way to it.
  const closers = new Map<Procedure | undefined, Call>();
  const close = ({ procedure }: Call, closer: Call): void => {
    if (!open.has(procedure) && !closers.has(procedure)) closers.set(procedure, closer);
  };
  for (const call of survey.calls) if (!isOpen(call)) close(call, call);
  for (const [procedure, closer] of closers) for (const call of survey.callsOf(procedure)) close(call, closer);

  return survey.calls.flatMap((call) => {
    const closer =
      call.name !== "@" || call.arity !== 1 ? undefined : isOpen(call) ? closers.get(call.passage.procedure) : call;
    if (closer === undefined) return [];
    const { name, arity } = closer.passage.procedure ?? closer;
    const cause = closer.committer ?? `the table of ${showIndicator(name, arity)}`;
    const place = `${cause === "a cut" ? "comes before" : "is inside"} ${cause}`;
    // A query may still call the predicate directly, so the message speaks only of this call.
    const message =
      closer === call
        ? `this @ makes no actor, because it ${place}`
        : `this @ makes no actor when reached from the call at ${showPlace(closer)}, which ${place}`;
    return findingAt(siteOf(call), "no-actor", message);
  });
}

function isTabled(procedure: Procedure | undefined): boolean {
  return procedure?.definition?.kind === "custom";
}
