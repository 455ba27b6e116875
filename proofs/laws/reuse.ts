import { Read } from "../../machine/state/read-log.js";
import { strategyOf } from "../../transitions/strategies/choose.js";
import { follow } from "./follow.js";
import { liveContract } from "./live.js";
import { type Law, law } from "./verdict.js";
import type { Watcher } from "./walk.js";
import { withoutJumps } from "./widening.js";

/** The contract, and the one rule about kept children that no answer shows. */
export const keepsSafely: Law = law(function* (sample, options) {
  yield liveContract(sample, options);
  // Without jumps, every actor that is freed is freed outright.
  yield* follow(sample, { ...options, strategy: withoutJumps(strategyOf(options.strategy)) }, { step });
});

const step: Watcher = ({ running: { proof } }, { label }) => {
  const freed = proof.cause !== undefined && !(proof.cause instanceof Read);
  return label === "Keep" && freed ? `${proof.actor.name} was freed outright, and keeps a child` : undefined;
};
