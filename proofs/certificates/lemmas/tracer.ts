// Runs the clauses of one tabled call on the engine, and notes the choices that lead to each solution.
// The tabled calls in them are answered from finished tables, so this is plain backtracking, and it ends.
import { cons, type List } from "../../../machine/collections/list.js";
import type { Cursor } from "../../../machine/database/clause-table.js";
import { extendGoal, toBody } from "../../../machine/database/clause.js";
import type { Engine } from "../../../machine/engine/engine.js";
import { FAILING, Frame, type ChoicePoint, type Next } from "../../../machine/engine/frames.js";
import { afterCondition, callNamed } from "../../../machine/engine/interpreter.js";
import { tablingOf } from "../../../machine/extensions/tables/declaration.js";
import type { Procedure } from "../../../machine/program/procedure.js";
import { instantiationError } from "../../../machine/terms/raised.js";
import { emptySlots, instantiate } from "../../../machine/terms/template.js";
import { Struct, Var, argsOf, deref, isStruct, nameOf, type Callable, type Term } from "../../../machine/terms/term.js";
import { unifyHead } from "../../../machine/terms/unify.js";
import { isConditional } from "../kernel.js";
import type { Event } from "./events.js";
import { isFindall } from "../theory.js";

/** Newest first. */
export type Trace = List<Event>;

/** What follows a goal. It must not prove anything itself, or the JavaScript stack would grow. */
export type Then = (trace: Trace) => Next;

/** Gives each answer of a tabled call to `then`, with the event that stands for it. */
export type Serve = (procedure: Procedure, args: readonly Term[], then: (event: Event) => Next) => Next;

export function later(run: () => Next): Frame {
  return new Frame(run, FAILING);
}

export class Tracer {
  constructor(
    private readonly engine: Engine,
    private readonly serve: Serve,
  ) {}

  /** Goes into the clauses, even if the procedure is tabled. */
  resolve(procedure: Procedure, args: readonly Term[], trace: Trace, then: Then): Next {
    return this.tryClauses(this.engine.runtime.select(procedure, args, this.engine), args, trace, then);
  }

  private tryClauses(cursor: Cursor | undefined, args: readonly Term[], trace: Trace, then: Then): Next {
    if (cursor === undefined) return undefined;
    const { engine } = this;
    const [{ clause }, barrier, others] = [cursor, engine.choice, cursor.next()];
    if (others !== undefined) engine.pushChoice(later(() => this.tryClauses(others, args, trace, then)));
    const slots = emptySlots(clause.size);
    if (!unifyHead(argsOf(clause.head), args, slots, engine)) return undefined;
    return this.proving(instantiate(clause.body, slots, engine), barrier, cons({ clause, slots }, trace), then);
  }

  private proving(body: Term, barrier: ChoicePoint, trace: Trace, then: Then): Frame {
    return later(() => this.prove(body as Callable, barrier, trace, then));
  }

  /** As `call/N`. */
  private calling(args: readonly Term[], trace: Trace, then: Then): Frame {
    return later(() => {
      const goal = extendGoal(args, deref, this.engine.world.mayClash);
      if (goal instanceof Var) throw instantiationError();
      return this.proving(toBody(goal, deref), this.engine.choice, trace, then);
    });
  }

  private prove(goal: Callable, barrier: ChoicePoint, trace: Trace, then: Then): Next {
    const { engine } = this;
    const args = argsOf(goal);
    const [first, second] = args;
    engine.fuel--;
    if (goal === "!") engine.cut(barrier);
    if (goal === "!" || goal === "true") return then(trace);
    if (isStruct(goal, ",", 2))
      return this.proving(first, barrier, trace, (after) => this.proving(second, barrier, after, then));
    if (isStruct(goal, ";", 2)) {
      const otherwise = engine.pushChoice(this.proving(second, barrier, cons("right", trace), then));
      if (isConditional(first)) return this.test(first, otherwise, barrier, trace, then);
      return this.proving(first, barrier, cons("left", trace), then);
    }
    if (isConditional(goal)) return this.test(goal, engine.pushChoice(FAILING), barrier, trace, then);
    if (isStruct(goal, "catch", 3)) return this.catching(args, trace, then);
    if (isStruct(goal, "@", 1)) return this.calling(args, cons("inline", trace), then);
    if (goal instanceof Struct && goal.name === "call") return this.calling(args, trace, then);

    const procedure = engine.world.find(nameOf(goal), args.length);
    if (procedure !== undefined && tablingOf(procedure) !== undefined)
      return this.serve(procedure, args, (event) => then(cons(event, trace)));
    if (procedure?.definition?.kind === "clauses" && !isFindall(goal) && !isStruct(goal, "\\+", 1))
      return this.resolve(procedure, args, trace, then);
    const next = later(() => then(trace));
    return callNamed(engine, next, nameOf(goal), args);
  }

  private test({ name, args }: Struct, otherwise: ChoicePoint, barrier: ChoicePoint, trace: Trace, then: Then): Frame {
    return this.proving(args[0], otherwise, cons("if", trace), (after) =>
      afterCondition(this.proving(args[1], barrier, after, then), otherwise, name === "*->"),
    );
  }

  private catching([goal, pattern, recovery]: readonly Term[], trace: Trace, then: Then): Frame {
    const { engine } = this;
    const choice = engine.pushChoice(FAILING);
    engine.catcher = { choice, pattern, recovery: this.calling([recovery], cons("right", trace), then) };
    return this.calling([goal], cons("left", trace), (after) => {
      engine.catcher = choice.catcher;
      return later(() => then(after));
    });
  }
}
