import type { Order } from "../cycle/order.js";
import { TimedPass } from "./acting.js";
import { evaluateAntecedents, evaluateGoals } from "./observing.js";

/** The cycle of slides 31 to 33, in which only their times order a rule's literals. */
export const BY_TIMES: Order = {
  antecedents: evaluateAntecedents,
  goals: evaluateGoals,
  pass: (...parts) => new TimedPass(...parts),
};
