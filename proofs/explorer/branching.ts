import { toArray } from "../../machine/collections/list.js";
import type { Actor } from "../../machine/state/actor.js";
import type { Choices, Conflict } from "../../transitions/rules/choices.js";
import type { Strategy } from "../../transitions/rules/strategy.js";
import { connectedTo } from "../../transitions/strategies/paper/agreement.js";

/** Listing the sets of Definition 3 takes time exponential in the actors involved, and no limit can interrupt it. */
export const MAX_INVOLVED = 12;

/** Choices that take a step once for each way in which it can go. */
export class Branching implements Choices {
  /** Whether some conflict was too large, so that only its default set was tried. */
  narrowed = false;
  private decisions: { taken: number; readonly ways: number }[] = [];
  private asked = 0;
  private sets: (readonly Actor[])[] | undefined;

  /** The same strategy, but a conflict that is too large to list allows only its default set. */
  bounded(strategy: Strategy): Strategy {
    return {
      ...strategy,
      conflict: (draft, rules) => {
        const conflict = strategy.conflict(draft, rules);
        if (conflict === undefined || conflict.preferred.length === 0) return conflict;
        const { bindings } = connectedTo(draft, toArray(draft.board.get(draft.notices.agreement).added));
        if (new Set(bindings.map(({ maker }) => maker)).size <= MAX_INVOLVED) return conflict;
        this.narrowed = true;
        return { ...conflict, preferred: conflict.preferred, allowed: () => [conflict.preferred] };
      },
    };
  }

  neutralize(conflict: Conflict): readonly Actor[] {
    const sets = this.asked === 0 ? (this.sets ??= conflict.allowed()) : conflict.allowed();
    return sets[this.decide(sets.length)];
  }

  pick(actors: readonly Actor[]): number {
    return this.decide(actors.length);
  }

  *everyWay<T>(step: () => T): Generator<T> {
    this.decisions = [];
    this.sets = undefined;
    do {
      this.asked = 0;
      yield step();
      this.decisions.length = this.decisions.findLastIndex(({ taken, ways }) => taken + 1 < ways) + 1;
    } while (this.decisions.length > 0 && ++this.decisions.at(-1)!.taken);
  }

  private decide(ways: number): number {
    return (this.decisions[this.asked++] ??= { taken: 0, ways }).taken;
  }
}
