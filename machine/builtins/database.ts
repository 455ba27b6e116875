import type { Cursor } from "../database/clause-table.js";
import { toClause, type Clause } from "../database/clause.js";
import { writtenIndicator } from "../database/qualified.js";
import { control, having, relation, test, type Builtin, type Builtins, type Solution } from "../engine/builtin.js";
import type { Engine } from "../engine/engine.js";
import { Frame, type Next } from "../engine/frames.js";
import { matchesHead } from "../engine/unify.js";
import { MAX_ARITY } from "../program/flags.js";
import { GlobalsRead } from "../program/globals-read.js";
import type { Procedure } from "../program/procedure.js";
import { EFFECTS, READS } from "../program/reach.js";
import { expectAtom, expectBound, expectCallable, expectNatural } from "../terms/expect.js";
import {
  domainError,
  existenceError,
  instantiationError,
  permissionError,
  representationError,
  typeError,
} from "../terms/raised.js";
import { emptySlots, instantiate } from "../terms/template.js";
import {
  CONS,
  NIL,
  Var,
  argsOf,
  arityOf,
  deref,
  isCallable,
  isInteger,
  isStruct,
  nameOf,
  type Atom,
  type Callable,
  type Struct,
  type Term,
} from "../terms/term.js";
import { predicatePropertyBuiltins } from "./predicate-properties.js";

function procedureOf({ world }: Engine, head: Callable): Procedure | undefined {
  return world.find(nameOf(head), arityOf(head));
}

/** The dynamic procedure that the name has, or is given now. The library's procedures yield theirs. */
function modifiable(engine: Engine, name: Atom, arity: number, found = engine.world.find(name, arity)): Procedure {
  if (found?.dynamic && engine.runtime.isOnProgram) return found;
  engine.runtime.database.checkMayModify(writtenIndicator(name, arity));
  if (found?.dynamic) return found;
  if (found !== undefined && found.origin !== "library")
    throw permissionError("modify", "static_procedure", found.indicator);
  return engine.world.declareDynamic(name, arity);
}

function assertion(first: boolean): Builtin {
  return test((engine, term) => {
    const clause = toClause(term, deref);
    engine.world.addClause(clause, first, modifiable(engine, nameOf(clause.head), arityOf(clause.head)));
    return true;
  });
}

/** A term that a body must unify with, or a function that does the unifying. */
type BodyPattern = Term | ((body: Term) => boolean);

function matches(engine: Engine, { head, body, size }: Clause, goal: Callable, goalBody?: BodyPattern): boolean {
  const slots = emptySlots(size);
  if (!matchesHead(engine, head, argsOf(goal), slots)) return false;
  if (goalBody === undefined) return true;
  if (body === "true" && goalBody === body) return true;
  const instance = instantiate(body, slots, engine);
  return typeof goalBody === "function" ? goalBody(instance) : engine.unify(goalBody, instance);
}

interface Scan {
  readonly head: Callable;
  readonly body: BodyPattern;
  /** For `retract/1`. */
  readonly eraseFrom?: Procedure;
}

function scanOn(engine: Engine, { next, a: request, b: cursor }: Frame<Scan, Cursor>): Next {
  return scan(engine, next, request!, cursor);
}

function scan(engine: Engine, next: Frame, request: Scan, cursor: Cursor | undefined): Next {
  if (cursor === undefined) return undefined;
  const { head, body, eraseFrom } = request;
  const others = cursor.next();
  if (others !== undefined) engine.pushChoice(new Frame(scanOn, next, request, others));
  engine.fuel--;
  if (!matches(engine, cursor.clause, head, body)) return undefined;
  // By the logical update view it succeeds even if the clause has gone since the call began.
  eraseFrom?.clauses.erase(cursor.stored);
  return next;
}

const clause = control((engine, next, [pattern, bodyPattern]) => {
  const [head, body] = [expectCallable(pattern), deref(bodyPattern)];
  if (!(body instanceof Var) && !isCallable(body)) throw typeError("callable", body);
  const procedure = procedureOf(engine, head);
  if (procedure === undefined) return undefined;
  if (procedure.origin !== "user") throw permissionError("access", "private_procedure", procedure.indicator);
  return scan(engine, next, { head, body }, engine.runtime.select(procedure, argsOf(head), engine));
});

const retract = control((engine, next, [pattern]) => {
  const term = deref(pattern);
  if (isStruct(term, ":-", 2)) return retractMatching(engine, next, expectCallable(term.first), term.second);
  return retractMatching(engine, next, expectCallable(term), "true");
});

export function retractMatching(engine: Engine, next: Frame, head: Callable, body: BodyPattern): Next {
  const found = procedureOf(engine, head);
  if (found === undefined || found.origin === "library") return undefined;
  const eraseFrom = modifiable(engine, nameOf(head), arityOf(head), found);
  return scan(engine, next, { head, body, eraseFrom }, eraseFrom.clauses.select(argsOf(head), engine));
}

function retractAll(engine: Engine, pattern: Term): boolean {
  const head = expectCallable(pattern);
  const { clauses } = modifiable(engine, nameOf(head), arityOf(head));
  for (let cursor = clauses.select(argsOf(head), engine); cursor !== undefined; cursor = cursor.next()) {
    const { stored } = cursor;
    if (engine.tentatively(() => matches(engine, stored.clause, head))) clauses.erase(stored);
  }
  return true;
}

export function expectIndicator(argument: Term): { name: Atom; arity: number } {
  const term = expectBound(argument);
  const grammar = isStruct(term, "//", 2);
  if (!grammar && !isStruct(term, "/", 2)) throw typeError("predicate_indicator", term);
  if (term.args.some((part) => deref(part) instanceof Var)) throw instantiationError();
  const [name, arity] = [expectAtom(term.first), expectNatural(term.second)];
  if (arity > MAX_ARITY) throw representationError("max_arity");
  return { name, arity: grammar ? arity + 2 : arity };
}

function abolish(engine: Engine, target: Term): boolean {
  const { name, arity } = expectIndicator(target);
  if (engine.world.find(name, arity) !== undefined) engine.world.abolish(modifiable(engine, name, arity));
  return true;
}

/** SWI-Prolog's requests to keep tables up to date, or for a way to store them. Here they change nothing. */
const IDLE_OPTIONS: readonly Term[] = [
  "incremental",
  "monotonic",
  "lazy",
  "variant",
  "subsumptive",
  "shared",
  "private",
];

/** The left side of `Declaration as Options`. An option that would mean something goes to `obey`, which may know it. */
export function withoutOptions({ args }: Struct, obey?: (option: Term) => boolean): Term {
  for (const pending = [args[1]]; pending.length > 0;) {
    const option = expectBound(pending.pop()!);
    if (isStruct(option, ",", 2) || isStruct(option, CONS, 2)) pending.push(...option.args);
    else if (option !== NIL && !IDLE_OPTIONS.includes(option) && !obey?.(option))
      throw domainError("declaration_option", option);
  }
  return args[0];
}

/** The indicators of a declaration, which joins them with commas or puts them in a list. */
export function indicatorsIn(declaration: Term): { name: Atom; arity: number }[] {
  const found = [];
  const pending = [declaration];
  while (pending.length > 0) {
    const term = deref(pending.pop()!);
    if (isStruct(term, ",", 2) || isStruct(term, CONS, 2)) pending.push(term.second, term.first);
    else if (isStruct(term, ":", 2)) pending.push(term.second);
    else if (isStruct(term, "as", 2)) pending.push(withoutOptions(term));
    else if (term !== NIL) found.push(expectIndicator(term));
  }
  return found;
}

function* currentPredicates({ world }: Engine, target: Term): Generator<Solution> {
  const [name, arity] = isStruct(target, "/", 2) ? target.args.map(deref) : [target, target];
  const wellFormed = (name instanceof Var || typeof name === "string") && (arity instanceof Var || isInteger(arity));
  if (!wellFormed) throw typeError("predicate_indicator", target);
  const named =
    typeof name === "string" && typeof arity === "number" ? [world.find(name, arity)] : world.listedProcedures();
  for (const procedure of named) if (procedure?.origin === "user") yield [procedure.indicator];
}

/** These change lasting state, or read some that no goal can depend on. */
const stateful: Builtins = {
  "assert/1": assertion(false),
  "assertz/1": assertion(false),
  "asserta/1": assertion(true),
  "retract/1": retract,
  "retractall/1": test(retractAll),
  "abolish/1": test(abolish),
  "dynamic/1": test(({ world, runtime }, declaration) => {
    for (const { name, arity } of indicatorsIn(declaration)) {
      runtime.database.checkMayModify(writtenIndicator(name, arity));
      world.declareDynamic(name, arity);
    }
    return true;
  }),
  "nb_setval/2": test((engine, key, value) => {
    engine.runtime.database.checkMayModify(key);
    engine.world.globals.set(expectAtom(key), engine.toTemplate(value));
    return true;
  }),
  "nb_getval/2": test((engine, key, value) => {
    const name = expectAtom(key);
    const stored = engine.world.globals.get(name);
    engine.runtime.parts.get(GlobalsRead).note(name, stored);
    if (stored === undefined) throw existenceError("variable", key);
    return engine.unify(value, engine.fromTemplate(stored));
  }),
};

export const databaseBuiltins: Builtins = {
  ...having(EFFECTS, stateful),
  "clause/2": { ...clause, features: READS },
  "current_predicate/1": relation(currentPredicates),
  ...predicatePropertyBuiltins,
};
