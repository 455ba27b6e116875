// Cases for the laws about one run of the machine.
import fc from "fast-check";
import type { Case } from "../laws/case.js";
import { solve } from "../oracle/sld.js";
import { prologCases, reachedBy } from "./cases.js";
import { controlCases } from "./controls.js";
import { knots } from "./knots.js";
import { pureGoals, purePrograms, pureSubgoals } from "./programs.js";
import { weighted } from "./weighted.js";

/** They shrink to the default choices. */
const choiceSeeds = weighted<number | undefined>([1, fc.constant(undefined)], [3, fc.nat()]);

/** A pure program, a goal whose actors tend to disagree, and the machine's choices. */
export function runCases(): fc.Arbitrary<Case> {
  const loose = fc.record({ goal: pureGoals(), program: purePrograms() });
  return withChoices(weighted<Case>([1, loose], [1, knots()])).map(trimmed);
}

/** The cases, each with a seed for the machine's choices. */
export function withChoices(cases: fc.Arbitrary<Case>): fc.Arbitrary<Case> {
  return fc.noBias(fc.tuple(cases, choiceSeeds)).map(([sample, choices]) => ({ ...sample, choices }));
}

/** As `runCases`, with one to three actors that are proven before the goal starts. */
export function initCases(): fc.Arbitrary<Case> {
  const init = fc.array(pureSubgoals(), { minLength: 1, maxLength: 3 });
  const goal = weighted([1, pureSubgoals()], [1, pureGoals()]);
  return fc
    .noBias(fc.record({ goal, init, program: purePrograms(), choices: choiceSeeds }))
    .filter((sample) => solve(sample.program, sample.init.join(", "), 500).solutions.length > 0)
    .map(trimmed);
}

/** Programs with cut, negation, `catch/3` and arithmetic, and no `@`. */
export function loneActorCases(): fc.Arbitrary<Case> {
  const bare = (text: string): string => text.replaceAll("@", "");
  return fc
    .oneof(prologCases(), controlCases(), controlCases())
    .map(({ program, goal, inputs }) => ({ program: bare(program), goal: bare(goal), inputs }));
}

function trimmed(sample: Case): Case {
  return { ...sample, program: reachedBy([sample.goal, ...(sample.init ?? [])].join(", "), sample.program) };
}
