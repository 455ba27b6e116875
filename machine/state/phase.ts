/** Where one proof of an actor stands. The first six are the stages of an active actor. */
export type Phase =
  | "proving"
  | "awaitingChild"
  | "neutralizing"
  | "restarting"
  | "awaitingReproof"
  | "undoing"
  | "unborn"
  | "proven"
  | "neutral"
  | "failed"
  | "retired";

/** The name of a transition schema. */
export type Label = string;

/** A label is a step that the actor takes. A word in lower case, such as `neutralized`, happens to it. */
export type LifeEvent = string;

/** The phase that an event leads to. It throws `MachineError` if the event may not happen. */
export type Lifecycle = (phase: Phase, event: LifeEvent) => Phase;
