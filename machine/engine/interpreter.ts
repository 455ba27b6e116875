import { charge } from "../effort.js";
import type { Cursor } from "../database/clause-table.js";
import { extendGoal, isConnective, toBody } from "../database/clause.js";
import type { EntryPoint, Procedure } from "../program/procedure.js";
import { blame, instantiationError } from "../terms/raised.js";
import { emptySlots, instantiate } from "../terms/template.js";
import { Struct, Var, argsOf, deref, isStruct, nameOf, type Callable, type Term } from "../terms/term.js";
import { unifyHead } from "../terms/unify.js";
import { codeOf, type Builtin } from "./builtin.js";
import { compile } from "./compiler/compile.js";
import type { Primitives } from "./compiler/unit.js";
import type { Engine } from "./engine.js";
import { ChoicePoint, FAILING, Frame, type Next } from "./frames.js";
import { deliver } from "./relations.js";

const PRIMITIVES: Primitives = { Frame, ChoicePoint, callClosure };

/** `call/1`. */
export function callGoal(engine: Engine, next: Frame, goal: Term): Next {
  const term = deref(goal);
  if (term instanceof Var) throw instantiationError();
  if (term instanceof Struct && !isConnective(term)) return callNamed(engine, next, term.name, term.args);
  return runBody(engine, next, toBody(goal, deref), engine.choice);
}

/** `call/N`, without building the goal. */
export function callClosure(engine: Engine, next: Frame, closure: Term, extra: readonly Term[]): Next {
  const term = deref(closure);
  if (typeof term === "string") return callNamed(engine, next, term, extra);
  if (term instanceof Struct && term.name !== ":") return callNamed(engine, next, term.name, [...term.args, ...extra]);
  return callGoal(engine, next, extendGoal([term, ...extra], deref));
}

export function calling(next: Frame, goal: Term): Frame {
  return new Frame(resumeCall, next, goal);
}

function resumeCall(engine: Engine, { next, a: goal }: Frame<Term>): Next {
  return callGoal(engine, next, goal!);
}

function running(next: Frame, body: Term, barrier: ChoicePoint): Frame {
  return new Frame(resumeBody, next, body, barrier);
}

function resumeBody(engine: Engine, { next, a: body, b: barrier }: Frame<Term, ChoicePoint>): Next {
  return runBody(engine, next, body!, barrier!);
}

export function cutting(next: Frame, barrier: ChoicePoint): Frame {
  return new Frame(resumeCut, next, barrier);
}

function resumeCut(engine: Engine, { next, a: barrier }: Frame<ChoicePoint>): Next {
  engine.cut(barrier!);
  return next;
}

function dismissElse(engine: Engine, { next, a: choice }: Frame<ChoicePoint>): Next {
  if (engine.choice === choice) engine.cut(choice.below!);
  else choice!.retry = FAILING;
  return next;
}

/** What follows the condition of `->`, or of the soft `*->`, whose else branch is the choice point. */
export function afterCondition(then: Frame, otherwise: ChoicePoint, isSoft: boolean): Frame {
  return isSoft ? new Frame(dismissElse, then, otherwise) : cutting(then, otherwise.below!);
}

/** Runs a body that `toBody` has checked. A cut in it goes back to `barrier`. */
function runBody(engine: Engine, next: Frame, body: Term, barrier: ChoicePoint): Next {
  for (;;) {
    if (body === "true") return next;
    if (body === "!") return cutting(next, barrier);
    if (!(body instanceof Struct) || body.args.length !== 2) break;
    const [left, right] = body.args;
    if (body.name === ",") {
      next = running(next, right, barrier);
      body = left;
      continue;
    }
    const hasElse = body.name === ";";
    const conditional = hasElse ? left : body;
    if (!isStruct(conditional, "->", 2) && !isStruct(conditional, "*->", 2)) {
      if (!hasElse) break;
      engine.pushChoice(running(next, right, barrier));
      body = left;
      continue;
    }
    const otherwise = engine.pushChoice(hasElse ? running(next, right, barrier) : FAILING);
    next = afterCondition(running(next, conditional.args[1], barrier), otherwise, conditional.name === "*->");
    body = conditional.args[0];
    barrier = otherwise;
  }
  const args = argsOf(body as Callable);
  return callNamed(engine, next, nameOf(body as Callable), args);
}

export function callNamed(engine: Engine, next: Frame, name: string, args: readonly Term[]): Next {
  const procedure = engine.world.find(name, args.length);
  if (procedure !== undefined) return callProcedure(engine, next, procedure, args);
  engine.world.meetUnknown(name, args.length);
  return undefined;
}

function resumeProcedure(engine: Engine, { next, a, b }: Frame<Procedure, readonly Term[]>): Next {
  return callProcedure(engine, next, a!, b!);
}

/** Calls any procedure, whatever its definition. */
export function callProcedure(engine: Engine, next: Frame, procedure: Procedure, args: readonly Term[]): Next {
  const { definition, name } = procedure;
  if (definition?.kind === "clauses" && (procedure.compiled ??= compile(procedure, engine.world, PRIMITIVES)))
    return enter(engine, next, procedure.entry, args);
  if (--engine.fuel < 0) return new Frame(resumeProcedure, next, procedure, args);
  if (definition === undefined) return callNamed(engine, next, name, args);
  const builtin = (procedure.shortcut as Builtin | undefined) ?? codeOf(procedure);
  if (builtin === undefined) return callClauses(engine, next, procedure, args);
  if (builtin.kind === "control") return builtin.run(engine, next, args);
  const walked = args.map(deref);
  try {
    if (builtin.kind === "test") return builtin.run(engine, ...walked) ? next : undefined;
    return deliver(engine, next, { name, args: walked }, builtin.run(engine, ...walked));
  } catch (error) {
    throw blame(error, name, args.length);
  }
}

/** A spread call is several times slower than a plain one. */
function enter(engine: Engine, next: Frame, entry: EntryPoint, args: readonly Term[]): Next {
  if (args.length === 1) return entry(engine, next, 0, args[0]);
  if (args.length === 2) return entry(engine, next, 0, args[0], args[1]);
  if (args.length === 3) return entry(engine, next, 0, args[0], args[1], args[2]);
  return entry(engine, next, 0, ...args);
}

/** Interprets a procedure's clauses. A custom definition calls this to run those that it stands in front of. */
export function callClauses(engine: Engine, next: Frame, procedure: Procedure, args: readonly Term[]): Next {
  return tryClauses(engine, next, args, engine.runtime.select(procedure, args, engine));
}

function resumeClauses(engine: Engine, { next, a: args, b: cursor }: Frame<readonly Term[], Cursor>): Next {
  charge(4);
  return tryClauses(engine, next, args!, cursor);
}

function tryClauses(engine: Engine, next: Frame, args: readonly Term[], cursor: Cursor | undefined): Next {
  if (cursor === undefined) return undefined;
  const { head, body, size } = cursor.clause;
  const barrier = engine.choice;
  const others = cursor.next();
  if (others !== undefined) engine.pushChoice(new Frame(resumeClauses, next, args, others));
  const slots = emptySlots(size);
  if (!unifyHead(argsOf(head), args, slots, engine)) return undefined;
  return body === "true" ? next : running(next, instantiate(body, slots, engine), barrier);
}
