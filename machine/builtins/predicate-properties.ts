import { charge } from "../effort.js";
import { relation, type Builtins, type Solution } from "../engine/builtin.js";
import type { Engine } from "../engine/engine.js";
import type { Procedure } from "../program/procedure.js";
import { READS } from "../program/reach.js";
import { expectCallable } from "../terms/expect.js";
import { Var, argsOf, callable, deref, isCallable, isStruct, nameOf, struct, type Term } from "../terms/term.js";

/** Those that are written in Prolog here, and are built into other Prologs. */
const AS_IF_BUILT_IN = new Set(
  "forall ignore not apply findall phrase length between memberchk call_cleanup setup_call_cleanup with_output_to".split(
    " ",
  ),
);

function* properties(engine: Engine, written: Term, wanted: Term): Generator<Solution> {
  let head = written;
  while (isStruct(head, ":", 2)) head = deref(head.args[1]);
  const named = head instanceof Var ? undefined : expectCallable(head);
  const found =
    named === undefined ? engine.world.ownProcedures() : [engine.world.find(nameOf(named), argsOf(named).length)];
  for (const procedure of found.filter((each) => each !== undefined)) {
    const general = (): Term =>
      callable(
        procedure.name,
        Array.from({ length: procedure.arity }, () => engine.newVariable()),
      );
    for (const property of [...kindsOf(procedure), ...countsOf(engine, procedure, wanted)])
      yield [named === undefined ? qualified(written, general()) : undefined, property];
  }
}

function qualified(written: Term, head: Term): Term {
  return isStruct(written, ":", 2) ? struct(":", [written.args[0], head]) : head;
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
