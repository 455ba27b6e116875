import { FAILING } from "../../machine/state/subgoal.js";
import type { Narration } from "./schema.js";

/** For a step that solves a subgoal, or finds that it fails. */
export function solving(step: Narration): string {
  return (
    step.subject() + (step.after.continuation.goals === FAILING ? " fails" : step.bindings(step.before.unpublished))
  );
}

/** For a step that does something to another actor. */
export function acting(verb: string): (step: Narration) => string {
  return (step) => `${verb} ${step.object()}`;
}
