import type { List } from "../collections/list.js";
import type { Actor } from "./actor.js";
import type { ReadLog } from "./read-log.js";
import type { Continuation, Proof, Result } from "./state.js";
import { push, type Goals } from "./subgoal.js";
import type { Binding } from "./variable.js";

const DONE = push({ kind: "success" }, undefined);

/**
 * A proof without its choice points and its history. A live goal keeps one for each actor, so it is its own proof and
 * continuation, and what is the same in all of them takes no room.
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

  constructor(
    readonly children: List<Actor>,
    readonly made: List<Binding>,
    readonly sight: ReadLog,
  ) {}

  get proof(): Proof {
    return this;
  }

  get continuation(): Continuation {
    return this;
  }

  get actor(): Actor {
    return this.sight.position.actor;
  }

  get phase(): "proven" {
    return "proven";
  }

  get goals(): Goals {
    return DONE;
  }
}

/** Only a committed proof has this very list of goals. */
export function isCommitted({ continuation }: Result): boolean {
  return continuation.goals === DONE;
}
