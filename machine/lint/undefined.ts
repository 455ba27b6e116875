import { clausesFrom } from "../database/clause-table.js";
import { nearMatches } from "../program/near-matches.js";
import { showIndicator } from "../program/sites.js";
import { Var, argsOf, arityOf, isCallable, isStruct, nameOf, type Term } from "../terms/term.js";
import type { Call } from "./calls.js";
import { findingAt, siteOf, type Finding } from "./finding.js";
import { localName } from "./names.js";
import { subterms, type Survey } from "./survey.js";

/** These make a predicate as the program runs, or ask whether it is there. */
const DEFINING = /^(assert[az]?|dynamic|thread_local|=>|current_predicate|predicate_property)$/;
/** Each search for a near match goes through all the program's names. So many unknown ones are no slips, but a missing file. */
const MOST_ADVISED = 200;

export function undefinedPredicates(survey: Survey): Finding[] {
  const { calls, world } = survey;
  const assuming = survey.reachedFrom(calls.flatMap(({ isAssuming, procedure }) => (isAssuming && procedure) || []));
  const unknown = calls.filter((call) => !call.procedure && !call.isAssuming && !assuming.has(call.passage.procedure));
  const expected = unknown.length === 0 ? undefined : expectedPredicates(survey);
  const advice = new Map<string, string>();
  const missing = unknown.flatMap((call) => {
    const shown = showIndicator(call.name, call.arity);
    if (!call.isFetched && [shown, showIndicator(localName(call.name), call.arity)].some((each) => expected!.has(each)))
      return [];
    if (!advice.has(shown) && advice.size < MOST_ADVISED) {
      const near = nearMatches(world, call.name, call.arity).map(({ name, arity }) => showIndicator(name, arity));
      advice.set(shown, near.length === 0 ? "" : `; did you mean ${near.join(" or ")}?`);
    }
    return findingAt(siteOf(call), "undefined-predicate", `${shown} is not defined${advice.get(shown) ?? ""}`);
  });
  return [...missing, ...calls.flatMap(noSource)];
}

/** The command cannot tell the host's sources from its predicates, so any of the host's will do. */
function noSource(call: Call): Finding[] {
  if (!call.isFetched || call.procedure === undefined || call.procedure.origin === "host") return [];
  const message = `${showIndicator(call.name, call.arity)} is not a source, as source_status/2 requires`;
  return findingAt(siteOf(call), "undefined-predicate", message);
}

function expectedPredicates({ calls, world }: Survey): Set<string> {
  let terms = calls.filter(({ name }) => DEFINING.test(name)).flatMap(({ args }) => args.slice(0, 1));
  // A clause that is handed in may be any term that the program holds as data.
  if (terms.some((term) => (isStruct(term, ":-", 2) ? term.first : term) instanceof Var)) {
    const clauses = world.ownProcedures().flatMap(({ clauses }) => clausesFrom(clauses.all()));
    const held = calls.flatMap(({ name, data }) => (name.startsWith("retract") ? [] : data));
    terms = [...held, ...clauses.flatMap(({ head }) => argsOf(head))];
  }
  return new Set(subterms(terms).flatMap(indicatorsIn));
}

export function indicatorsIn(term: Term): string[] {
  if (!isCallable(term)) return [];
  const [name, arity] = argsOf(term);
  const isIndicator = isStruct(term, "/", 2) && typeof name === "string" && typeof arity === "number";
  return [isIndicator ? showIndicator(name, arity) : showIndicator(nameOf(term), arityOf(term))];
}
