import { Jump } from "../../transitions/search/jump.js";
import type { Strategy } from "../../transitions/rules/strategy.js";
import { strategyOf } from "../../transitions/strategies/choose.js";
import { liveContract } from "./live.js";
import { law, located, type Law } from "./verdict.js";

/** The same strategy, but it backtracks in Prolog's order, and widens by all that an attempt has read. */
export function withoutJumps(strategy: Strategy): Strategy {
  return { ...strategy, schemas: strategy.schemas.filter((schema) => schema !== Jump) };
}

/** Clear blame settles most cases, so the widening that serves without it gets a run of its own. */
export const widensEitherWay: Law = law(function* (sample, options) {
  yield liveContract(sample, options);
  yield located(
    "without jumps",
    liveContract(sample, { ...options, strategy: withoutJumps(strategyOf(options.strategy)) }),
  );
});
