import { members } from "../../../machine/collections/id-set.js";
import type { Actor } from "../../../machine/state/actor.js";
import { finalBlame } from "../../../machine/state/blame.js";
import { statusOf, type State } from "../../../machine/state/state.js";
import type { Variable } from "../../../machine/state/variable.js";
import type { Leeway } from "../../../transitions/repair/change.js";
import { overridesOf } from "../../../transitions/repair/standing.js";
import type { AttemptLog } from "../../../transitions/rules/attempt-log.js";
import type { Rules } from "../../../transitions/rules/rules.js";

/** So many attempts widen by the least that they can. After them, the reach doubles each time. */
const CAREFUL_ATTEMPTS = 3;

/** The attempts at one change that follow the first. Each frees more actors than the last. */
export class Attempts {
  /** The inputs and calls that the last failure was blamed on, if that blame was clear. */
  grounds: Variable[] | undefined = undefined;
  private readonly freed = new Set<Actor>();
  private count = 0;
  /** Sparing actors, and carrying the memory over, both need every attempt so far to have ended in clear blame. */
  private isClear: boolean;
  private forbidsOverrides = false;

  constructor(
    private readonly committed: State,
    private readonly log: AttemptLog,
    private readonly rules: Rules,
  ) {
    this.isClear = rules.blaming !== undefined;
  }

  /** The leeway for the next one. `undefined` if there is no use in another. */
  after(failure: State): Leeway | undefined {
    const { committed, freed } = this;
    const [blame, isError] = [finalBlame(failure), statusOf(failure) === "error"];
    const hasSpared = this.isClear && freed.size > 0;
    this.isClear &&= !isError && !blame.isVague && !blame.isOverridden;
    this.grounds = this.isClear ? members(blame.given) : undefined;
    if (hasSpared && !this.isClear) return { freed };

    const reach = ++this.count < CAREFUL_ATTEMPTS ? 0 : 2 ** (this.count - CAREFUL_ATTEMPTS);
    const failed = this.log.summary(committed, isError, this.isClear ? blame : undefined);
    const more = this.rules.strategy.widen(committed, failed, freed, reach);
    if (more.size === 0) return undefined;
    for (const actor of more) freed.add(actor);
    if (!this.isClear) return { freed, forbidsOverrides: this.forbidsOverrides };
    return { freed, spares: true, memory: { ...failure.results.get(failure.notices.memory)!, attempt: this.count } };
  }

  /** Proves the whole goal again, in plain Prolog's way. */
  lastResort(): Leeway {
    const { committed, freed } = this;
    for (const actor of members(committed.census.actors))
      if (actor.id === 0 || overridesOf(committed.results.get(actor)!).length > 0) freed.add(actor);
    [this.isClear, this.forbidsOverrides] = [false, true];
    return { freed, forbidsOverrides: true };
  }
}
