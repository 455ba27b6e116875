import { chargeTo } from "../effort.js";
import type { Budget } from "../budget.js";
import { Parts } from "../collections/parts.js";
import type { Caller, Clauses, Cursor } from "../database/clause-table.js";
import { describeBall } from "../program/messages.js";
import type { Procedure } from "../program/procedure.js";
import type { Features } from "../program/reach.js";
import { describeClause } from "../program/sites.js";
import type { World } from "../program/world.js";
import type { Selection } from "../streams/streams.js";
import type { OwnClause } from "../terms/ball.js";
import { PrologError } from "../terms/prolog-error.js";
import { Raised } from "../terms/raised.js";
import { isStruct, type Term } from "../terms/term.js";
import { OpenCursors } from "./cursors.js";
import { Engine } from "./engine.js";
import { ballOf } from "./owners.js";

/** The clauses that a goal sees, and what it may do to them. */
export interface Database {
  clausesOf(procedure: Procedure): Clauses;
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
  /** What to tell a caller who cannot wait, and has met a promise. */
  waitingAdvice = "Use `for await` on a query, and openAsync or changeAsync on a live goal.";
  /** Whether it is inside `run`. */
  isRunning = false;
  /** What a paused engine is waiting for. The caller awaits it and clears it. */
  awaited: Promise<unknown> | undefined = undefined;
  /** What the goal's own text mentions. */
  mentioned: Features = 0;
  /** Whether Γ may hold wrappers: see `constrained.ts`. */
  hasWrappers = false;
  /** The last exception that a host predicate threw. */
  hostError: unknown = undefined;
  /** What built-ins keep for as long as the runtime lasts. */
  readonly parts = new Parts<Runtime>(this);
  readonly cursors = new OpenCursors();
  /** Its current streams from one `run` to the next, so that other runs meanwhile neither use nor change them. */
  private selection: Selection | undefined = undefined;
  /** Those that it last took from the program, or gave to it. */
  private handedOver: Selection | undefined = undefined;
  private spare: Engine | undefined = undefined;

  constructor(
    readonly world: World,
    public budget: Budget,
    readonly database: Database = PROGRAM_DATABASE,
    readonly listener?: ReadListener,
  ) {}

  /** Whether it has the program's own clauses, which it may change. */
  get isOnProgram(): boolean {
    return this.database === PROGRAM_DATABASE;
  }

  /** What the goal's text or the program mentions. */
  get features(): Features {
    return this.world.reach.mentioned | this.mentioned;
  }

  /** The clauses that a call may match. */
  select(
    procedure: Procedure,
    args: readonly Term[],
    caller: Caller & { listener?: ReadListener },
  ): Cursor | undefined {
    if (procedure.dynamic) (caller.listener ?? this.listener)?.read(procedure, args, caller);
    return this.database.clausesOf(procedure).select(args, caller);
  }

  /** Does work that counts against the budget's time, and then hands over what the program wrote. */
  run<T>(work: () => T, isPause?: (outcome: T) => boolean): T {
    const { budget } = this;
    const { streams } = this.world;
    const [outerBudget, outer] = [chargeTo(budget), streams.selection];
    streams.select(this.selection ?? (this.handedOver = { ...outer, captures: undefined }));
    let isPaused = false;
    const wasRunning = this.isRunning;
    this.isRunning = true;
    try {
      budget.resume();
      const outcome = work();
      isPaused = isPause?.(outcome) === true;
      return outcome;
    } catch (error) {
      streams.abandonCaptures();
      throw error;
    } finally {
      this.isRunning = wasRunning;
      chargeTo(outerBudget);
      const { input, output } = (this.selection = streams.selection);
      // At an answer or at the end, a `tell/1` or the like becomes the program's choice too, as in a toplevel.
      const hasChosen = !isPaused && (input !== this.handedOver?.input || output !== this.handedOver.output);
      if (hasChosen) this.handedOver = this.selection;
      streams.select(hasChosen ? { input, output, captures: outer.captures } : outer);
      if (this.awaited === undefined) budget.pause();
      streams.flushAll();
    }
  }

  /** Ends a query or an attempt, which may be paused or have answers left. */
  giveUp(): void {
    this.cursors.closeAll();
    if (this.selection !== undefined) this.world.streams.discard(this.selection);
    this.selection = this.handedOver = undefined;
  }

  /** An uncaught ball, as the error that users see. */
  errorOf(ball: Term, clause?: OwnClause, prefix = ""): PrologError {
    const { world } = this;
    const error = new PrologError(ball, prefix + describeBall(ball, world), [], describeClause(clause, world.sites));
    if (isStruct(ball, "error", 2) && isStruct(ball.first, "host_error", 1)) error.cause = this.hostError;
    return error;
  }

  /** As `errorOf` for a ball that has left the engine. Any other error stays as it is. */
  explain(error: unknown, prefix?: string): unknown {
    if (!(error instanceof Raised)) return error;
    const { term, clause } = ballOf(error);
    return this.errorOf(term, clause, prefix);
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
