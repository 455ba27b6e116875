// The entry of reprove/react.
export { useLiveGoal, type LiveGoalState } from "./use-live-goal.js";
export { useView } from "./use-view.js";
export type { ViewResult } from "./view-lease.js";
