import { clausesFrom } from "../../database/clause-table.js";
import type { Clause } from "../../database/clause.js";
import { test, type Builtins } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import type { Procedure } from "../../program/procedure.js";
import type { World } from "../../program/world.js";
import { readAt } from "../../syntax/excerpts.js";
import { compareTerms } from "../../terms/compare.js";
import { expectAtom, expectBound, expectList, expectNatural } from "../../terms/expect.js";
import { typeError } from "../../terms/raised.js";
import { variablesOf } from "../../terms/rebuild.js";
import { CONS, Var, deref, isStruct, struct, type Term } from "../../terms/term.js";
import { layOutClause } from "./clause-layout.js";
import { printing, writable } from "./stream-arguments.js";
import { quotedText } from "./styles.js";

/** For `Name`, `Name/Arity` or `Name//Arity`. */
function selector(argument: Term): (procedure: Procedure) => boolean {
  const written = expectBound(argument);
  const spec = isStruct(written, ":", 2) ? expectBound(written.second) : written;
  if (typeof spec === "string") return ({ name }) => name === spec;
  if (!isStruct(spec, "/", 2) && !isStruct(spec, "//", 2)) throw typeError("predicate_indicator", spec);
  const wanted = expectAtom(spec.first);
  if (deref(spec.second) instanceof Var) return ({ name }) => name === wanted;
  const count = expectNatural(spec.second) + (spec.name === "//" ? 2 : 0);
  return ({ name, arity }) => name === wanted && arity === count;
}

/** The names that a clause's variables have in its source, if that is at hand and still reads as the clause. */
function writtenNames(world: World, clause: Clause): ((variable: Var) => string) | undefined {
  const place = world.sites.get(clause)?.place;
  const read = place && readAt(place, world);
  if (read === undefined || read.size !== clause.size) return undefined;
  const head = isStruct(read.term, ":-", 2) ? read.term.first : read.term;
  // Both number their variables by first occurrence.
  if (compareTerms(head, clause.head) !== 0) return undefined;
  const names = new Map(Array.from(read.variables, ([name, { id }]) => [id, name]));
  return ({ id }) => names.get(id) ?? "_";
}

function listProcedures(engine: Engine, isWanted: (procedure: Procedure) => boolean): boolean {
  const { world } = engine;
  const stream = writable(engine, undefined, "text");
  for (const procedure of world.listedProcedures()) {
    if (procedure.origin !== "user" || !isWanted(procedure)) continue;
    const directive = procedure.definition?.kind === "custom" ? procedure.definition.directive : undefined;
    if (directive !== undefined) stream.write(`:- ${quotedText(directive, world.operators)}.\n\n`);
    if (procedure.dynamic) stream.write(`:- dynamic ${quotedText(procedure.indicator, world.operators)}.\n\n`);
    const anything = Array.from({ length: procedure.arity }, () => engine.newVariable());
    for (const clause of clausesFrom(engine.runtime.select(procedure, anything, engine))) {
      const names = world.dialect === "swi" ? writtenNames(world, clause) : undefined;
      stream.write(layOutClause(struct(":-", [clause.head, clause.body]), world, false, names));
    }
    stream.write("\n");
  }
  return true;
}

export const listingBuiltins: Builtins = {
  // Beside real variables, `'$VAR'(0)` written as `A` could be taken for one of them.
  ...printing("portray_clause", 1, ({ world }, clause) => {
    return layOutClause(clause, world, variablesOf(clause, deref).length === 0);
  }),

  "listing/0": test((engine) => listProcedures(engine, () => true)),

  "listing/1": test((engine, specs) => {
    const selectors = (isStruct(specs, CONS, 2) ? expectList(specs) : [specs]).map(selector);
    return selectors.every((isWanted) => listProcedures(engine, isWanted));
  }),
};
