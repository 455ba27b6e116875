import { charge } from "../effort.js";
import type { Cursor } from "../database/clause-table.js";
import { extendGoal, isConnective, toBody } from "../database/clause.js";
import type { EntryPoint, Procedure } from "../program/procedure.js";
import { UNNAMED, type Owner } from "../terms/ball.js";
import { blame, instantiationError } from "../terms/raised.js";
import { emptySlots, instantiate } from "../terms/template.js";
import { Struct, Var, argsOf, deref, isStruct, nameOf, packed, type Callable, type Term } from "../terms/term.js";
import { codeOf, type Builtin, type Solutions } from "./builtin.js";
import { hasCode } from "./compiler/compile.js";
import type { Primitives } from "./compiler/unit.js";
import type { Engine } from "./engine.js";
import { FAILING, Frame, pushTrail, type ChoicePoint, type Next } from "./frames.js";
import { occursIn } from "./occurs.js";
import { declareOwner, onBehalfOf, owned, withoutOwner } from "./owners.js";
import * as allocators from "./allocators.js";
import { deliver } from "./relations.js";
import { matchesHead, unifyIn, unifyObjects } from "./unify.js";

const PRIMITIVES: Primitives = {
  ...allocators,
  FAILING,
  callClosure,
  declareOwner,
  onBehalfOf,
  owned,
  pushTrail,
  occursIn,
  unify: unifyIn,
  unifyObjects,
};

/** `call/1`. */
export function callGoal(engine: Engine, next: Frame, goal: Term): Next {
  const term = deref(goal);
  if (term instanceof Struct && !isConnective(term)) return callNamed(engine, next, term.name, term.args);
  let body: Term;
  try {
    if (term instanceof Var) throw instantiationError();
    body = toBody(goal, deref);
  } catch (error) {
    throw owned(error, next);
  }
  return runBody(engine, next, body, engine.choice, undefined);
}

/** `call/N`, without building the goal. `owner` is as for `callNamed`. */
export function callClosure(engine: Engine, next: Frame, closure: Term, extra: readonly Term[], owner?: Owner): Next {
  const term = deref(closure);
  if (typeof term === "string") return callNamed(engine, next, term, extra, owner);
  if (term instanceof Struct && term.name !== ":")
    return callNamed(engine, next, term.name, joined(term, extra), owner);
  const stored = isStruct(term, ":", 2) ? storedClosure(engine, term.args, extra.length) : undefined;
  if (stored !== undefined) return callClosure(engine, next, stored, extra, owner);
  try {
    closure = extendGoal([term, ...extra], deref);
  } catch (error) {
    throw owned(error, next, owner);
  }
  return callGoal(engine, onBehalfOf(owner, next), closure);
}

/** A literal is several times quicker than a spread. */
function joined(closure: Struct, extra: readonly Term[]): readonly Term[] {
  const { arity, first, second } = closure;
  if (arity === 0 || arity > 2) return closure.args.concat(extra);
  if (extra.length === 1) return arity === 1 ? [first, extra[0]] : [first, second, extra[0]];
  if (extra.length === 2) return arity === 1 ? [first, extra[0], extra[1]] : [first, second, extra[0], extra[1]];
  return closure.args.concat(extra);
}

/** What `Module:Closure` is without its module, where a name is all that it takes. */
export function storedClosure({ world }: Engine, [outer, inner]: readonly Term[], extra: number): Term | undefined {
  let module = deref(outer);
  let closure = deref(inner);
  for (; isStruct(closure, ":", 2); closure = deref(closure.second), charge(1)) module = deref(closure.first);
  if (typeof module !== "string") return undefined;
  if (typeof closure === "string") return world.modules.storedName(module, closure, extra);
  if (!(closure instanceof Struct)) return undefined;
  const name = world.modules.storedName(module, closure.name, closure.arity + extra);
  return name === undefined ? undefined : name === closure.name ? closure : packed(name, closure.args, false);
}

export function calling(next: Frame, goal: Term): Frame {
  return new Frame(resumeCall, next, goal);
}

function resumeCall(engine: Engine, { next, a: goal }: Frame<Term>): Next {
  return callGoal(engine, next, goal!);
}

function running(next: Frame, body: Term, barrier: ChoicePoint, owner: Owner): Frame {
  return new Frame<Term, ChoicePoint, Owner>(resumeBody, next, body, barrier, owner);
}

function resumeBody(engine: Engine, { next, a: body, b: barrier, c: owner }: Frame<Term, ChoicePoint, Owner>): Next {
  return runBody(engine, next, body!, barrier!, owner);
}

declareOwner(resumeBody, ({ c }) => c as Owner);

export function cutting(next: Frame, barrier: ChoicePoint): Frame {
  return new Frame(resumeCut, next, barrier);
}

function resumeCut(engine: Engine, { next, a: barrier }: Frame<ChoicePoint>): Next {
  engine.cut(barrier!);
  return next;
}

function dismissElse(engine: Engine, { next, a: choice }: Frame<ChoicePoint>): Next {
  engine.dismiss(choice!);
  return next;
}

/** What follows the condition of `->`, or of the soft `*->`, whose else branch is the choice point. */
export function afterCondition(then: Frame, otherwise: ChoicePoint, isSoft: boolean): Frame {
  return isSoft ? new Frame(dismissElse, then, otherwise) : cutting(then, otherwise.below!);
}

/** Runs a body that `toBody` has checked. A cut in it goes back to `barrier`. */
function runBody(engine: Engine, next: Frame, body: Term, barrier: ChoicePoint, owner: Owner): Next {
  const afterBody = next;
  for (;;) {
    if (body === "true") return next;
    if (body === "!") return cutting(next, barrier);
    if (!(body instanceof Struct) || body.arity !== 2) break;
    const { first: left, second: right } = body;
    if (body.name === ",") {
      next = running(next, right, barrier, owner);
      body = left;
      continue;
    }
    const hasElse = body.name === ";";
    const conditional = hasElse ? left : body;
    if (!isStruct(conditional, "->", 2) && !isStruct(conditional, "*->", 2)) {
      if (!hasElse) break;
      engine.pushChoice(running(next, right, barrier, owner));
      body = left;
      continue;
    }
    const otherwise = engine.pushChoice(hasElse ? running(next, right, barrier, owner) : FAILING);
    next = afterCondition(running(next, conditional.second, barrier, owner), otherwise, conditional.name === "*->");
    body = conditional.first;
    barrier = otherwise;
  }
  const args = argsOf(body as Callable);
  return callNamed(engine, next, nameOf(body as Callable), args, next === afterBody ? owner : undefined);
}

/** `owner` is given for the last call of a clause, where `next` does not tell it. */
export function callNamed(engine: Engine, next: Frame, name: string, args: readonly Term[], owner?: Owner): Next {
  const procedure = engine.world.find(name, args.length);
  if (procedure !== undefined) {
    if (procedure.origin === "user" && procedure.definition?.kind === "clauses") next = withoutOwner(next);
    // A test is over at once, and the program's own clauses answer for themselves.
    const needsFrame = owner !== undefined && procedure.origin !== "user" && codeOf(procedure)?.kind !== "test";
    return callProcedure(engine, needsFrame ? onBehalfOf(owner, next) : next, procedure, args, owner);
  }
  try {
    engine.world.meetUnknown(name, args.length);
  } catch (error) {
    throw owned(error, next, owner);
  }
  return undefined;
}

function resumeProcedure(engine: Engine, { next, a, b, c }: Frame<Procedure, readonly Term[], Owner>): Next {
  return callProcedure(engine, next, a!, b!, c);
}

/** Calls any procedure, whatever its definition. */
export function callProcedure(
  engine: Engine,
  next: Frame,
  procedure: Procedure,
  args: readonly Term[],
  owner?: Owner,
): Next {
  const { definition, name } = procedure;
  if (definition?.kind === "clauses" && hasCode(engine, procedure, PRIMITIVES))
    return enter(engine, next, procedure.entry, args);
  if (--engine.fuel < 0)
    return new Frame<Procedure, readonly Term[], Owner>(resumeProcedure, next, procedure, args, owner);
  if (definition === undefined) return callNamed(engine, next, name, args, procedure.wasAbolished ? UNNAMED : owner);
  const builtin = (procedure.shortcut as Builtin | undefined) ?? codeOf(procedure);
  if (builtin === undefined) return callClauses(engine, next, procedure, args);
  try {
    if (builtin.kind === "control") return builtin.run(engine, next, args);
    const solutions = applied(builtin.run, engine, args);
    if (typeof solutions === "boolean") return solutions ? next : undefined;
    return deliver(engine, next, { name, args }, solutions);
  } catch (error) {
    throw owned(builtin.kind === "control" ? error : blame(error, name, args.length), next, owner);
  }
}

/** A spread call is several times slower than a plain one. */
function enter(engine: Engine, next: Frame, entry: EntryPoint, args: readonly Term[]): Next {
  if (args.length === 1) return entry(engine, next, 0, args[0]);
  if (args.length === 2) return entry(engine, next, 0, args[0], args[1]);
  if (args.length === 3) return entry(engine, next, 0, args[0], args[1], args[2]);
  if (args.length === 4) return entry(engine, next, 0, args[0], args[1], args[2], args[3]);
  return entry(engine, next, 0, ...args);
}

function applied(
  run: (engine: Engine, ...args: Term[]) => Solutions,
  engine: Engine,
  args: readonly Term[],
): Solutions {
  if (args.length === 1) return run(engine, deref(args[0]));
  if (args.length === 2) return run(engine, deref(args[0]), deref(args[1]));
  if (args.length === 3) return run(engine, deref(args[0]), deref(args[1]), deref(args[2]));
  return run(engine, ...args.map(deref));
}

/** Interprets a procedure's clauses. A custom definition calls this to run those that it stands in front of. */
export function callClauses(engine: Engine, next: Frame, procedure: Procedure, args: readonly Term[]): Next {
  return tryClauses(engine, next, args, engine.runtime.select(procedure, args, engine), procedure);
}

function resumeClauses(engine: Engine, { next, a, b, c }: Frame<readonly Term[], Cursor, Procedure>): Next {
  charge(4);
  return tryClauses(engine, next, a!, b, c!);
}

function tryClauses(
  engine: Engine,
  next: Frame,
  args: readonly Term[],
  cursor: Cursor | undefined,
  procedure: Procedure,
): Next {
  if (cursor === undefined) return undefined;
  const { clause } = cursor;
  const { head, body, size } = clause;
  const barrier = engine.choice;
  const others = cursor.next();
  if (others !== undefined) engine.pushChoice(new Frame(resumeClauses, next, args, others, procedure));
  const slots = emptySlots(size);
  if (!matchesHead(engine, head, args, slots)) return undefined;
  return body === "true" ? next : running(next, instantiate(body, slots, engine), barrier, procedure.ownerOf(clause));
}
