import type { Procedure } from "../program/procedure.js";
import { showIndicator, type Site } from "../program/sites.js";
import { cached } from "./cached.js";
import { findingAt, showPlace, siteOf, type Finding } from "./finding.js";
import { subterms, type Survey } from "./survey.js";
import { indicatorsIn } from "./undefined.js";

/** A file's own version of a library predicate is that of every file in its module. */
export function redefinedLibrary(survey: Survey): Finding[] {
  const findings: Finding[] = [];
  const homes = new Map<Procedure, Site[]>();
  for (const call of survey.calls) {
    const { procedure, passage } = call;
    if (procedure?.origin !== "user" || passage.site === undefined) continue;
    const sites = cached(homes, procedure, () =>
      survey.world.hidesLibrary(procedure) ? homesOf(procedure, survey) : [],
    );
    if (sites.length === 0 || sites.some(({ file }) => file === passage.site!.file)) continue;
    const message = `this replaces the library's ${showIndicator(call.name, call.arity)}, which ${showPlace(call)} calls; give it another name`;
    findings.push(...findingAt(sites[0], "redefined-library", message));
    homes.set(procedure, []);
  }
  return findings;
}

/** Its clauses, and the directives that declare it. */
function homesOf(procedure: Procedure, survey: Survey): Site[] {
  const shown = showIndicator(procedure.name, procedure.arity);
  const declarations = survey
    .callsOf(undefined)
    .filter(({ name, args }) => name === "dynamic" && subterms(args).flatMap(indicatorsIn).includes(shown));
  const clauses = survey.passages.filter((passage) => passage.procedure === procedure);
  return [...clauses.map(({ site }) => site), ...declarations.map(siteOf)].filter((site) => site !== undefined);
}
