import type { Budget } from "../../../machine/budget.js";
import type { Opinion } from "./second-opinion.js";

/** The steps that a search may take before plain Prolog gets a turn, and how many more for each actor. */
const FIRST_STEPS = 1000;
const STEPS_FOR_AN_ACTOR = 32;
/** Of the steps that the search has taken, what plain Prolog gets in one turn. */
const SHARE = 1 / 4;
/** If plain Prolog has an answer, the search may go on for so many times as long, since its own would keep more values. */
const GRACE = 64;
const GRACE_WITH_OVERRIDES = 4;

/** Decides when a search has gone on for long enough. The clock starts at its first failure. */
export class Patience {
  /** The step after which something is due. */
  until: number;
  /** Whether that is the end of the search, and not another turn of plain Prolog's. */
  isFinal = false;
  private span: number;

  constructor(
    private readonly budget: Budget,
    actors: number,
  ) {
    this.span = FIRST_STEPS + STEPS_FOR_AN_ACTOR * actors;
    this.until = budget.steps + this.span;
  }

  get turn(): number {
    return SHARE * this.span;
  }

  hear({ kind }: Opinion, hasOverridden: boolean): void {
    this.isFinal = kind === "answer";
    const grace = hasOverridden ? GRACE_WITH_OVERRIDES : GRACE;
    this.until = this.budget.steps + this.span * (kind === "undecided" ? 1 : kind === "answer" ? grace : Infinity);
    this.span *= 2;
  }
}
