import { Transition } from "../../machine/state/draft.js";
import type { Label } from "../../machine/state/phase.js";
import { schemas, type Schemas } from "../../transitions/strategies/catalogue.js";

/** Counts the transitions that each schema makes. Trying a schema whose premise does not hold counts for nothing. */
export class Firings {
  /** To be given to the machine in place of its own. */
  readonly schemas: Schemas;
  private readonly counters = new Map<string, { fired: number }>();

  constructor(replaced: Partial<Schemas> = {}) {
    const counted = Object.entries({ ...schemas, ...replaced }).map(([label, schema]) => {
      const counter = { fired: 0 };
      this.counters.set(label, counter);
      const counting: Schemas[Label] = (state, subgoal, rules) => {
        const outcome = schema!(state, subgoal, rules);
        if (outcome instanceof Transition) counter.fired++;
        return outcome;
      };
      return [label, counting];
    });
    this.schemas = Object.fromEntries(counted) as Schemas;
  }

  counts(): Record<string, number> {
    return Object.fromEntries([...this.counters].map(([label, { fired }]) => [label, fired]));
  }
}
