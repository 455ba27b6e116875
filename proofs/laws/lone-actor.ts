import { schemas, type Schemas } from "../../transitions/strategies/catalogue.js";
import { under } from "./case.js";
import { queryInOrder } from "./queries.js";
import { inconclusive, type Law } from "./verdict.js";
import { wholeGoal } from "./walk.js";

/** It runs in small steps unless told otherwise, so that the schemas do the work and not the compiler. */
export const loneActorIsSld: Law = (sample, options = {}) => {
  let alone = true;
  const New1: Schemas["New1"] = (state, subgoal, rules) => {
    alone = false;
    return (options.schemas?.New1 ?? schemas.New1)(state, subgoal, rules);
  };
  const verdict = queryInOrder(
    { ...sample, goal: wholeGoal(sample) },
    { bigSteps: false, ...under("paper", options), schemas: { ...options.schemas, New1 } },
  );
  return alone ? verdict : inconclusive("the goal starts a second actor");
};
