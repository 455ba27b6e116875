// Runs the bodies of tables on the engine. A run ends by failing, after it has left its outcomes in the tree.
import type { Cursor } from "../../database/clause-table.js";
import { extendGoal, hasCut, isConnective, toBody, type Clause } from "../../database/clause.js";
import { charge } from "../../effort.js";
import type { Engine } from "../../engine/engine.js";
import { FAILING, Frame, type ChoicePoint, type Next } from "../../engine/frames.js";
import { afterCondition, callGoal, callNamed, callProcedure } from "../../engine/interpreter.js";
import { declareOwner, owned } from "../../engine/owners.js";
import { instantiationError } from "../../terms/raised.js";
import { asIs } from "../../terms/rebuild.js";
import { emptySlots, type Slots } from "../../terms/template.js";
import { Var, argsOf, arityOf, deref, nameOf, type Callable, type Struct, type Term } from "../../terms/term.js";
import { unifyHead } from "../../terms/unify.js";
import { Activation, ownerOf } from "./continuation.js";
import type { Forks } from "./forks.js";
import { answering, chain, type Planner, type Step } from "./plan.js";
import type { Table } from "./table.js";
import { FEW_VARIABLES, filled, filledWithValues, ownArgs, type Numbering } from "./variant.js";

/** A call in a body, and what comes after it. */
export interface Call {
  readonly args: readonly Term[];
  readonly step: Step;
  readonly caller: Activation;
}

export class Prover {
  constructor(
    private readonly forks: Forks,
    private readonly planner: Planner,
    private readonly numbering: Numbering,
  ) {}

  /** The run at the root of a table. */
  start(engine: Engine, { term, procedure }: Table): Next {
    const slots = emptySlots(FEW_VARIABLES);
    const args = filledArguments(term, slots, engine);
    if (procedure !== undefined) {
      const root = new Activation(slots, undefined, undefined, undefined);
      const call = new Activation(args, undefined, this.planner.ending(widthOf(slots)), root);
      return this.perform(engine, this.planner.entryOf(procedure), call, true);
    }
    const [result, goal] = (term as Struct).args;
    const root = new Activation(slots, engine.choice, undefined, undefined);
    return this.perform(engine, chain(toBody(goal, asIs), answering(result)), root, true);
  }

  /** `isGuarded` if the step is the first of its run, so that the run's own fork can watch what it reads. */
  perform(engine: Engine, step: Step | undefined, at: Activation, isGuarded = false): Next {
    const { forks } = this;
    for (; ; isGuarded = false) {
      if (engine.woken !== undefined) return this.resuming(step, at);
      if (step === undefined) {
        step = at.returnTo!;
        at = at.caller!;
      }
      const route = (step.route ??= this.planner.route(step));
      if (step.needsGuard && !isGuarded && forks.mayFork(engine, at)) return forks.guard(engine, step, at);
      if (route === "answer") return forks.conclude(engine, filledWithValues(step.goal, at.slots, engine));
      if (route === "test" && engine.fuel > 0) {
        // A test never runs what follows it, so any frame will do.
        const args = this.argumentsOf(engine, step, at);
        if (callProcedure(engine, FAILING, step.procedure!, args, ownerOf(step, at)) === undefined) return undefined;
        step = step.next;
      } else if (step.negated !== undefined && engine.fuel > 0 && this.findsNone(engine, step.negated, at)) {
        step = step.next;
      } else if (route === "cut") {
        engine.cut(at.barrier!);
        step = step.next;
      } else if (route === "or" || route === "if") {
        const { condition, isSoft, first, second } = step.branches!;
        const choice = engine.pushChoice(this.resuming(second, at));
        if (route === "if")
          return callGoal(
            engine,
            afterCondition(this.resuming(first, at, step), choice, isSoft),
            filled(condition, at.slots, engine),
          );
        step = first;
      } else return this.call(engine, step, at, isGuarded);
    }
  }

  /** As `perform`, but by way of the engine's loop when the fuel has run out, which bounds the JavaScript stack. */
  proceed(engine: Engine, step: Step | undefined, at: Activation): Next {
    return engine.fuel < 0 ? this.resuming(step, at) : this.perform(engine, step, at);
  }

  argumentsOf(engine: Engine, { goal }: Step, { slots }: Activation): Term[] {
    return filledArguments(goal, slots, engine);
  }

  /** Goes on after the step, with this clause as the proof of its call. */
  enter(engine: Engine, clause: Clause, { args, step, caller }: Call, barrier: ChoicePoint): Next {
    const slots = emptySlots(clause.size);
    if (!unifyHead(argsOf(clause.head), args, slots, engine)) return undefined;
    const plan = this.planner.planOf(clause, step.procedure!);
    if (plan === undefined) return this.proceed(engine, step.next, caller);
    // Now, so that backtracking inside the body finds the same variables in the slots.
    for (let i = 0; i < slots.length; i++) slots[i] ??= engine.newVariable();
    return this.proceed(engine, plan, activate(slots, barrier, step, caller));
  }

  /** `after` is the step whose goal runs meanwhile, if the engine runs that. */
  resuming(step: Step | undefined, at: Activation, after?: Step): Frame {
    return new Frame<Prover, Step | undefined, Activation, Step>(resume, FAILING, this, step, at, after);
  }

  private findsNone(engine: Engine, step: Step, at: Activation): boolean {
    engine.fuel--;
    return this.forks.watchFacts(engine, step.procedure!, this.argumentsOf(engine, step, at)) === undefined;
  }

  private call(engine: Engine, step: Step, caller: Activation, isGuarded: boolean): Next {
    const { forks } = this;
    const { route } = step;
    const procedure = step.procedure!;
    const args = this.argumentsOf(engine, step, caller);
    if (route === "plain" || route === "test")
      return engine.call(this.resuming(step.next, caller, step), procedure, args);
    if (route === "unknown")
      return callNamed(engine, this.resuming(step.next, caller, step), nameOf(step.goal as Callable), args);
    const call = { args, step, caller };
    engine.fuel--;
    if (route === "meta") return this.callMeta(engine, call, isGuarded);
    if (route === "table") return forks.callTable(engine, call);
    if (route === "facts" && forks.mayFork(engine, caller)) {
      // A cut makes each clause's use depend on those before it.
      if (!engine.runtime.database.clausesOf(procedure).haveCut) return forks.consumeFacts(engine, call);
      if (!isGuarded) return forks.guard(engine, step, caller);
    }
    return this.tryClauses(engine, call, engine.runtime.select(procedure, args, engine));
  }

  private callMeta(engine: Engine, { args, step, caller }: Call, isGuarded: boolean): Next {
    let body: Callable;
    try {
      const goal = extendGoal(args, deref);
      if (goal instanceof Var) throw instantiationError();
      body = toBody(goal, deref) as Callable;
    } catch (error) {
      throw owned(error, FAILING, ownerOf(step, caller));
    }
    if (!isGuarded && hasCut(body) && this.forks.mayFork(engine, caller)) return this.forks.guard(engine, step, caller);
    if (!isConnective(body)) {
      const plan = this.planner.generalCall(nameOf(body), arityOf(body));
      return this.resuming(plan, activate(ownArgs(body), engine.choice, step, caller));
    }
    const numbering = this.numbering.restart();
    const plan = chain(numbering.copy(body), undefined);
    return this.resuming(plan, activate(numbering.originals(), engine.choice, step, caller));
  }

  tryClauses(engine: Engine, call: Call, cursor: Cursor | undefined): Next {
    if (cursor === undefined) return undefined;
    charge(4);
    const barrier = engine.choice;
    const others = cursor.next();
    if (others !== undefined)
      engine.pushChoice(new Frame<Prover, Call, Cursor>(resumeClauses, FAILING, this, call, others));
    return this.enter(engine, cursor.clause, call, barrier);
  }
}

function filledArguments(goal: Term, slots: Slots, engine: Engine): Term[] {
  const args = ownArgs(goal as Callable);
  for (let i = 0; i < args.length; i++) args[i] = filled(args[i], slots, engine);
  return args;
}

function widthOf(slots: Slots): number {
  let width = slots.length;
  while (width > 0 && slots[width - 1] === undefined) width--;
  return width;
}

/** A last call leaves its caller's activation behind. */
function activate(slots: Slots, barrier: ChoicePoint, step: Step, caller: Activation): Activation {
  const { next } = step;
  const below = next === undefined ? caller.caller : caller;
  return new Activation(slots, barrier, next ?? caller.returnTo, below, ownerOf(step, caller));
}

function resume(engine: Engine, { a, b, c }: Frame<Prover, Step | undefined, Activation>): Next {
  return a!.perform(engine, b, c!);
}

declareOwner(resume, ({ c: at, d: after }: Frame<Prover, Step, Activation, Step>) => after && ownerOf(after, at!));

function resumeClauses(engine: Engine, { a, b, c }: Frame<Prover, Call, Cursor>): Next {
  return a!.tryClauses(engine, b!, c);
}
