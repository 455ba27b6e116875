import { LimitError } from "../../../machine/errors.js";
import type { Actor } from "../../../machine/state/actor.js";
import { Transition } from "../../../machine/state/draft.js";
import type { State } from "../../../machine/state/state.js";
import type { Choices } from "../../../transitions/rules/choices.js";
import type { Rules } from "../../../transitions/rules/rules.js";
import { schemas as standard, type Schemas } from "../../../transitions/strategies/catalogue.js";
import type { StepView } from "../protocol.js";

/** A longer run is not kept. An old state holds on to all that follow it, so it cannot be kept in part. */
const MOST_KEPT = 200_000;
/** A browser gives a worker no measure of its heap, and one that outgrows it takes the page along. */
const MOST_TRANSITIONS = 3_000_000;
/** Listing the sets that may be neutralized is exponential in the number of actors. */
const MOST_ACTORS_TO_CHOOSE_AMONG = 14;

export interface Moment {
  readonly before: State;
  readonly transition: Transition;
  readonly choice: StepView["choice"];
  /** How many choices came before it. */
  readonly earlierPicks: number;
}

/** Follows the machine through one run at a time, and makes its choices as it is told. */
export class History {
  moments: Moment[] = [];
  picks: number[] = [];
  /** Those of the last step, since an opening that fails leaves no goal to ask. */
  rules: Rules | undefined;
  /** The state that the last step led to. A commit forgets which proofs were replaced, and why. */
  ending: State | undefined;
  private count = 0;
  private wanted: readonly number[] = [];
  private choice: StepView["choice"];
  private actors = 0;

  /** Renew is left out, so that a re-proof shows all its steps. */
  readonly schemas = Object.fromEntries(
    Object.entries(standard).map(([label, schema]) => [
      label,
      label === "Renew" ? (state: State) => state : this.watching(schema),
    ]),
  ) as Schemas;

  readonly choices: Choices = {
    neutralize: (conflict) => {
      const { preferred } = conflict;
      const allowed = this.actors <= MOST_ACTORS_TO_CHOOSE_AMONG ? conflict.allowed() : [];
      const sets = [preferred, ...allowed.filter((set) => namesOf(set) !== namesOf(preferred))];
      return sets[this.decide("Which actors are neutralized?", sets.map(namesOf))];
    },
    pick: (actors) =>
      this.decide(
        "Which actor is next?",
        actors.slice(0, MOST_ACTORS_TO_CHOOSE_AMONG).map(({ name }) => name),
      ),
  };

  get tooLong(): boolean {
    return this.count > MOST_KEPT;
  }

  get isEmpty(): boolean {
    return this.count === 0;
  }

  /** Gives a function that brings back the run as it is now. */
  bookmark(): () => void {
    const { moments, picks, count, ending } = this;
    return () => void Object.assign(this, { moments, picks, count, ending });
  }

  begin(picks: readonly number[]): void {
    [this.moments, this.picks, this.count, this.wanted] = [[], [], 0, picks];
    this.ending = undefined;
  }

  private decide(question: string, options: readonly string[]): number {
    if (options.length < 2) return 0;
    const wanted = this.wanted[this.picks.length];
    const taken = options[wanted] === undefined ? 0 : wanted;
    this.picks.push(taken);
    this.choice = { question, options, taken };
    return taken;
  }

  private watching(schema: Schemas[keyof Schemas]): Schemas[keyof Schemas] {
    return (before, subgoal, rules) => {
      const earlierPicks = this.picks.length;
      this.rules = rules;
      this.choice = undefined;
      this.actors = before.census.size;
      const transition = schema(before, subgoal, rules);
      if (!(transition instanceof Transition)) return transition;
      if (++this.count > MOST_TRANSITIONS)
        throw new LimitError("steps", `The debugger's limit of ${MOST_TRANSITIONS} transitions was reached.`);
      this.ending = transition.state;
      if (!this.tooLong) this.moments.push({ before, transition, choice: this.choice, earlierPicks });
      else if (this.moments.length > 0) this.moments = [];
      return transition;
    };
  }
}

function namesOf(actors: readonly Actor[]): string {
  return actors.map(({ name }) => name).join(", ");
}
