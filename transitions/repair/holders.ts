import { members } from "../../machine/collections/id-set.js";
import type { Store } from "../../machine/collections/store.js";
import type { Actor } from "../../machine/state/actor.js";
import { eachVariable } from "../../machine/state/board.js";
import { order, type Position } from "../../machine/state/position.js";
import type { Binding, Variable } from "../../machine/state/variable.js";

/** Finds who might have bound a variable that was read as unbound: any earlier actor whose goal reaches it. */
export class Holders {
  /** How many it has looked at. */
  cost = 0;
  /** For each variable, the position up to which its holders have been given. */
  private readonly horizons = new Map<Variable, Position>();
  /** For each variable, those that the links bind to a term that holds it. */
  private readonly linkedFrom = new Map<Variable, Variable[]>();

  /** The links are bindings that the board lacks, since they were made on a branch that failed. */
  constructor(
    private readonly board: Store,
    links: readonly Binding[] = [],
  ) {
    for (const { variable, value } of links)
      eachVariable(
        value,
        (inner) => this.linkedFrom.get(inner)?.push(variable) ?? this.linkedFrom.set(inner, [variable]),
      );
  }

  /** It may leave out those that it has given before. */
  *before(unbound: Variable, horizon: Position): Generator<Actor> {
    const { board } = this;
    const variables = [unbound];
    for (const variable of variables) {
      const done = this.horizons.get(variable);
      if (done !== undefined && order(board, horizon, done) <= 0) continue;
      this.horizons.set(variable, horizon);
      const entry = board.get(variable);
      for (const holder of members(entry?.holders)) {
        this.cost++;
        const isEarlier = order(board, holder.placeOn(board), horizon) < 0;
        if (isEarlier && !horizon.actor.isWithin(holder)) yield holder;
      }
      for (const mention of members(entry?.mentions)) variables.push(mention.variable);
      for (const outer of this.linkedFrom.get(variable) ?? []) variables.push(outer);
    }
  }
}
