import type fc from "fast-check";
import type { Case } from "../laws/case.js";
import type { NamedLaw } from "../laws/named.js";
import { inconclusive } from "../laws/verdict.js";
import { Firings } from "./firings.js";
import { type CheckOptions, type Plan, planOf } from "./plan.js";
import { type ProgramCase, programCases } from "./program-cases.js";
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
}

/** The only law that judges the changes to a given program. */
export const CONTRACT = "informed-contract";
const FIRST_BATCH = 16;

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
    deadline: started + (options.timeout ?? Infinity),
    onCase(): void {
      done++;
      options.onProgress?.(done, runs);
    },
  };
  const shared: fc.Arbitrary<Case> | undefined = given && programCases(given, machine.oracleSteps);
  const trials = plan.laws.map((law) => new Trial(given ? onGiven(law) : law, shared ?? law.cases(), settings));

  // The laws take turns, so that a time limit leaves none untried.
  let active = trials;
  for (let batch = FIRST_BATCH; active.length > 0 && done < runs && Date.now() < settings.deadline; batch *= 2) {
    for (const [i, trial] of active.entries())
      if (done < runs) trial.take(Math.min(batch, Math.ceil((runs - done) / (active.length - i))));
    // A law that does not cover the given program leaves its share to those that do.
    active = active.filter((trial) => trial.failure === undefined && (given === undefined || trial.held > 0));
  }

  const laws = trials.map((trial) => trial.report());
  const status = statusOf(plan, laws, active.length > 0 && done < runs);
  return { status, seed, runs: done, seconds: (Date.now() - started) / 1000, laws, fired: firings.counts() };
}

function statusOf({ given }: Plan, laws: readonly LawReport[], unfinished: boolean): CheckReport["status"] {
  if (laws.some(({ failure }) => failure !== undefined)) return "violated";
  if (unfinished) return "timeout";
  const unjudged = given !== undefined && laws.some(({ law, held }) => law === CONTRACT && held === 0);
  return unjudged || laws.every(({ held }) => held === 0) ? "inconclusive" : "holds";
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
