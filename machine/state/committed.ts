import type { ReadLog } from "./read-log.js";
import type { Continuation, Proof, Result } from "./state.js";
import { push } from "./subgoal.js";

/** What a committed proof has left to do. Only those have this very list. */
const DONE = push({ kind: "success" }, undefined);

export function isCommitted({ continuation }: Result): boolean {
  return continuation.goals === DONE;
}

/** A proof without its choice points and its history. */
export function committedResult(
  proof: Proof,
  { children, made }: Pick<Continuation, "children" | "made">,
  sight: ReadLog,
): Result {
  const continuation = {
    goals: DONE,
    subst: undefined,
    neutralized: undefined,
    built: undefined,
    children,
    made,
    unpublished: undefined,
  };
  return { proof, phase: "proven", continuation, choices: undefined, sight, clues: undefined };
}
