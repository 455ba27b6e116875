import { USER, qualifiedName, stripModule } from "../database/qualified.js";
import { charge } from "../effort.js";
import { relation, type Builtins, type Solution } from "../engine/builtin.js";
import type { Engine } from "../engine/engine.js";
import type { Procedure } from "../program/procedure.js";
import { READS } from "../program/reach.js";
import { expectCallable } from "../terms/expect.js";
import {
  Var,
  arityOf,
  callable,
  deref,
  isCallable,
  isStruct,
  nameOf,
  struct,
  type Atom,
  type Term,
} from "../terms/term.js";

/** Those that are written in Prolog here, and are built into other Prologs. */
const AS_IF_BUILT_IN = new Set(
  "forall ignore not apply findall phrase length between memberchk call_cleanup setup_call_cleanup with_output_to".split(
    " ",
  ),
);

function* properties(engine: Engine, written: Term, wanted: Term): Generator<Solution> {
  const { world } = engine;
  const [module, qualified] = stripModule(USER, written, deref);
  // What is left of the qualifiers is a variable, which asks for the module.
  const head = isStruct(qualified, ":", 2) ? deref(qualified.second) : qualified;
  const named = head instanceof Var ? undefined : expectCallable(head);
  const found = named === undefined || head !== qualified ? world.listedProcedures() : [];
  const meant =
    named === undefined
      ? undefined
      : world.find(module === USER ? nameOf(named) : qualifiedName(module, nameOf(named)), arityOf(named));
  if (meant !== undefined && !found.includes(meant)) found.push(meant);
  for (const procedure of found) {
    const [home, name] = world.modulesInUse?.homeOf(procedure) ?? [USER, procedure.name];
    const from = head === qualified ? module : home;
    if (procedure !== meant && named !== undefined && (name !== nameOf(named) || procedure.arity !== arityOf(named)))
      continue;
    if (procedure !== meant && home !== from && (from !== USER || name !== procedure.name)) continue;
    const general = (): Term =>
      callable(
        name,
        Array.from({ length: procedure.arity }, () => engine.newVariable()),
      );
    const others = isModular(wanted)
      ? world.modules.propertiesOf(procedure, from)
      : (world.modulesInUse?.propertiesOf(procedure, from) ?? []);
    for (const property of [...kindsOf(procedure), ...countsOf(engine, procedure, wanted), ...others])
      yield [requalified(written, from, named ?? general()), property];
  }
}

function isModular(wanted: Term): boolean {
  return isStruct(wanted, "meta_predicate", 1) || isStruct(wanted, "implementation_module", 1);
}

/** The term that was asked about, with the answer in place of its innermost module and its head. */
function requalified(written: Term, module: Atom, head: Term): Term {
  const qualifiers: Term[] = [];
  for (let term = written; isStruct(term, ":", 2); term = deref(term.second)) qualifiers.push(term.first);
  if (qualifiers.length > 0) qualifiers[qualifiers.length - 1] = module;
  return qualifiers.reduceRight((inner, qualifier) => struct(":", [qualifier, inner]), head);
}

function kindsOf({ name, origin, definition, dynamic }: Procedure): Term[] {
  const isNative = definition?.kind === "builtin";
  const isSystem = origin === "core" || (origin === "library" && (isNative || AS_IF_BUILT_IN.has(name)));
  return [
    "defined",
    dynamic ? "dynamic" : "static",
    ...(definition?.kind === "custom" && definition.property ? [definition.property] : []),
    ...(isSystem ? ["built_in", "system"] : []),
    "visible",
    isNative ? "foreign" : "interpreted",
  ];
}

/** Counting reads the clauses, so a live goal depends on them only if it may be asking for that. */
function countsOf(engine: Engine, procedure: Procedure, wanted: Term): Term[] {
  if (procedure.origin !== "user" || (isCallable(wanted) && !nameOf(wanted).startsWith("number_of_"))) return [];
  const anything = Array.from({ length: procedure.arity }, () => new Var(-1));
  let [clauses, rules] = [0, 0];
  for (let cursor = engine.runtime.select(procedure, anything, engine); cursor !== undefined; cursor = cursor.next()) {
    charge(1);
    clauses++;
    if (cursor.clause.body !== "true") rules++;
  }
  return [struct("number_of_clauses", [clauses]), struct("number_of_rules", [rules])];
}

export const predicatePropertyBuiltins: Builtins = {
  "predicate_property/2": { ...relation(properties), features: READS },
};
