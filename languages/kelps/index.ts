export { Compound } from "../../actors/values.js";
export { LimitError } from "../../machine/errors.js";
export { PrologError } from "../../machine/terms/prolog-error.js";
export type { Fault, Verdict } from "./check/check.js";
export type { Trace } from "./check/model.js";
export type { Events } from "./events.js";
export type { Execution, HostAction, StartOptions, StepOptions } from "./execution.js";
export { loadKelps, type KelpsOptions, type KelpsProgram, type RunOptions } from "./program.js";
export type { Cycle, Failure } from "./report.js";
