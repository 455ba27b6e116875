// The entry of reprove/react.
export { useLiveGoal, type LiveGoalState } from "./use-live-goal.js";
export { useView, type ViewResult } from "./use-view.js";
