// Which terms of a file, a set of rules or `assert` are LinWeb's, and the ordinary clauses that they stand for.
import { USER, qualifiedName, stripModule, writtenCall } from "../../machine/database/qualified.js";
import type { Builtin, Solutions } from "../../machine/engine/builtin.js";
import type { Engine } from "../../machine/engine/engine.js";
import { showIndicator } from "../../machine/program/sites.js";
import type { World } from "../../machine/program/world.js";
import { domainError, explained } from "../../machine/terms/raised.js";
import { rebuild } from "../../machine/terms/rebuild.js";
import type { Supply } from "../../machine/terms/template.js";
import { Struct, Var, argsOf, callable, deref, isStruct, nameOf, struct, type Term } from "../../machine/terms/term.js";
import { isControl, isQuantified, rulesOf, type Naming } from "./formulas.js";

/** The loader finds the module's procedure, so a head need only keep its qualifier until then. */
const keepQualifier: Naming = (module, head) => callable(qualifiedName(module, nameOf(head)), argsOf(head));

function local(term: Term, world: World | undefined): Term {
  const value = deref(term);
  return world?.hasColonFacts || !isStruct(value, ":", 2) ? value : stripModule(USER, value, deref)[1];
}

function headOf(term: Term, world: World | undefined): Term {
  const clause = local(term, world);
  return isStruct(clause, ":-", 2) ? local(clause.first, world) : clause;
}

/** A program that has declared such a predicate dynamic means it as data. */
function isOwn({ name, arity }: Struct, world: World | undefined): boolean {
  return world?.findOwn(name, arity) !== undefined;
}

function isFormula(head: Struct, world: World | undefined): boolean {
  // To SWI-Prolog, `&` is a name like any other.
  if (isStruct(head, "&", 2)) return world?.dialect !== "swi";
  return isStruct(head, ":-", 2) || isQuantified(head);
}

function clausesOf(formula: Term, supply: Supply, world: World | undefined): Term[] {
  const rules = rulesOf(formula, supply, world?.hasColonFacts ? undefined : keepQualifier);
  return rules.map(({ head, body }) => struct(":-", [writtenCall(head), body]));
}

/** The other Prologs let a program define these, so with a dialect there is nothing to say. */
function definesControl(head: Struct, world: World | undefined): boolean {
  return isControl(head) && (world?.dialect ?? "reprove") === "reprove" && !isOwn(head, world);
}

function ifMeant({ name, args }: Struct): string {
  const shown = showIndicator(name, args.length);
  return `this defines ${shown}, which is a control construct; if that is meant, declare it dynamic`;
}

/** A term of a program as ordinary clauses, if it is more than a fact or a rule. */
export function expandClause(term: Term, warn: (message: string) => void, world?: World): Term[] | undefined {
  const head = headOf(term, world);
  if (!(head instanceof Struct)) return undefined;
  if (!isFormula(head, world)) {
    if (definesControl(head, world)) warn(ifMeant(head));
    return undefined;
  }
  if (head.name === "&" && head !== local(term, world))
    warn("this body belongs to every clause of the choice; to give it to the last alone, write A & (B :- Body)");
  return clausesOf(term, { newVariable: () => new Var(-1) }, world);
}

/** Lets `assert` and its kin take a formula. `asserta` adds its clauses last first, so that they keep their order. */
export function assertingFormulas(isFirst: boolean): (inner: Builtin, arity: number) => Builtin {
  const expand = (engine: Engine, term: Term): Term[] | undefined => {
    const head = headOf(term, engine.world);
    if (!(head instanceof Struct) || (head.name === "&" && isOwn(head, engine.world))) return undefined;
    if (isFormula(head, engine.world)) return clausesOf(rebuild(term, deref), engine, engine.world);
    if (definesControl(head, engine.world)) throw explained(domainError("clause", term), ifMeant(head));
    return undefined;
  };
  return (inner, arity) => {
    if (inner.kind === "control") return inner;
    const add = (engine: Engine, term: Term): Solutions => {
      const clauses = expand(engine, term);
      if (clauses === undefined) return inner.run(engine, term);
      return (isFirst ? clauses.toReversed() : clauses).every((clause) => inner.run(engine, clause) === true);
    };
    const addWithReference = (engine: Engine, term: Term, reference: Term): Solutions => {
      const clauses = expand(engine, term) ?? [term];
      if (clauses.length !== 1) throw explained(domainError("clause", term), "a reference stands for one clause");
      return inner.run(engine, clauses[0], reference);
    };
    return { ...inner, run: arity === 1 ? add : addWithReference } as Builtin;
  };
}
