// `clause/2,3` gives a module's clauses as they were written.
import { USER, stripModule } from "../../database/qualified.js";
import { control } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import { Frame, type Next } from "../../engine/frames.js";
import { deliver } from "../../engine/relations.js";
import type { Procedure } from "../../program/procedure.js";
import { Var, argsOf, arityOf, callable, deref, isCallable, isStruct, nameOf, struct } from "../../terms/term.js";
import type { Atom, Callable, Term } from "../../terms/term.js";
import type { Adapter } from "./adapters.js";
import { QUALIFY } from "./code.js";
import { checkQualifier } from "./complaints.js";
import { modulesOf } from "./modules.js";
import { asWritten } from "./written.js";

/**
 * Unifies a pattern with a stored body as the procedure's module wrote it. With no dialect, modules share their dynamic
 * predicates, so each reads those by its own names.
 */
export function bodyMatcher(
  engine: Engine,
  procedure: Procedure,
  asker: Atom,
  pattern: Term,
): (stored: Term) => boolean {
  const { names } = modulesOf(engine.world);
  const isShared = !names.isStrict && procedure.dynamic && asker !== USER;
  const reader = isShared ? names.module(asker) : names.homeOf(procedure).module;
  return (stored) => {
    let body = deref(stored);
    for (; isStruct(body, ",", 2) && isStruct(body.first, QUALIFY, 2); body = body.second)
      if (!engine.unify(body.first.first, body.first.second)) return false;
    return engine.unify(pattern, asWritten(names, reader, body, deref));
  };
}

type Inspection = (engine: Engine, next: Frame, args: readonly Term[]) => Next;

/** `clause/3` with a reference, which may leave the head unknown. */
function inspectReferent(
  inner: Inspection,
  engine: Engine,
  next: Frame,
  [written, pattern, ...rest]: readonly Term[],
): Next {
  const { names } = modulesOf(engine.world);
  const [head, body] = [engine.newVariable(), engine.newVariable()];
  const match = (): Next => {
    const stored = deref(head) as Callable;
    const procedure = engine.world.find(nameOf(stored), arityOf(stored))!;
    const [module, asked] = stripModule(USER, written, deref);
    const home = names.homeOf(procedure);
    const isVisible = names.find(names.module(module), home.name, procedure.arity) === procedure;
    const found = callable(home.name, argsOf(stored));
    const fits = engine.unify(
      asked,
      isVisible && !isStruct(asked, ":", 2) ? found : struct(":", [home.module.name, found]),
    );
    return fits && bodyMatcher(engine, procedure, module, pattern)(body) ? next : undefined;
  };
  return inner(engine, new Frame(match, next), [head, body, ...rest]);
}

function inspect(inner: Inspection, engine: Engine, next: Frame, args: readonly Term[]): Next {
  const { world } = engine;
  if (isStruct(deref(args[0]), ":", 2) ? world.hasColonFacts : world.modulesInUse === undefined)
    return inner(engine, next, args);
  if (args.length === 3 && !(deref(args[2]) instanceof Var)) return inspectReferent(inner, engine, next, args);
  const { names, code } = modulesOf(world);
  const [module, head] = stripModule(USER, args[0], deref);
  const pattern = deref(args[1]);
  const isWellFormed = isCallable(head) && (pattern instanceof Var || isCallable(pattern));
  if (!isWellFormed) return inner(engine, next, args.with(0, head));
  checkQualifier(names, head);
  const procedure = names.find(names.module(module), nameOf(head), arityOf(head));
  if (procedure === undefined) return undefined;
  const stored = args.with(0, callable(names.nameToCall(procedure), argsOf(head)));
  if (!procedure.clauses.haveRule || !code.resolves) return inner(engine, next, stored);
  const body = engine.newVariable();
  const match = (): Next => (bodyMatcher(engine, procedure, module, pattern)(body) ? next : undefined);
  return inner(engine, new Frame(match, next), stored.with(1, body));
}

export const inspecting: Adapter = (inner) => {
  const run: Inspection = (engine, next, args) => {
    if (inner.kind === "control") return inner.run(engine, next, args);
    const walked = args.map(deref);
    return deliver(engine, next, { name: "clause", args: walked }, inner.run(engine, ...walked));
  };
  return { ...control((engine, next, args) => inspect(run, engine, next, args)), features: inner.features };
};
