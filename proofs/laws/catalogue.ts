import fc from "fast-check";
import { aliasCases } from "../arbitraries/aliases.js";
import {
  constraintCases,
  overrideCases,
  prologCases,
  pureCases,
  puzzleCases,
  refusalCases,
  searchCases,
} from "../arbitraries/cases.js";
import { clashes } from "../arbitraries/clashes.js";
import { controlCases, liveControlCases } from "../arbitraries/controls.js";
import { dataflowCases } from "../arbitraries/dataflows.js";
import { familyCases } from "../arbitraries/families.js";
import { crowdedCases, recursiveCases } from "../arbitraries/recursive-cases.js";
import { linWebCases, liveLinWebCases } from "../arbitraries/linweb.js";
import { initCases, loneActorCases, runCases, withChoices } from "../arbitraries/runs.js";
import { siblingCases } from "../arbitraries/siblings.js";
import { weighted } from "../arbitraries/weighted.js";
import { wishCases } from "../arbitraries/wishes.js";
import { assignmentActsAtOnce, overridesOnlyWhatItMay } from "./assignment.js";
import { type Case, type LawOptions, under } from "./case.js";
import { type CountedCase, provesOnlyReaders } from "./counts.js";
import { oneSchemaApplies } from "./determinism.js";
import { activeNeverNeutralized, backtrackingRestores, noDeadlock } from "./invariants.js";
import { nothingLeftOver } from "./leftovers.js";
import { liveContract } from "./live.js";
import { loneActorIsSld } from "./lone-actor.js";
import type { NamedLaw } from "./named.js";
import { neutralizesByDefinition3 } from "./neutralizing.js";
import { assignmentIsEquality, paperComplete, paperSound } from "./propositions.js";
import { queryInOrder } from "./queries.js";
import { groundsSuffice, refusalIsCheap } from "./refusals.js";
import { keepsSafely } from "./reuse.js";
import { sweepsInOrder } from "./sweep.js";
import { deltasAddUp } from "./tables/deltas.js";
import { widensEitherWay } from "./widening.js";
import { noTableLeft } from "./tables/leftovers.js";
import { workIsLocal } from "./tables/locality.js";
import { rowsAsFromScratch } from "./tables/rows.js";
import { type Law, type Verdict, inconclusive } from "./verdict.js";
import { alsoInSmallSteps } from "./watch.js";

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
    usuallyInconclusive: 0.06,
    cases: initCases,
    check: paperComplete,
  },
  {
    name: "no-deadlock",
    statement:
      "Until the run ends, exactly one actor can move, and every other active actor waits for the one it invoked.",
    usuallyInconclusive: 0.04,
    cases: runCases,
    check: noDeadlock,
  },
  {
    name: "active-never-neutralized",
    statement: "No step picks an active actor to be neutralized.",
    usuallyInconclusive: 0.04,
    cases: runCases,
    check: activeNeverNeutralized,
  },
  {
    name: "one-actor-is-sld",
    statement: "A goal that starts no second actor gives exactly the SLD answers, in their order.",
    usuallyInconclusive: 0.01,
    cases: loneActorCases,
    check: loneActorIsSld,
  },
  {
    name: "backtracking-restores",
    statement: "On taking an alternative, the actors, their phases and their values are as they were when it was left.",
    usuallyInconclusive: 0.02,
    cases: () => weighted([3, runCases()], [1, controlCases()]),
    check: backtrackingRestores,
  },
  {
    name: "assignment-is-equality",
    statement: "With := read as =, each answer is an instance of an SLD answer, and each SLD answer of some answer.",
    usuallyInconclusive: 0.04,
    cases: assigningCases,
    check: assignmentIsEquality,
  },
  {
    name: "assignment-acts-at-once",
    statement: "An actor goes on from := only after those that disagree with it have been proved again.",
    usuallyInconclusive: 0.09,
    cases: () => fc.oneof(assigningCases(), pureCases()),
    check: assignmentActsAtOnce,
  },
  {
    name: "definition-3",
    statement: "Check neutralizes a set that meets all three conditions of Definition 3, and fails only if none does.",
    usuallyInconclusive: 0.09,
    cases: () =>
      fc.oneof(runCases(), initCases(), withChoices(pureCases()), withChoices(clashes()), withChoices(clashes())),
    check: neutralizesByDefinition3,
  },
  {
    name: "one-schema-applies",
    statement:
      "Given the choices, exactly one schema applies. The others return the state, but for the reads they keep.",
    usuallyInconclusive: 0.08,
    cases: () => fc.oneof(runCases(), controlCases(), liveCases()),
    check: oneSchemaApplies,
  },
  {
    name: "live-soundness",
    statement: "After every change a live goal is sound and atomic, and reports exactly what changed.",
    usuallyInconclusive: 0.01,
    cases: pureCases,
    check: (sample, options) => liveContract(sample, under("paper", options)),
  },
  {
    name: "nothing-left-over",
    statement: "Between changes a live goal holds its present proof, and no choice point, old proof or retired actor.",
    usuallyInconclusive: 0.13,
    cases: () => weighted([3, liveCases()], [1, siblingCases()]),
    check: nothingLeftOver,
  },
  {
    name: "informed-contract",
    statement: "After every change a live goal is sound, complete and atomic, and reports exactly what changed.",
    usuallyInconclusive: 0.13,
    cases: liveCases,
    check: informed(liveContract),
  },
  {
    name: "informed-locality",
    statement: "A change that needs no widening proves exactly the actors whose reads changed, once each, in order.",
    usuallyInconclusive: 0,
    cases: dataflowCases,
    check: informed(asPredicted),
  },
  {
    name: "informed-order",
    statement: "A query with no := gives exactly the SLD answers, in their order, however many actors it starts.",
    usuallyInconclusive: 0.05,
    cases: () => fc.oneof(prologCases(), controlCases()),
    check: informed(queryInOrder),
  },
  {
    name: "informed-reads",
    statement: "A change reaches each actor that looked at the variable, even on a branch that failed or was cut away.",
    usuallyInconclusive: 0.15,
    cases: liveControlCases,
    check: informed(liveContract),
  },
  {
    name: "informed-widening",
    statement: "A change that needs an earlier actor to choose again is accepted, with a sound answer.",
    usuallyInconclusive: 0.04,
    cases: puzzleCases,
    check: informed(widensEitherWay),
  },
  {
    name: "informed-search",
    statement: "To jump over a choice, or to fail where the same has failed before, never loses the last answer.",
    usuallyInconclusive: 0.05,
    cases: searchCases,
    check: informed(liveContract),
  },
  {
    name: "informed-constraints",
    statement:
      "A constraint that one actor posts holds for every later actor, and goes when its actor is proved again.",
    usuallyInconclusive: 0.09,
    cases: constraintCases,
    check: informed(liveContract),
  },
  {
    name: "informed-grounds",
    statement: "With just the inputs that a refusal names, and the same facts, a pure goal has no answer.",
    usuallyInconclusive: 0.05,
    cases: refusalCases,
    check: informed(groundsSuffice),
  },
  {
    name: "informed-refusal-cost",
    statement: "A refusal takes at most 16 times the oracle's steps, plus 100 for each actor, plus 2,500.",
    usuallyInconclusive: 0,
    cases: refusalCases,
    check: informed(refusalIsCheap),
  },
  {
    name: "informed-sweep",
    statement:
      "A change takes the actors in program order, and leaves no read behind that would now see something else.",
    usuallyInconclusive: 0.12,
    cases: () => fc.oneof(prologCases(), overrideCases(), siblingCases()),
    check: informed(sweepsInOrder),
  },
  {
    name: "informed-override",
    statement: ":= is = where that succeeds. It overrules no input, no active actor and no ancestor of one.",
    usuallyInconclusive: 0.12,
    cases: overrideCases,
    check: informed(overridesOnlyWhatItMay),
  },
  {
    name: "informed-withdrawal",
    statement: "Earlier actors follow an override before := succeeds, and choose again when it is withdrawn.",
    usuallyInconclusive: 0.04,
    cases: wishCases,
    check: informed(asPredicted),
  },
  {
    name: "informed-keeping",
    statement: "A parent that is proved again keeps each child whose goal is the same and whose reads still hold.",
    usuallyInconclusive: 0,
    cases: familyCases,
    check: informed(asPredicted),
  },
  {
    name: "informed-reuse",
    statement: "To keep a child never gives a wrong answer, and never loses one. An actor freed outright keeps none.",
    usuallyInconclusive: 0.01,
    cases: siblingCases,
    check: informed(keepsSafely),
  },
  {
    name: "informed-aliases",
    statement: "A change reaches the readers of every alias of a variable, and no actor that only passed it on.",
    usuallyInconclusive: 0,
    cases: aliasCases,
    check: informed(asPredicted),
  },
  {
    name: "informed-formulas",
    statement: "A query with LinWeb's choices, assumptions and quantifiers gives the oracle's answers, in their order.",
    usuallyInconclusive: 0.02,
    cases: linWebCases,
    check: informed(queryInOrder),
  },
  {
    name: "informed-assumptions",
    statement: "An actor that is proved again has the assumptions that it had, and makes LinWeb's choices anew.",
    usuallyInconclusive: 0.11,
    cases: liveLinWebCases,
    check: informed(liveContract),
  },
  {
    name: "table-rows",
    statement: "After every change, the views, the queries and the goal's answer equal an evaluation from scratch.",
    usuallyInconclusive: 0.07,
    cases: recursiveCases,
    check: informed(rowsAsFromScratch),
  },
  {
    name: "table-deltas",
    statement: "A view's deltas add up to its rows, and nobody hears of a change that was not accepted.",
    usuallyInconclusive: 0.03,
    cases: recursiveCases,
    check: (sample, options) => deltasAddUp(sample, under("informed", options)),
  },
  {
    name: "table-locality",
    statement: "Unrelated facts, views and actors add no derivation and no proof to the work of a change.",
    usuallyInconclusive: 0.02,
    cases: crowdedCases,
    check: (sample, options) => workIsLocal(sample, under("informed", options)),
  },
  {
    name: "table-leftovers",
    statement: "Once the last view or actor that reads a table has gone, no derivation is left.",
    usuallyInconclusive: 0.04,
    cases: recursiveCases,
    check: (sample, options) => noTableLeft(sample, under("informed", options)),
  },
];

function liveCases(): fc.Arbitrary<Case> {
  return fc.oneof(prologCases(), pureCases());
}

function assigningCases(): fc.Arbitrary<Case> {
  return runCases().filter(({ program, goal }) => (program + goal).includes(":="));
}

function informed(check: Law): Law {
  return alsoInSmallSteps((sample, options = {}) => check(sample, under("informed", options)));
}

function asPredicted(sample: Case, options?: LawOptions): Verdict {
  if (isCounted(sample)) return provesOnlyReaders(sample, options);
  return inconclusive("the case does not say which actors each change concerns");
}

function isCounted(sample: Case): sample is CountedCase {
  return "ticks" in sample;
}
