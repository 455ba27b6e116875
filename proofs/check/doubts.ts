// Why a check in which no law was violated may still have shown too little.
import type { Label } from "../../machine/state/phase.js";
import type { Plan } from "./plan.js";
import type { Trial } from "./trial.js";

/** The only law that judges the changes to a given program. */
export const CONTRACT = "informed-contract";
/** A law that gives no verdict on so many cases is taken not to cover them. */
export const FAIR_TRY = 16;

/** The part of its usual verdicts that a law must give. A tight budget is expected to cost some. */
const [MOST, HALF] = [0.85, 0.5];
/** The most that a shortfall may owe to chance, for a law that is just at that bound. */
const CHANCE = 0.001;

interface Tally {
  readonly name: string;
  readonly cases: number;
  readonly verdicts: number;
  /** How many verdicts the standard machine would be expected to give. */
  readonly usual: number;
}

export function doubtsAbout(plan: Plan, trials: readonly Trial[], neverFired: readonly Label[]): string[] {
  if (trials.every(({ held }) => held === 0)) return ["no case gave a verdict"];
  const own = trials.filter(({ law }) => !plan.triesGiven(law));
  const unjudged = trials.some(({ law, held }) => law.name === CONTRACT && plan.triesGiven(law) && held === 0);
  const silent = own.filter(({ law, held, runs }) => !law.usuallyInconclusive && held === 0 && runs >= FAIR_TRY);
  const belowUsual = shortfalls(
    own.filter((trial) => !silent.includes(trial)).flatMap(usualTally),
    plan.tight ? HALF : MOST,
  );
  const belowControl = belowUsual.length > 0 ? [] : shortfalls(trials.map(controlTally), MOST);
  return [
    ...(unjudged ? [`${CONTRACT} gave no verdict, so no change was judged`] : []),
    ...silent.map(({ law }) => `${law.name} gave no verdict`),
    ...belowUsual.map(
      ({ name, cases, verdicts, usual }) =>
        `${name} left ${cases - verdicts} of ${cases} cases inconclusive, where about ${Math.round(cases - usual)} is usual`,
    ),
    ...belowControl.map(
      ({ name, cases, verdicts }) =>
        `${name} gave no verdict on ${cases - verdicts} of the ${cases} cases that the standard rules decide`,
    ),
    ...neverFired.map((label) => `the replaced schema ${label} never fired`),
  ];
}

function usualTally({ law: { name, usuallyInconclusive }, runs, held }: Trial): Tally[] {
  if (usuallyInconclusive === undefined) return [];
  return [{ name, cases: runs, verdicts: held, usual: runs * (1 - usuallyInconclusive) }];
}

function controlTally({ law: { name }, held, lost }: Trial): Tally {
  return { name, cases: held + lost, verdicts: held, usual: held + lost };
}

/** Law by law, or else all together, since a short run gives each law too few cases to tell. */
function shortfalls(tallies: readonly Tally[], part: number): Tally[] {
  const sum = (field: Exclude<keyof Tally, "name">): number => tallies.reduce((total, each) => total + each[field], 0);
  const together = { name: "the laws", cases: sum("cases"), verdicts: sum("verdicts"), usual: sum("usual") };
  const fallsShort = ({ cases, verdicts, usual }: Tally): boolean =>
    verdicts < usual * part && chanceOfSoFew(cases, verdicts / cases, (usual * part) / cases) < CHANCE;
  return (tallies.some(fallsShort) ? tallies : [together]).filter(fallsShort);
}

/** Chernoff's upper bound on the chance of so low a share of successes, in trials that succeed at the given rate. */
function chanceOfSoFew(trials: number, share: number, rate: number): number {
  const surprise = (seen: number, expected: number): number => (seen === 0 ? 0 : seen * Math.log(seen / expected));
  return Math.exp(-trials * (surprise(share, rate) + surprise(1 - share, 1 - rate)));
}
