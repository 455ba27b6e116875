import fc from "fast-check";
import type { Case, LawOptions } from "../laws/case.js";
import type { NamedLaw } from "../laws/named.js";
import { showError } from "../laws/show.js";
import { type Verdict, violated } from "../laws/verdict.js";

export interface Failure {
  /** The smallest case found. */
  readonly sample: Case;
  readonly message: string;
  /** How many cases the law takes to meet it, from the same seed. */
  readonly runs: number;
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
  /** As `Date.now()` gives it. */
  readonly deadline: number;
  readonly onCase: () => void;
}

/** One law's stream of cases, taken a batch at a time. The stream depends on the seed and the law's name alone. */
export class Trial {
  held = 0;
  inconclusive = 0;
  failure: Failure | undefined;
  private reason: string | undefined;

  constructor(
    private readonly law: NamedLaw,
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
    else if (verdict.status === "violated") this.failure = { sample, message: verdict.message, runs: this.runs + 1 };
    else {
      this.inconclusive++;
      this.reason ??= verdict.message;
    }
    this.settings.onCase();
    return verdict.status !== "violated";
  }

  private shrink(sample: Case): boolean {
    const verdict = this.judge(sample, this.settings.shrinkingOptions);
    if (verdict.status === "violated") this.failure = { sample, message: verdict.message, runs: this.runs };
    return verdict.status !== "violated";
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
