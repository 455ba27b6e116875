import type { Store } from "../collections/store.js";
import type { Actor } from "./actor.js";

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

/**
 * The phase that an event leads to. It throws `MachineError` if the event may not happen. What else the chart wants
 * done is no business of a schema's, so it only leaves a note of that in the draft's results.
 */
export type Lifecycle = (phase: Phase, event: LifeEvent, actor?: Actor, draft?: { results: Store }) => Phase;
