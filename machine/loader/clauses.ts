// From a term that was read to a clause in the world, with the warnings that it deserves.
import { partsOf, toClause, type Clause } from "../database/clause.js";
import { USER, stripModule } from "../database/qualified.js";
import type { Written } from "../program/extension.js";
import { INTERNAL } from "../program/library.js";
import type { Procedure } from "../program/procedure.js";
import { showIndicator } from "../program/sites.js";
import type { World } from "../program/world.js";
import type { ReadTerm } from "../syntax/reader.js";
import { asIs, variablesOf } from "../terms/rebuild.js";
import type { Template } from "../terms/template.js";
import { CONS, NIL, Var, argsOf, isStruct, nameOf, struct, type Atom, type Struct, type Term } from "../terms/term.js";
import type { Load, Site, Unit } from "./load.js";
import { LastResorts, patternOf, translateSingleSided } from "./single-sided.js";
import { withoutQualifiers } from "./unqualified-rule.js";
import { checkPrintedText } from "./text-warning.js";

const SINGLE_SIDED =
  "`=>` here is LinWeb's implication goal, and SWI-Prolog's single-sided rules (Head => Body) need the dialect swi; " +
  "use that, or write Head :- !, Body";

export function addClause(load: Load, unit: Unit, read: ReadTerm, site: Site): void {
  if (addTerm(load, unit, read, site)) checkClause(load, unit, read, site);
}

export function checkClause(load: Load, unit: Unit, read: ReadTerm, site: Site): void {
  checkPrintedText(load, read, site);
  if (unit.checks.singleton) checkSingletons(load, read, site);
}

/** False if it has reported an error. */
export function addTerm(load: Load, unit: Unit, written: Written, site: Site): boolean {
  const { world } = load;
  const [module, local] = stripModule(load.module, written.term, asIs);
  const isRule = world.dialect === "swi" && isStruct(local, "=>", 2);
  if (!isRule && isSingleSided(local)) return (load.error(site, SINGLE_SIDED), false);
  let term: Term | undefined = isRule ? translateSingleSided(module, local) : local;
  if (isStruct(local, "-->", 2)) term = translateRule(world, { term: local, size: written.size });
  if (term === undefined) return (load.error(site, "this grammar rule cannot be translated"), false);
  for (const each of world.expand(term, (message) => load.warn(site, message))) {
    const clause = storeClause(world, module, each);
    const procedure = world.findOwn(nameOf(clause.head), argsOf(clause.head).length)!;
    if (isStruct(local, "-->", 2) && each === term) noteFormerBody(world, clause, { term: local, size: written.size });
    if (needsSite(world, clause, procedure, unit)) {
      world.sites.set(clause, site);
      load.kept.push(site.place);
    }
    world.host.onClause?.(clause, namesIn(each, written));
    if (procedure !== unit.latest) checkTogether(load, unit, procedure, site);
    unit.latest = procedure;
    load.history.record(unit.contribution, procedure, clause);
    if (!isRule) continue;
    if (each === term) procedure.clauses.narrow(clause, patternOf(local));
    world.parts.get(LastResorts).renew(procedure);
  }
  return true;
}

function noteFormerBody(world: World, clause: Clause, { term: rule, size }: Template): void {
  const bare = world.dialect === "reprove" ? withoutQualifiers(rule) : rule;
  const former = bare === rule ? undefined : translateRule(world, { term: bare, size });
  if (former !== undefined) world.formerBodies.set(clause, toClause(former, asIs).body);
}

export function storeClause(world: World, module: Atom, term: Term): Clause {
  if (world.modulesInUse !== undefined || module !== USER) return world.modules.addClause(module, term);
  const { headModule, head, body } = partsOf(USER, term, asIs);
  if (headModule !== USER) return world.modules.addClause(module, term);
  return world.addClause(toClause(head === term ? term : struct(":-", [head, body]), asIs)).clause;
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
function namesIn(term: Term, { variables = new Map() }: Written): (string | undefined)[] {
  const names = new Map([...variables].map(([name, variable]) => [variable, name]));
  return variablesOf(term).map((variable) => names.get(variable));
}

/** `=>` binds tighter here than in SWI-Prolog, so a rule whose body is a disjunction reads as one. */
function isSingleSided(term: Term): boolean {
  return isStruct(isStruct(term, ";", 2) ? term.args[0] : term, "=>", 2);
}

export function translateRule(world: World, { term, size }: Template): Term | undefined {
  const goal = struct(`${INTERNAL}dcg_translate_rule`, [term, new Var(size)]);
  return (world.prove({ term: goal, size: size + 1 })?.term as Struct | undefined)?.args[1];
}

const HOOKS = /^((term|goal)_expansion|file_search_path|library_directory|portray|message_hook|exception)$/;

/** SWI-Prolog has declared these itself, so any file may add to them. */
function isHook(world: World, procedure: Procedure): boolean {
  const [module, name] = world.modulesInUse?.homeOf(procedure) ?? [USER, procedure.name];
  return module === USER ? HOOKS.test(name) : ["system", "prolog", "error", "sandbox"].includes(module);
}

function checkTogether(load: Load, unit: Unit, procedure: Procedure, site: Site): void {
  const { history, world } = load;
  const home = history.homeOf(procedure);
  if (home === undefined || (world.dialect === "swi" && isHook(world, procedure))) return;
  const shown = showIndicator(procedure.name, procedure.arity);
  const isApart = unit.contribution.clauses.has(procedure);
  const cure = `if that is meant, declare :- ${isApart ? "discontiguous" : "multifile"}(${shown}).`;
  if (!isApart && world.dialect === "swi" && !history.multifile.has(procedure)) {
    history.dispossess(procedure);
    return load.warn(
      site,
      `this replaces the clauses that ${shown} has in ${home.name}; to add to them, declare :- multifile(${shown}).`,
    );
  }
  if (procedure.dynamic || !unit.checks.discontiguous) return;
  if (history.scattered.has(procedure) || unit.warnedOf.has(procedure)) return;
  unit.warnedOf.add(procedure);
  load.warn(
    site,
    `${isApart ? `the clauses of ${shown} are not together` : `${shown} also has clauses in ${home.name}`}; ${cure}`,
  );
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
