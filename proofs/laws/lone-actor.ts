import { type LawOptions, under } from "./case.js";
import { queryInOrder } from "./queries.js";
import { inconclusive, type Law } from "./verdict.js";
import { wholeGoal } from "./walk.js";

/** It runs in small steps unless told otherwise, so that the schemas do the work and not the compiler. */
export const loneActorIsSld: Law = (sample, options = {}) => {
  let alone = true;
  const onTransition: LawOptions["onTransition"] = (transition, before) => {
    alone &&= transition.label !== "New1" && transition.label !== "New2";
    options.onTransition?.(transition, before);
  };
  const verdict = queryInOrder(
    { ...sample, goal: wholeGoal(sample) },
    { bigSteps: false, ...under("paper", options), onTransition },
  );
  return alone ? verdict : inconclusive("the goal starts a second actor");
};
