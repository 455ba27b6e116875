import type fc from "fast-check";
import type { Case } from "../laws/case.js";
import type { NamedLaw } from "../laws/named.js";
import { inconclusive } from "../laws/verdict.js";
import { CONTRACT, FAIR_TRY, doubtsAbout } from "./doubts.js";
import { Firings } from "./firings.js";
import type { CheckOptions } from "./options.js";
import { planOf } from "./plan.js";
import { type ProgramCase, programCases } from "./program-cases.js";
import { type Thrown, throwsOf } from "./throws.js";
import { type LawReport, Trial } from "./trial.js";

export interface CheckReport {
  /** "inconclusive" means that too little was decided to say "holds", and "timeout" that cases were left. */
  readonly status: "holds" | "violated" | "inconclusive" | "timeout";
  readonly seed: number;
  /** The number of cases that were tried. */
  readonly runs: number;
  readonly seconds: number;
  readonly laws: readonly LawReport[];
  /** How many transitions each schema made. */
  readonly fired: Readonly<Record<string, number>>;
  /** Why the status is "inconclusive". Otherwise it is empty. */
  readonly doubts: readonly string[];
  /** An example of each kind of error that the given program threw. They do not affect the status. */
  readonly throws: readonly Thrown[];
}

/** Tries the laws on random programs, or on random changes to a given one. A broken law is reported, not thrown. */
export function checkLaws(options: CheckOptions = {}): CheckReport {
  const started = Date.now();
  const plan = planOf(options);
  const { seed, runs, given, machine } = plan;
  const firings = new Firings(machine);
  let done = 0;
  const settings = {
    seed,
    options: firings.options,
    shrinkingOptions: machine,
    control: plan.altered ? plan.standard : undefined,
    deadline: started + (options.timeout ?? Infinity),
    onCase(): void {
      done++;
      options.onProgress?.(done, runs);
    },
  };
  const triesGiven = plan.laws.some((law) => plan.triesGiven(law));
  const shared = triesGiven ? programCases(given!, machine.oracleSteps) : undefined;
  const trials = plan.laws.map((law) =>
    plan.triesGiven(law) ? new Trial(onGiven(law), shared!, settings) : new Trial(law, ownCases(law, given), settings),
  );

  // The laws take turns, so that a time limit leaves none untried.
  let active = trials;
  for (let batch = FAIR_TRY; active.length > 0 && done < runs && Date.now() < settings.deadline; batch *= 2) {
    for (const [i, trial] of active.entries())
      if (done < runs) trial.take(Math.min(batch, Math.ceil((runs - done) / (active.length - i))));
    // A law that does not cover the given program leaves its share to those that do.
    active = active.filter(({ law, held, failure }) => failure === undefined && (held > 0 || !plan.triesGiven(law)));
  }

  const laws = trials.map((trial) => trial.report());
  const ending = laws.some(({ failure }) => failure)
    ? "violated"
    : active.length > 0 && done < runs
      ? "timeout"
      : undefined;
  const doubts = ending === undefined ? doubtsAbout(plan, trials, firings.neverFired()) : [];
  const status = ending ?? (doubts.length > 0 ? "inconclusive" : "holds");
  const throws = triesGiven ? throwsOf(given!, plan.standard, { seed, runs, deadline: settings.deadline }) : [];
  const seconds = (Date.now() - started) / 1000;
  return { status, seed, runs: done, seconds, laws, fired: firings.counts(), doubts, throws };
}

/** What a case of the given goal leaves out, it takes from the given program and inputs. */
function ownCases(law: NamedLaw, given: Case | undefined): fc.Arbitrary<Case> {
  if (given === undefined) return law.cases();
  const { program, goal } = given;
  return law.cases().map((sample) => ({ ...((sample.goal ?? goal) === goal ? given : { program }), ...sample }));
}

/** To refuse a goal that has no answer keeps the contract, but tells its author nothing. */
function onGiven(law: NamedLaw): NamedLaw {
  if (law.name !== CONTRACT) return law;
  return {
    ...law,
    check(sample, options) {
      const verdict = law.check(sample, options);
      if (verdict.status !== "holds" || (sample as ProgramCase).opens) return verdict;
      return inconclusive("the goal has no answer with the inputs that were tried, so no change was made");
    },
  };
}
