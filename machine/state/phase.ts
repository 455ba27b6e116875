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
export type Label =
  | "True"
  | "Rec"
  | "Seq"
  | "Alt"
  | "Loc1"
  | "Loc2"
  | "Glo"
  | "Back0"
  | "Back1"
  | "Back2"
  | "Del0"
  | "Del1"
  | "New1"
  | "New2"
  | "Redo1"
  | "Redo2"
  | "Check1"
  | "Check2"
  | "Neut0"
  | "Neut1"
  | "Succ"
  | "Call"
  | "Con"
  | "Asg"
  | "Plain"
  | "Next"
  | "Inline"
  | "If"
  | "Cut"
  | "Find"
  | "Collect"
  | "Gather"
  | "Catch"
  | "Recover"
  | "Throw";

/** A label is a step that the actor takes. A word in lower case is something that happens to it. */
export type LifeEvent =
  | Label
  | "Redo1Call"
  | "created"
  | "succeeded"
  | "restored"
  | "exhausted"
  | "neutralized"
  | "called"
  | "redone"
  | "proofUndone"
  | "reproofUndone"
  | "reinstated"
  | "deleted";

/** The phase that an event leads to. It throws `MachineError` if the event may not happen. */
export type Lifecycle = (phase: Phase, event: LifeEvent) => Phase;
