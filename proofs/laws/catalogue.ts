import fc from "fast-check";
import { prologCases, pureCases } from "../arbitraries/cases.js";
import { dataflowCases } from "../arbitraries/dataflows.js";
import { initCases, loneActorCases, runCases } from "../arbitraries/runs.js";
import { type Case, under } from "./case.js";
import { type CountedCase, provesOnlyReaders } from "./counts.js";
import { activeNeverNeutralized, backtrackingRestores, noDeadlock } from "./invariants.js";
import { liveContract } from "./live.js";
import { loneActorIsSld } from "./lone-actor.js";
import type { NamedLaw } from "./named.js";
import { assignmentIsEquality, paperComplete, paperSound } from "./propositions.js";
import { queryInOrder } from "./queries.js";
import { inconclusive } from "./verdict.js";

export type { NamedLaw };

export const laws: readonly NamedLaw[] = [
  {
    name: "soundness",
    statement: "Proposition 1. Every answer is an instance of an SLD answer to Init and the goal together.",
    usuallyInconclusive: 0.05,
    cases: initCases,
    check: paperSound,
  },
  {
    name: "completeness",
    statement: "Proposition 2. If Init and the goal together have an SLD answer, then a run that ends finds an answer.",
    usuallyInconclusive: 0.07,
    cases: initCases,
    check: paperComplete,
  },
  {
    name: "no-deadlock",
    statement:
      "Until the run ends, exactly one actor can move, and every other active actor waits for the one it invoked.",
    usuallyInconclusive: 0.07,
    cases: runCases,
    check: noDeadlock,
  },
  {
    name: "active-never-neutralized",
    statement: "No step picks an active actor to be neutralized.",
    usuallyInconclusive: 0.06,
    cases: runCases,
    check: activeNeverNeutralized,
  },
  {
    name: "one-actor-is-sld",
    statement: "A goal that starts no second actor gives exactly the SLD answers, in their order.",
    usuallyInconclusive: 0.21,
    cases: loneActorCases,
    check: loneActorIsSld,
  },
  {
    name: "backtracking-restores",
    statement: "On taking an alternative, the actors, their phases and their values are as they were when it was left.",
    usuallyInconclusive: 0.07,
    cases: runCases,
    check: backtrackingRestores,
  },
  {
    name: "assignment-is-equality",
    statement: "With := read as =, each answer is an instance of an SLD answer, and each SLD answer of some answer.",
    usuallyInconclusive: 0.06,
    cases: () => runCases().filter(({ program, goal }) => (program + goal).includes(":=")),
    check: assignmentIsEquality,
  },
  {
    name: "informed-contract",
    statement: "After every change a live goal is sound, complete and atomic, and reports exactly what changed.",
    usuallyInconclusive: 0.16,
    cases: () => fc.oneof(prologCases(), pureCases()),
    check: (sample, options) => liveContract(sample, under("informed", options)),
  },
  {
    name: "informed-locality",
    statement: "A change that needs no widening proves exactly the actors whose reads changed, once each, in order.",
    usuallyInconclusive: 0,
    cases: dataflowCases,
    check: (sample, options) =>
      isCounted(sample)
        ? provesOnlyReaders(sample, under("informed", options))
        : inconclusive("the case does not say which actors each change concerns"),
  },
  {
    name: "informed-order",
    statement: "A query with no := gives exactly the SLD answers, in their order, however many actors it starts.",
    usuallyInconclusive: 0.39,
    cases: prologCases,
    check: (sample, options) => queryInOrder(sample, under("informed", options)),
  },
];

function isCounted(sample: Case): sample is CountedCase {
  return "ticks" in sample;
}
