export type { Limits } from "../machine/budget.js";
export { HaltError, LimitError, MachineError, PrologError, type Diagnostic } from "../machine/errors.js";
export type { Source } from "../machine/program/consult.js";
export type { Files, Host } from "../machine/program/host.js";
export type { Actor } from "../machine/state/actor.js";
export type { Transition } from "../machine/state/draft.js";
export type { Label, Phase } from "../machine/state/phase.js";
export type { State } from "../machine/state/state.js";
export { Float, Struct, Var, type Term } from "../machine/terms/term.js";
export type { Choices, Conflict } from "../transitions/choices.js";
export type { Answer } from "./answer.js";
export type { HostPredicate } from "./host-predicates.js";
export type { ActorSnapshot, StepEvent } from "./inspector.js";
export { lifecycleChart } from "./lifecycle.js";
export { parseChange } from "./live/change-text.js";
export type { Change } from "./live/change.js";
export type { Listener, LiveGoal, Subscription } from "./live/live-goal.js";
export { NoAnswerError, type Refusal } from "./live/refusal.js";
export type { Reason, Report } from "./live/report.js";
export type { Retry, Stale } from "./live/staleness.js";
export type { SteppedMachine as Machine } from "./machine.js";
export {
  load,
  type LiveOptions,
  type LoadOptions,
  type MachineOptions,
  type Program,
  type QueryOptions,
} from "./program.js";
export type { Query } from "./query.js";
export { SourceError, type SourceFunction } from "./sources.js";
export { Compound, Unbound, type Value } from "./values.js";
