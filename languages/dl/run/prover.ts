import type { Engine } from "../../../machine/engine/engine.js";
import { ANSWERED, type Frame } from "../../../machine/engine/frames.js";
import { calling } from "../../../machine/engine/interpreter.js";
import { Runtime } from "../../../machine/engine/runtime.js";
import { PrologError } from "../../../machine/errors.js";
import { describeBall } from "../../../machine/messages.js";
import type { Cursor, Viewer } from "../../../machine/program/clause-table.js";
import type { Procedure } from "../../../machine/program/procedure.js";
import { Raised, permissionError } from "../../../machine/raised.js";
import { rebuild } from "../../../machine/terms/rebuild.js";
import { instantiate, toTemplate, type Slots, type Template } from "../../../machine/terms/template.js";
import { callable, deref, type Term } from "../../../machine/terms/term.js";
import type { Values } from "../rule.js";

/** Proves conditions and tests on the machine's engine. They may read the memory, but not change it. */
export class Prover extends Runtime {
  /** The calls to the memory since this was last set. */
  reads: Template[] | undefined = undefined;

  override select(procedure: Procedure, args: readonly Term[], viewer: Viewer): Cursor | undefined {
    if (procedure.dynamic) this.reads?.push(toTemplate(callable(procedure.name, args), deref));
    return super.select(procedure, args, viewer);
  }

  override checkMayModify(what: Term): void {
    throw permissionError("modify", "memory_outside_an_action", what);
  }

  solve(goal: Term, values: Values): Solutions {
    return new Solutions(this, goal, values.slice());
  }

  /** A ball becomes the error that users see. */
  explain(error: unknown, prefix = ""): unknown {
    if (!(error instanceof Raised)) return error;
    const { term } = toTemplate(error.ball, deref);
    return new PrologError(term, prefix + describeBall(term, this.world));
  }
}

export class Solutions {
  /** False once it is known that no further solution can come. */
  more = true;
  private readonly engine: Engine;
  private start: Frame | undefined;

  constructor(
    private readonly prover: Prover,
    goal: Term,
    private readonly slots: Slots,
  ) {
    this.engine = prover.borrowEngine();
    this.engine.reset(0);
    this.start = calling(ANSWERED, instantiate(goal, slots, this.engine));
  }

  /** What each variable stands for in the next solution. */
  next(): Slots | undefined {
    if (!this.more) return undefined;
    const { engine, start } = this;
    this.start = undefined;
    const answered = engine.run(start) === ANSWERED;
    const found = answered ? this.slots.map((term) => (term === undefined ? term : rebuild(term, deref))) : undefined;
    this.more = answered && engine.choice.below !== undefined;
    if (!this.more) this.prover.returnEngine(engine);
    return found;
  }
}
