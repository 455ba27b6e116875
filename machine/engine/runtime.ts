import type { Budget } from "../budget.js";
import type { Term } from "../terms/term.js";
import type { ClauseTable, Cursor, Viewer } from "../program/clause-table.js";
import type { Procedure } from "../program/procedure.js";
import type { Features } from "../program/reach.js";
import type { World } from "../program/world.js";
import type { Topic } from "../state/variable.js";
import { Engine } from "./engine.js";

/** What one query or live goal lends to the engines that work for it. */
export class Runtime {
  /** Whether the caller can wait: for a promise, or for the event loop to turn. */
  canWait = false;
  /** What a paused engine is waiting for. The caller awaits it and clears it. */
  awaited: Promise<unknown> | undefined = undefined;
  /** What the goal's own text mentions. */
  mentioned: Features = 0;
  /** The last exception that a host predicate threw. */
  hostError: unknown = undefined;
  /** The calls that it has made to sources, by their text. */
  readonly sourceCalls = new Map<string, Topic>();
  private lastTopicId = -1;
  private spare: Engine | undefined = undefined;

  constructor(
    readonly world: World,
    public budget: Budget,
  ) {}

  clausesOf(procedure: Procedure): ClauseTable {
    return procedure.clauses;
  }

  /** The clauses that a call may match. */
  select(procedure: Procedure, args: readonly Term[], viewer: Viewer): Cursor | undefined {
    return this.clausesOf(procedure).select(args, viewer);
  }

  /** Below zero, so that no variable has the same id. */
  newTopicId(): number {
    return --this.lastTopicId;
  }

  /** A live goal puts the topic on its board, so that actors can depend on it. */
  enrol(_topic: Topic): void {}

  /** Throws unless the goal may change the database or other lasting state. */
  checkMayModify(_what: Term): void {}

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
