import { members } from "../../../machine/collections/id-set.js";
import { toArray } from "../../../machine/collections/list.js";
import { OUTSIDE, type Actor } from "../../../machine/state/actor.js";
import type { Blame } from "../../../machine/state/blame.js";
import { endOf, startOf, type Position } from "../../../machine/state/position.js";
import type { Result, State } from "../../../machine/state/state.js";
import { Binding, type Variable } from "../../../machine/state/variable.js";
import { Holders } from "../../repair/holders.js";
import { seenFrom } from "../../repair/look.js";
import { hadChoice, overridesOf } from "../../repair/standing.js";
import type { AttemptLog, FailedAttempt, Observed } from "../../rules/attempt-log.js";

/**
 * The actors to free after a failed attempt, beside those that are free already. None means that no answer exists.
 *
 * Only an actor that had a choice is worth freeing. Any other would do the same again unless its reads
 * changed, so the blame passes through it to them. It also passes through up to `reach` freed actors in
 * a row, which lets a caller get to the far end of a long chain in few attempts.
 */
export function widen(committed: State, attempt: FailedAttempt, freed: ReadonlySet<Actor>, reach: number): Set<Actor> {
  const blamed = members(attempt.blame?.unfreed).filter((actor) => !freed.has(actor));
  if (attempt.blame !== undefined && (blamed.length === 0 || reach === 0)) return new Set(blamed);
  const survey = new Survey(committed, attempt, freed, reach);
  const { found } = survey;
  const isParent = (actor: Actor): boolean => committed.results.get(actor)!.continuation.children !== undefined;
  if (found.size === 0 && (blamed.length === 0 || blamed.some(isParent))) survey.blameAncestors();
  if (found.size === 0 && attempt.cutShort) survey.blameFilters();
  for (const actor of blamed) found.add(actor);
  return found;
}

/** Without clear blame: the inputs and calls that an attempt has read, and those behind the values and the actors that it took as they were. */
export function grounds(committed: State, attempt: AttemptLog, _: Actor, blame?: Blame): Iterable<Variable> {
  if (blame !== undefined) return members(blame.given);
  const survey = new Survey(committed, attempt.summary(committed, false), new Set(), Infinity);
  survey.blameAncestors();
  return survey.given;
}

/** Goes through all that an attempt has read, on any branch. It serves where the blame is vague, and looks further than that does. */
class Survey {
  readonly found = new Set<Actor>();
  readonly given = new Set<Variable>();
  private readonly accused = new Set<Actor>();
  /** The actors on whose being there the failure depends. */
  private readonly involved: Actor[] = [];
  private readonly pending: [Actor, number][] = [];
  private readonly holders: Holders;

  constructor(
    private readonly state: State,
    { links, seenBy, cutShort }: FailedAttempt,
    private readonly freed: ReadonlySet<Actor>,
    private readonly reach: number,
  ) {
    this.holders = new Holders(state.board, links);
    for (const [actor, observed] of seenBy) this.blameAttempt(actor, observed, cutShort);
  }

  /**
   * The attempt has tried this actor's proofs in order, so it is freed only to let go of its overrides. Its
   * kept children have been proved afresh too, unless an error came first.
   */
  private blameAttempt(actor: Actor, observed: Iterable<Observed>, cutShort: boolean): void {
    const result = this.resultOf(actor);
    this.involved.push(actor);
    if (!this.freed.has(actor) && overridesOf(result).length > 0) this.found.add(actor);
    const horizon = (cutShort ? endOf : startOf)(result.sight.position);
    for (const what of observed) this.blameObserved(what, horizon, this.reach);
    this.drain();
  }

  blameAncestors(): void {
    const climbed = new Map<Actor, number>();
    for (const actor of this.involved) {
      let left = this.reach;
      for (let child = actor; child.parent!.id !== OUTSIDE && left >= 0; child = child.parent!) {
        const { actor: parent, slot } = child.placeOn(this.state.board);
        const done = climbed.get(parent);
        if (done !== undefined && done >= slot) break;
        climbed.set(parent, slot);
        if (this.freed.has(parent)) continue;
        if (hadChoice(this.resultOf(parent))) {
          this.found.add(parent);
          left--;
        } else this.blameReads(parent, this.reach, slot);
      }
      this.drain();
    }
  }

  /**
   * Nothing backtracks past an error, so a freed actor may stop at a value that plain Prolog never gets to, because
   * there some actor in between would have turned it down. So all that depends on the freed actors is blamed too.
   */
  blameFilters(): void {
    const { board } = this.state;
    const actors = new Set(this.freed);
    const variables = new Set<Variable>();
    for (const actor of actors) {
      this.accuse(actor, this.reach);
      const { children, made } = this.resultOf(actor).continuation;
      for (const child of toArray(children)) actors.add(child);
      const pending = toArray(made).map(({ variable }) => variable);
      for (const variable of pending) {
        if (variables.has(variable)) continue;
        variables.add(variable);
        for (const reader of members(board.get(variable)?.readers)) actors.add(reader);
        for (const mention of members(board.get(variable)?.mentions)) pending.push(mention.variable);
      }
    }
    this.drain();
  }

  private blameObserved(what: Observed, horizon: Position, reach: number): void {
    if (!(what instanceof Binding)) this.accuseHolders(what, horizon, reach);
    else if (what.maker.id === OUTSIDE) this.given.add(what.variable);
    else if (what.position.generation < this.state.fresh) this.accuse(what.maker, reach);
  }

  private blameReads(actor: Actor, reach: number, lastSlot = Infinity): void {
    for (let read = this.resultOf(actor).sight.latest; read !== undefined; read = read.previous) {
      const { variable, position } = read;
      if (position.slot > lastSlot) continue;
      seenFrom(this.state.board, variable, position, { saw: (_, what) => this.blameObserved(what, position, reach) });
    }
  }

  private accuseHolders(unbound: Variable, horizon: Position, reach: number): void {
    for (const holder of this.holders.before(unbound, horizon)) this.accuse(holder, reach);
  }

  private accuse(actor: Actor, reach: number): void {
    if (this.accused.has(actor)) return;
    this.accused.add(actor);
    this.involved.push(actor);
    if (this.freed.has(actor)) return;
    if (!hadChoice(this.resultOf(actor))) this.pending.push([actor, reach]);
    else {
      this.found.add(actor);
      if (reach > 0) this.pending.push([actor, reach - 1]);
    }
  }

  private drain(): void {
    while (this.pending.length > 0) this.blameReads(...this.pending.pop()!);
  }

  private resultOf(actor: Actor): Result {
    return this.state.results.get(actor)!;
  }
}
