// From a term that was read to a clause in the world, with the warnings that it deserves.
import { toClause, type Clause } from "../database/clause.js";
import { INTERNAL } from "../program/library.js";
import type { Procedure } from "../program/procedure.js";
import { showIndicator } from "../program/sites.js";
import type { World } from "../program/world.js";
import type { ReadTerm } from "../syntax/reader.js";
import { asIs, variablesOf } from "../terms/rebuild.js";
import { CONS, NIL, Var, argsOf, isStruct, nameOf, struct, type Struct, type Term } from "../terms/term.js";
import type { Load, Site, Unit } from "./load.js";
import { checkPrintedText } from "./text-warning.js";

const SINGLE_SIDED =
  "`=>` here is LinWeb's implication goal, and SWI-Prolog's single-sided rules (Head => Body) are not supported; " +
  "write Head :- !, Body";

export function addClause(load: Load, unit: Unit, read: ReadTerm, site: Site): void {
  const { world } = load;
  if (isSingleSided(read.term)) return load.error(site, SINGLE_SIDED);
  const term = isStruct(read.term, "-->", 2) ? translateRule(world, read) : read.term;
  if (term === undefined) return load.error(site, "this grammar rule cannot be translated");
  for (const each of world.expand(term, (message) => load.warn(site, message))) {
    const clause = toClause(withoutModule(each), asIs);
    const procedure = world.define(nameOf(clause.head), argsOf(clause.head).length);
    world.addClause(clause);
    if (needsSite(world, clause, procedure, unit)) {
      world.sites.set(clause, site);
      load.kept.push(site.place);
    }
    world.host.onClause?.(clause, namesIn(each, read));
    if (procedure !== unit.latest) checkTogether(load, unit, procedure, site);
    unit.latest = procedure;
    load.history.record(unit.contribution, procedure, clause);
  }
  checkPrintedText(load, read, site);
  if (unit.checks.singleton) checkSingletons(load, read, site);
}

/** Past so many clauses of a procedure, its facts are data that nobody has written by hand. */
const MOST_PLACED_FACTS = 100;

/** An error can name any rule. Lint can name a fact that hides the library's predicate, or has text or an object in it. */
function needsSite(world: World, { head, body }: Clause, procedure: Procedure, { contribution }: Unit): boolean {
  if (body !== "true") return true;
  const earlier = contribution.clauses.get(procedure)?.length ?? 0;
  if (earlier === 0 && world.hidesLibrary(procedure)) return true;
  return (
    earlier < MOST_PLACED_FACTS &&
    argsOf(head).some((arg) => arg === NIL || isStruct(arg, CONS, 2) || isStruct(arg, "json", 1))
  );
}

/** In the order in which a clause numbers its variables. */
function namesIn(term: Term, { variables }: ReadTerm): (string | undefined)[] {
  const names = new Map([...variables].map(([name, variable]) => [variable, name]));
  return variablesOf(term).map((variable) => names.get(variable));
}

/** `=>` binds tighter here than in SWI-Prolog, so a rule whose body is a disjunction reads as one. */
function isSingleSided(term: Term): boolean {
  return isStruct(isStruct(term, ";", 2) ? term.args[0] : term, "=>", 2);
}

export function translateRule(world: World, { term, size }: ReadTerm): Term | undefined {
  const goal = struct(`${INTERNAL}dcg_translate_rule`, [term, new Var(size)]);
  return (world.prove({ term: goal, size: size + 1 })?.term as Struct | undefined)?.args[1];
}

/** There are no modules, so `M:Head` is `Head`. */
function withoutModule(term: Term): Term {
  const clause = unqualified(term);
  if (!isStruct(clause, ":-", 2) || !isStruct(clause.args[0], ":", 2)) return clause;
  return struct(":-", [unqualified(clause.args[0]), clause.args[1]]);
}

function unqualified(term: Term): Term {
  while (isStruct(term, ":", 2) && typeof term.args[0] === "string") term = term.args[1];
  return term;
}

function checkTogether(load: Load, unit: Unit, procedure: Procedure, site: Site): void {
  const home = load.history.homeOf(procedure);
  if (home === undefined || procedure.dynamic || !unit.checks.discontiguous) return;
  if (load.history.scattered.has(procedure) || unit.warnedOf.has(procedure)) return;
  unit.warnedOf.add(procedure);
  const shown = showIndicator(procedure.name, procedure.arity);
  const message = unit.contribution.clauses.has(procedure)
    ? `the clauses of ${shown} are not together; if that is meant, declare :- discontiguous(${shown}).`
    : `${shown} also has clauses in ${home.name}; if that is meant, declare :- multifile(${shown}).`;
  load.warn(site, message);
}

function checkSingletons(load: Load, { singletons }: ReadTerm, { file }: Site): void {
  if (singletons.length === 0) return;
  const suspects = singletons.filter(({ name }) => !name.startsWith("_"));
  if (suspects.length === 0) return;
  const names = suspects.map(({ name }) => name).join(", ");
  const message =
    suspects.length === 1
      ? `singleton variable ${names}; if it is meant to occur once, write _${names}`
      : `singleton variables ${names}; start with _ those that are meant to occur once`;
  load.warn({ file, place: suspects[0].place }, message);
}
