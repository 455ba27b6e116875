import type { Transition } from "../../../machine/state/draft.js";
import type { Inputs } from "../../../transitions/rules/strategy.js";
import type { Machine } from "../../machine.js";
import type { Run } from "../../run.js";
import type { OwnFacts } from "../facts/own-facts.js";
import type { Work } from "../work.js";
import { secondOpinion, type Decision } from "./second-opinion.js";

/** The steps that a search may take before plain Prolog gets a turn, and how many more for each actor. */
const FIRST_SPAN = 1000;
const SPAN_FOR_AN_ACTOR = 32;
/** Of the steps that the search has just taken, what plain Prolog gets. */
const SHARE = 1 / 2;
/** If plain Prolog has an answer, the search may go on for so many spans, since its own would keep more values. */
const GRACE = 64;
const GRACE_WITH_OVERRIDES = 4;

/**
 * A repair tries old values first, proves parents again and lets actors override each other, so its search can be far
 * larger than plain Prolog's. From the first failure on, the two therefore take turns, each twice as long as the last.
 */
export class SearchLimiter {
  /** Whether the present search may be cut short. */
  isWatching = false;
  private run: Run | undefined = undefined;
  /** 0 until something has failed. */
  private span = 0;
  private until = Infinity;
  private hasOverridden = false;
  private knowsAnswer = false;

  constructor(
    private readonly machine: Machine,
    private readonly facts: OwnFacts,
  ) {}

  /** The search goes on in this run. */
  follow(run: Run): Run {
    run.until = this.until;
    return (this.run = run);
  }

  observe({ label, state }: Transition): void {
    if (label === "Over") this.hasOverridden = true;
    else if ((label === "Redo1" || label === "Redo2") && this.span === 0 && this.isWatching)
      this.allow((this.span = FIRST_SPAN + SPAN_FOR_AN_ACTOR * state.census.size));
  }

  /** The run has had its turn. Takes it to its end, unless plain Prolog decides the matter first. */
  *seeOut(inputs: Inputs): Work<Decision | undefined> {
    const { machine, facts, run } = this;
    while (machine.status(run!.state) === "running") {
      if (this.knowsAnswer) return { kind: "answer" };
      const opinion = yield* secondOpinion(machine, facts, inputs, SHARE * this.span);
      if (opinion.kind === "none") return opinion;
      this.knowsAnswer = opinion.kind === "answer";
      const grace = this.hasOverridden ? GRACE_WITH_OVERRIDES : GRACE;
      this.allow(opinion.kind === "useless" ? Infinity : this.span * (this.knowsAnswer ? grace : 1));
      this.span *= 2;
      yield run!;
    }
    return undefined;
  }

  reset(isWatching = false): void {
    this.isWatching = isWatching;
    this.hasOverridden = this.knowsAnswer = false;
    this.run = undefined;
    this.span = 0;
    this.until = Infinity;
  }

  private allow(steps: number): void {
    this.run!.until = this.until = this.machine.rules.runtime.budget.steps + steps;
  }
}
