export { DEFAULT_MAX_STEPS, type Blackboard, type ChangeOptions } from "./blackboard.js";
export type { Change } from "./change.js";
export { load, loadAsync, type TheoryOptions } from "./load.js";
export type { Report } from "./report.js";
export type { Statistics } from "./run/scheduler.js";
