// Between two choice points of a sweep lie actors that have none: those that were not proved again, and those that Renew
// proved. Backtracking does not visit them, so the blame passes through them here.
import { insert, members, remove } from "../../machine/collections/id-set.js";
import type { Store } from "../../machine/collections/store.js";
import { OUTSIDE, type Actor } from "../../machine/state/actor.js";
import type { Blame } from "../../machine/state/blame.js";
import { isCommitted } from "../../machine/state/committed.js";
import type { Draft } from "../../machine/state/draft.js";
import { order, startOf, type Position } from "../../machine/state/position.js";
import { Binding, type Variable } from "../../machine/state/variable.js";
import { Holders } from "../repair/holders.js";
import { seenFrom } from "../repair/look.js";
import { hadChoice, overridesOf } from "../repair/standing.js";
import type { Observed } from "../rules/attempt-log.js";

/** Takes the blame for a failure from one place in program order back to an earlier one. */
export class Retreat {
  /** How many variables, reads and holders it has looked at. */
  cost = 0;
  private blame: { -readonly [K in keyof Blame]: Blame[K] };
  private readonly accused = new Set<Actor>();
  private readonly pending: Actor[] = [];
  /** For each ancestor, the last slot whose reads are blamed. */
  private readonly climbed = new Map<Actor, number>();
  private readonly holders: Holders;

  /** Without a `callee`, it goes back to before the whole goal. */
  constructor(
    private readonly draft: Draft,
    private readonly board: Store,
    private readonly callee: Actor | undefined,
    blame: Blame,
  ) {
    this.blame = { ...blame };
    this.holders = new Holders(board);
  }

  from(failure: Position): Blame {
    for (const variable of members(this.blame.variables)) this.look(variable, failure);
    this.drain();
    this.climb(failure.actor);
    for (const actor of this.accused) this.climb(actor);
    for (const variable of members(this.blame.variables))
      if (this.isSpent(variable)) this.blame.variables = remove(this.blame.variables, variable.id);
    this.cost += this.holders.cost;
    return this.blame;
  }

  private look(variable: Variable, position: Position): void {
    this.cost++;
    seenFrom(this.board, variable, position, { saw: (_, what) => this.see(what, position) });
  }

  private see(what: Observed, position: Position): void {
    const { blame } = this;
    if (what instanceof Binding && what.maker.id === OUTSIDE)
      return void (blame.given = insert(blame.given, what.variable));
    blame.variables = insert(blame.variables, what instanceof Binding ? what.variable : what);
    if (!(what instanceof Binding)) this.accuseHolders(what, position);
    else if (what.imposed) blame.isOverridden = true;
    else if (this.isPassed(what.position)) this.accuse(what.maker, what.position.slot);
  }

  private accuseHolders(unbound: Variable, horizon: Position): void {
    for (const holder of this.holders.before(unbound, horizon))
      if (this.isPassed(holder.placeOn(this.board))) this.accuse(holder);
  }

  private accuse(actor: Actor, slot = Infinity): void {
    if (actor === this.draft.actor) return;
    // It began before the callee, so only its later reads are passed.
    if (this.callee?.isWithin(actor) === true) return this.blameReads(actor, slot);
    if (this.accused.has(actor)) return;
    this.accused.add(actor);
    if (!this.needsFreeing(actor)) this.pending.push(actor);
  }

  /** An actor is there because of what its ancestors read before they made it. That can wait while others are to be freed. */
  private climb(actor: Actor): void {
    while (this.blame.unfreed === undefined && actor !== this.draft.actor && actor.parent !== this.draft.actor) {
      const { actor: parent, slot } = actor.placeOn(this.board);
      const isShared = this.callee?.isWithin(parent) === true;
      if ((this.climbed.get(parent) ?? -1) >= slot || (!isShared && this.needsFreeing(parent))) return;
      this.blameReads(parent, slot);
      this.drain();
      if (isShared) return;
      actor = parent;
    }
  }

  /** If the actor had a choice, the attempt proves nothing until that actor is freed, and the blame stops there. */
  private needsFreeing(actor: Actor): boolean {
    const result = this.draft.resultOf(actor);
    if (!isCommitted(result) || !hadChoice(result)) return false;
    this.blame.unfreed = insert(this.blame.unfreed, actor);
    this.blame.isOverridden ||= overridesOf(result).length > 0;
    return true;
  }

  private blameReads(actor: Actor, lastSlot: number): void {
    if ((this.climbed.get(actor) ?? -1) >= lastSlot) return;
    this.climbed.set(actor, lastSlot);
    this.pending.push(actor);
  }

  private drain(): void {
    for (let actor: Actor | undefined; (actor = this.pending.pop()) !== undefined;) {
      const lastSlot = this.accused.has(actor) ? Infinity : this.climbed.get(actor)!;
      for (let read = this.draft.sightOf(actor).latest; read !== undefined; read = read.previous, this.cost++) {
        if (!this.isPassed(read.position)) break;
        if (read.position.slot <= lastSlot) this.look(read.variable, read.position);
      }
    }
  }

  /** Whether it comes after the callee. */
  private isPassed(position: Position): boolean {
    const { callee } = this;
    return (
      callee === undefined ||
      (!position.actor.isWithin(callee) && order(this.board, this.startOf(callee), position) < 0)
    );
  }

  /** Whether the variable is unbound at the callee, and out of the reach of all that backtracking will still meet. */
  private isSpent(variable: Variable): boolean {
    const { board, callee, draft } = this;
    const entry = board.get(variable);
    if (entry === undefined || callee === undefined) return true;
    const { mentions, holders, home } = entry;
    // The running actor might bind it on another branch.
    const isInside = draft.actor.id === OUTSIDE || (home!.actor !== draft.actor && home!.actor.isWithin(draft.actor));
    if (!isInside || mentions !== undefined || seenFrom(board, variable, this.startOf(callee)) !== variable)
      return false;
    return members(holders).every(
      (holder) => holder !== callee && (callee.isWithin(holder) || this.isPassed(holder.placeOn(board))),
    );
  }

  private startOf(actor: Actor): Position {
    return startOf(this.draft.sightOf(actor).position);
  }
}
