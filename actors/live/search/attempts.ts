import { members } from "../../../machine/collections/id-set.js";
import type { Actor } from "../../../machine/state/actor.js";
import { finalBlame, type Blame } from "../../../machine/state/blame.js";
import { statusOf, type State } from "../../../machine/state/state.js";
import type { Leeway } from "../../../transitions/repair/change.js";
import { overridesOf } from "../../../transitions/repair/standing.js";
import type { AttemptLog } from "../../../transitions/rules/attempt-log.js";
import type { Rules } from "../../../transitions/rules/rules.js";

/** So many attempts widen by the least that they can. After them, the reach doubles each time. */
const CAREFUL_ATTEMPTS = 3;

/** The attempts at one change that follow the first. Each frees more actors than the last. */
export class Attempts {
  /** The blame for the last failure, if that is clear. */
  blame: Blame | undefined = undefined;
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
    this.blame = this.isClear ? blame : undefined;
    if (hasSpared && !this.isClear) return { freed };

    const reach = ++this.count < CAREFUL_ATTEMPTS ? 0 : 2 ** (this.count - CAREFUL_ATTEMPTS);
    const failed = this.log.summary(committed, isError, this.blame);
    const more = this.rules.strategy.widen(committed, failed, freed, reach);
    if (more.size === 0) return undefined;
    for (const actor of more) freed.add(actor);
    if (!this.isClear) return { freed, forbidsOverrides: this.forbidsOverrides };
    return { freed, spares: true, memory: { ...failure.memory!, attempt: this.count } };
  }

  /** For a search that has taken too long. It first gives up the old values of the freed actors, and then all. */
  fallBack(): Leeway {
    const { committed, freed } = this;
    const hasSpared = this.isClear && freed.size > 0;
    this.isClear = false;
    if (hasSpared) return { freed };
    for (const actor of members(committed.census.actors))
      if (actor.id === 0 || overridesOf(committed.results.get(actor)!).length > 0) freed.add(actor);
    this.forbidsOverrides = true;
    return { freed, forbidsOverrides: true };
  }
}
