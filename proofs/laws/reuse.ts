import { Read } from "../../machine/state/read-log.js";
import { follow } from "./follow.js";
import { liveContract } from "./live.js";
import { type Law, law } from "./verdict.js";
import type { Watcher } from "./walk.js";

/** The contract, and the one rule about kept children that no answer shows. */
export const keepsSafely: Law = law(function* (sample, options) {
  yield liveContract(sample, options);
  yield* follow(sample, options, { step });
});

const step: Watcher = ({ running: { proof } }, { label }) => {
  const freed = proof.cause !== undefined && !(proof.cause instanceof Read) && proof.cause.isSpared !== true;
  return label === "Keep" && freed ? `${proof.actor.name} was freed outright, and keeps a child` : undefined;
};
