import { chargingTo } from "../../../machine/effort.js";
import type { Transition } from "../../../machine/state/draft.js";
import type { Inputs } from "../../../transitions/rules/strategy.js";
import type { Machine } from "../../machine.js";
import type { Run } from "../../run.js";
import type { OwnFacts } from "../facts/own-facts.js";
import type { Work } from "../work.js";
import { isPure } from "./pure.js";
import { secondOpinion, type NoAnswer, type Opinion } from "./second-opinion.js";

/** The steps that a search may take before plain Prolog gets a turn, and how many more for each actor. */
const FIRST_SPAN = 1000;
const SPAN_FOR_AN_ACTOR = 32;
/** Of the steps that the search has just taken, what plain Prolog gets. */
const SHARE = 1 / 2;
/** If plain Prolog has an answer, the search may go on for so many spans, since its own would keep more values. */
const GRACE = 64;
const GRACE_WITH_OVERRIDES = 4;

/** Why a search has been ended: it has no answer, or it had better start again in a simpler way. */
export type Decision = NoAnswer | { readonly kind: "tooLong" };

/**
 * A repair tries old values first, proves parents again and lets actors override each other, so its search can be far
 * larger than plain Prolog's. From the first failure on, the two therefore take turns, each twice as long as the last.
 */
export class SearchLimiter {
  /** How the present search may be cut short: not at all, by a refusal, or by a fresh start too. */
  private mode: "off" | "refusing" | "restarting" = "off";
  private run: Run | undefined = undefined;
  /** 0 until something has failed. */
  private span = 0;
  private turns = 0;
  private until = Infinity;
  private hasOverridden = false;
  private isLastTurn = false;

  constructor(
    private readonly machine: Machine,
    private readonly facts: OwnFacts,
  ) {}

  /** For the next search. */
  reset(mode: SearchLimiter["mode"] = "off"): void {
    this.mode = mode;
    this.hasOverridden = this.isLastTurn = false;
    this.run = undefined;
    this.span = this.turns = 0;
    this.until = Infinity;
  }

  /** The search goes on in this run. */
  follow(run: Run): Run {
    run.until = this.until;
    return (this.run = run);
  }

  observe({ label, state }: Transition): void {
    if (label === "Over") this.hasOverridden = true;
    else if ((label === "Redo1" || label === "Redo2") && this.span === 0 && this.mode !== "off")
      this.allow((this.span = FIRST_SPAN + SPAN_FOR_AN_ACTOR * state.census.size));
  }

  /** The run has had its turn. Takes it to its end, unless the matter is decided first. */
  *seeOut(inputs: Inputs): Work<Decision | undefined> {
    const { machine, facts, run } = this;
    while (machine.status(run!.state) === "running") {
      if (this.isLastTurn) return { kind: "tooLong" };
      const opinion = yield* secondOpinion(machine, facts, inputs, SHARE * this.span);
      if (opinion.kind === "none") return opinion;
      this.turns++;
      this.isLastTurn =
        this.mode === "restarting" && (opinion.kind === "answer" || this.canDoWithoutOverrides(opinion));
      const grace = this.hasOverridden ? GRACE_WITH_OVERRIDES : GRACE;
      this.allow(this.span * (this.isLastTurn ? grace : opinion.kind === "undecided" ? 1 : Infinity));
      this.span *= 2;
      yield run!;
    }
    return undefined;
  }

  /** A failed override ends all jumping. A pure goal has the same answers without overrides, and can then jump. */
  private canDoWithoutOverrides({ kind }: Opinion): boolean {
    const { goal, rules } = this.machine;
    if (kind !== "undecided" || !this.hasOverridden || this.turns < 2) return false;
    return chargingTo(rules.runtime.budget, () => isPure(goal.term, rules.runtime));
  }

  private allow(steps: number): void {
    this.run!.until = this.until = this.machine.rules.runtime.budget.steps + steps;
  }
}
