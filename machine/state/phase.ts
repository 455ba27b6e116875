import type { Store } from "../collections/store.js";
import type { Actor } from "./actor.js";

/** An actor is active in these phases. */
export const STAGES = ["proving", "awaitingChild", "neutralizing", "restarting", "awaitingReproof", "undoing"] as const;
export const PHASES = [...STAGES, "unborn", "proven", "neutral", "failed", "retired"] as const;

/** Where one proof of an actor stands. */
export type Phase = (typeof PHASES)[number];

/** The name of a transition schema. */
export type Label = string;

/** A label is a step that the actor takes. A word in lower case, such as `neutralized`, happens to it. */
export type LifeEvent = string;

/**
 * The phase that an event leads to. It throws `MachineError` if the event may not happen. If the edge has actions, it
 * does not run them: it records them in `draft.results`, to be run after the step.
 */
export type Lifecycle = (phase: Phase, event: LifeEvent, actor?: Actor, draft?: { results: Store }) => Phase;
