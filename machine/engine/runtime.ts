import type { Budget } from "../budget.js";
import { Parts } from "../collections/parts.js";
import type { Caller, ClauseTable, Cursor } from "../database/clause-table.js";
import { describeBall } from "../program/messages.js";
import type { Procedure } from "../program/procedure.js";
import type { Features } from "../program/reach.js";
import type { World } from "../program/world.js";
import { PrologError } from "../terms/prolog-error.js";
import { Raised } from "../terms/raised.js";
import { toTemplate } from "../terms/template.js";
import { deref, isStruct, type Term } from "../terms/term.js";
import { Engine } from "./engine.js";

/** The clauses that a goal sees, and what it may do to them. */
export interface Database {
  clausesOf(procedure: Procedure): ClauseTable;
  /** Throws unless the goal may change the database or other lasting state. */
  checkMayModify(what: Term): void;
}

/** The program's own clauses, which any goal may change. */
const PROGRAM_DATABASE: Database = { clausesOf: ({ clauses }) => clauses, checkMayModify() {} };

/** Hears each call of a dynamic procedure, before any clause is tried. */
export interface ReadListener {
  read(procedure: Procedure, args: readonly Term[], caller: Caller): void;
}

/** What one query, live goal or run of rules lends to the engines that work for it. */
export class Runtime {
  /** Whether the caller can wait: for a promise, or for the event loop to turn. */
  canWait = false;
  /** What a paused engine is waiting for. The caller awaits it and clears it. */
  awaited: Promise<unknown> | undefined = undefined;
  /** What the goal's own text mentions. */
  mentioned: Features = 0;
  /** The last exception that a host predicate threw. */
  hostError: unknown = undefined;
  /** What built-ins keep for as long as the runtime lasts. */
  readonly parts = new Parts<Runtime>(this);
  private spare: Engine | undefined = undefined;

  constructor(
    readonly world: World,
    public budget: Budget,
    readonly database: Database = PROGRAM_DATABASE,
    private readonly listener?: ReadListener,
  ) {}

  /** The clauses that a call may match. */
  select(procedure: Procedure, args: readonly Term[], caller: Caller): Cursor | undefined {
    if (procedure.dynamic) this.listener?.read(procedure, args, caller);
    return this.database.clausesOf(procedure).select(args, caller);
  }

  /** Does work that counts against the budget's time, and then hands over what the program wrote. */
  run<T>(work: () => T): T {
    const { budget, world } = this;
    try {
      budget.resume();
      return work();
    } catch (error) {
      world.streams.abandonCaptures();
      throw error;
    } finally {
      if (this.awaited === undefined) budget.pause();
      world.streams.flushAll();
    }
  }

  /** An uncaught ball, as the error that users see. */
  errorOf(ball: Term, prefix = ""): PrologError {
    const error = new PrologError(ball, prefix + describeBall(ball, this.world));
    if (isStruct(ball, "error", 2) && isStruct(ball.args[0], "host_error", 1)) error.cause = this.hostError;
    return error;
  }

  /** As `errorOf` for a ball that has left the engine. Any other error stays as it is. */
  explain(error: unknown, prefix?: string): unknown {
    return error instanceof Raised ? this.errorOf(toTemplate(error.ball, deref).term, prefix) : error;
  }

  /** Most plain goals leave no choice point, so one engine serves them in turn. */
  borrowEngine(): Engine {
    const engine = this.spare ?? new Engine(this);
    this.spare = undefined;
    return engine;
  }

  returnEngine(engine: Engine): void {
    this.spare = engine;
  }
}
