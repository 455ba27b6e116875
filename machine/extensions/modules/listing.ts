// `listing/0,1` for predicates whose stored clauses are not the ones that were written.
import { layOutClause } from "../../builtins/io/clause-layout.js";
import { writable } from "../../builtins/io/stream-arguments.js";
import { clausesFrom } from "../../database/clause-table.js";
import { USER, inModule, stripModule } from "../../database/qualified.js";
import type { Engine } from "../../engine/engine.js";
import type { Procedure } from "../../program/procedure.js";
import { splitList } from "../../terms/expect.js";
import { asIs } from "../../terms/rebuild.js";
import { writeTerm } from "../../syntax/writer.js";
import { CONS, argsOf, callable, deref, indicator, isStruct, struct, type Atom, type Term } from "../../terms/term.js";
import type { Adapter } from "./adapters.js";
import type { Module } from "./module.js";
import { modulesOf } from "./modules.js";
import { predicatesIn } from "./reflection.js";
import { EVERYTHING } from "./resolver.js";
import { asWritten } from "./written.js";

/** Another module's predicate has that module in front. */
function listProcedure(engine: Engine, from: Module, procedure: Procedure): void {
  const { world } = engine;
  const { names, code } = modulesOf(world);
  const { module, name } = names.homeOf(procedure);
  const stream = writable(engine, undefined, "text");
  const placed = (term: Term): Term => (module === from ? term : inModule(module.name, term));
  const declare = (kind: Atom): void => {
    const shown = writeTerm(placed(indicator(name, procedure.arity)), { operators: world.operators, quoted: true });
    stream.write(`:- ${kind} ${shown}.\n\n`);
  };
  if (procedure.definition?.kind === "custom" && procedure.definition.property === "tabled") declare("table");
  if (procedure.dynamic) declare("dynamic");
  const anything = Array.from({ length: procedure.arity }, () => engine.newVariable());
  for (const clause of clausesFrom(engine.runtime.select(procedure, anything, engine))) {
    const source = code.writtenOf(clause);
    const { head, body } =
      source?.module === module ? source.written : { ...clause, body: asWritten(names, module, clause.body, asIs) };
    stream.write(layOutClause(struct(":-", [placed(callable(name, argsOf(head))), body]), world, false));
  }
  stream.write("\n");
}

export const listing: Adapter = (inner) => {
  if (inner.kind !== "test") return inner;
  const run = (engine: Engine, ...args: Term[]): boolean => {
    const [outer, given] = stripModule(USER, args[0] ?? EVERYTHING, deref);
    const isAsWritten = engine.world.modulesInUse === undefined || !modulesOf(engine.world).code.resolves;
    if (isAsWritten && (given !== EVERYTHING || args.length === 0)) return inner.run(engine, ...args);
    const { names } = modulesOf(engine.world);
    for (const written of isStruct(given, CONS, 2) ? splitList(given).items : [given]) {
      const [qualifier, spec] = stripModule(outer, written, deref);
      const hasArity = isStruct(spec, "/", 2) || isStruct(spec, "//", 2);
      const [name, count] = hasArity ? spec.args.map(deref) : [spec, undefined];
      if (typeof name !== "string") return inner.run(engine, spec);
      const arity = typeof count === "number" ? count + (isStruct(spec, "//", 2) ? 2 : 0) : undefined;
      const from = names.module(qualifier);
      const fitting = (module: Module | undefined): Procedure[] =>
        [...predicatesIn(names, module)]
          .filter(
            ([, each, procedure]) =>
              (name === each || name === EVERYTHING) && (arity ?? procedure.arity) === procedure.arity,
          )
          .map(([, , procedure]) => procedure);
      const own = fitting(from);
      for (const procedure of own.length > 0 || name === EVERYTHING ? own : fitting(undefined))
        listProcedure(engine, from, procedure);
    }
    return true;
  };
  return { ...inner, run };
};
