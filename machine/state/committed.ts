import { pack, unpack, type List, type Packed } from "../collections/list.js";
import type { Term } from "../terms/term.js";
import type { Actor } from "./actor.js";
import type { Position } from "./position.js";
import { Read, ReadLog } from "./read-log.js";
import type { Continuation, Proof, Result } from "./state.js";
import { push, type Goals } from "./subgoal.js";
import type { Binding, Variable } from "./variable.js";

const DONE = push({ kind: "success" }, undefined);

/**
 * A proof without its choice points and its history. A live goal keeps one for each actor, so it is its own proof and
 * continuation, what is the same in all of them takes no room, and its lists and its log are made when they are asked for.
 */
export class CommittedResult implements Result, Proof, Continuation {
  declare readonly invoker: undefined;
  declare readonly earlier: undefined;
  declare readonly cause: undefined;
  declare readonly recalled: undefined;
  declare readonly choices: undefined;
  declare readonly clues: undefined;
  declare readonly subst: undefined;
  declare readonly neutralized: undefined;
  declare readonly built: undefined;
  declare readonly unpublished: undefined;

  readonly position: Position;
  private readonly packedChildren: Packed<Actor>;
  private readonly packedMade: Packed<Binding>;
  private readonly chose: boolean;
  // The latest two reads, where they are first looks at `position`. Most proofs have few more.
  private readonly lastVariable: Variable | undefined = undefined;
  private readonly lastSeen: Term | undefined = undefined;
  private readonly priorVariable: Variable | undefined = undefined;
  private readonly priorSeen: Term | undefined = undefined;
  /** The reads before those, or the whole log if it has an index. */
  private readonly older: Read | ReadLog | undefined;

  constructor(children: List<Actor>, made: List<Binding>, log: ReadLog, chose: boolean) {
    let read = log.latest;
    // Any position of the proof will do from now on, so it shares that of a read.
    const position = (this.position = read?.position ?? log.position);
    this.packedChildren = pack(children);
    this.packedMade = pack(made);
    this.chose = chose || log.chose;
    if (log.isIndexed) {
      this.older = log.withoutHistory(position, this.chose);
      return;
    }
    if (isFirstLookAt(position, read)) {
      this.lastVariable = read!.variable;
      this.lastSeen = read!.seen;
      read = read!.previous;
    }
    if (isFirstLookAt(position, read)) {
      this.priorVariable = read!.variable;
      this.priorSeen = read!.seen;
      read = read!.previous;
    }
    this.older = read;
  }

  get children(): List<Actor> {
    return unpack(this.packedChildren);
  }

  get made(): List<Binding> {
    return unpack(this.packedMade);
  }

  get sight(): ReadLog {
    const { position, older, priorVariable, lastVariable } = this;
    if (older instanceof ReadLog) return older;
    const prior = priorVariable ? new Read(priorVariable, this.priorSeen!, position, older, undefined) : older;
    const last = lastVariable ? new Read(lastVariable, this.lastSeen!, position, prior, undefined) : prior;
    return ReadLog.at(position, last, this.chose);
  }

  get proof(): Proof {
    return this;
  }

  get continuation(): Continuation {
    return this;
  }

  get actor(): Actor {
    return this.position.actor;
  }

  get phase(): "proven" {
    return "proven";
  }

  get goals(): Goals {
    return DONE;
  }
}

function isFirstLookAt(position: Position, read: Read | undefined): boolean {
  return read !== undefined && read.position === position && read.repeats === undefined;
}

/** Some position in the proof. It spares a committed one the making of its log. */
export function positionIn(result: Result): Position {
  return result instanceof CommittedResult ? result.position : result.sight.position;
}

/** Only a committed proof has this very list of goals. */
export function isCommitted({ continuation }: Result): boolean {
  return continuation.goals === DONE;
}
