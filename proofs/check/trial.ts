import fc from "fast-check";
import { type Case, type LawOptions, isInformed } from "../laws/case.js";
import type { NamedLaw } from "../laws/named.js";
import { showError } from "../laws/show.js";
import { type Verdict, violated } from "../laws/verdict.js";
import { isStandard } from "./plan.js";

export interface Failure {
  /** The smallest case found. */
  readonly sample: Case;
  readonly message: string;
  /** How many cases the law takes to meet it, from the same seed. */
  readonly runs: number;
  /** For a law of the caller's own, the strategy that it was given. The catalogue's laws choose theirs. */
  readonly strategy?: "informed" | "paper";
}

export interface LawReport {
  readonly law: string;
  readonly held: number;
  readonly inconclusive: number;
  /** Why the first inconclusive case was so. */
  readonly reason?: string;
  readonly failure?: Failure;
}

export interface TrialSettings {
  readonly seed: number;
  readonly options: LawOptions;
  /** For the same machine, with no counter. */
  readonly shrinkingOptions: LawOptions;
  /** The standard rules, if the machine is an altered one. They show which cases could have had a verdict. */
  readonly control: LawOptions | undefined;
  /** As `Date.now()` gives it. */
  readonly deadline: number;
  readonly onCase: () => void;
}

/** One law's stream of cases, taken a batch at a time. The stream depends on the seed and the law's name alone. */
export class Trial {
  held = 0;
  inconclusive = 0;
  /** The inconclusive cases on which the law holds for the control. */
  lost = 0;
  failure: Failure | undefined;
  private reason: string | undefined;

  constructor(
    readonly law: NamedLaw,
    private readonly cases: fc.Arbitrary<Case>,
    private readonly settings: TrialSettings,
  ) {}

  get runs(): number {
    return this.failure?.runs ?? this.held + this.inconclusive;
  }

  /** Stops early at the deadline, or at a failure, which it shrinks. */
  take(count: number): void {
    const { seed, deadline } = this.settings;
    const { errorInstance } = fc.check(
      fc.property(this.cases, (sample) => (this.failure === undefined ? this.tally(sample) : this.shrink(sample))),
      {
        seed: salted(seed, this.law.name),
        path: String(this.runs),
        numRuns: count,
        ...(deadline < Infinity && { interruptAfterTimeLimit: deadline - Date.now() }),
      },
    );
    // Whatever a law throws is a verdict, so this came from the caller's own listener.
    if (errorInstance instanceof Error && this.failure === undefined) throw errorInstance;
  }

  report(): LawReport {
    const { held, inconclusive, reason, failure } = this;
    return { law: this.law.name, held, inconclusive, ...(reason && { reason }), ...(failure && { failure }) };
  }

  private tally(sample: Case): boolean {
    const verdict = this.judge(sample, this.settings.options);
    if (verdict.status === "holds") this.held++;
    else if (verdict.status === "violated") this.fail(sample, verdict.message, this.runs + 1);
    else {
      this.inconclusive++;
      this.reason ??= verdict.message;
      const { control } = this.settings;
      if (control !== undefined && this.judge(sample, control).status === "holds") this.lost++;
    }
    this.settings.onCase();
    return verdict.status !== "violated";
  }

  private shrink(sample: Case): boolean {
    const verdict = this.judge(sample, this.settings.shrinkingOptions);
    if (verdict.status === "violated") this.fail(sample, verdict.message, this.runs);
    return verdict.status !== "violated";
  }

  private fail(sample: Case, message: string, runs: number): void {
    const strategy = isInformed(this.settings.options) ? "informed" : "paper";
    this.failure = { sample, message, runs, ...(!isStandard(this.law) && { strategy }) };
  }

  private judge(sample: Case, options: LawOptions): Verdict {
    try {
      return this.law.check(sample, options);
    } catch (error) {
      return violated(`it threw ${showError(error)}`);
    }
  }
}

/** Laws that share an arbitrary must not be tried on the same cases. */
function salted(seed: number, name: string): number {
  let hash = seed;
  for (let i = 0; i < name.length; i++) hash = Math.imul(hash ^ name.charCodeAt(i), 0x01000193);
  return hash;
}
