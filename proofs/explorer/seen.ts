import type { Machine } from "../../index.js";
import { members } from "../../machine/collections/id-set.js";
import { resultOf, type Choice, type Result, type State } from "../../machine/state/state.js";
import type { Goals } from "../../machine/state/subgoal.js";
import { Keys } from "./key.js";

/**
 * The states met so far. A key costs as much as its state is large, which in a run that grows Γ would be
 * quadratic. So states are first told apart by their outline, and get keys only when they share one.
 */
export class Seen {
  readonly states: State[] = [];
  /** The one state with this outline, or the numbers of several, by key. */
  private readonly byOutline = new Map<number, number | Map<string, number>>();
  private readonly outlines = new WeakMap<object, number>();
  private readonly keys: Keys;

  constructor(tick: () => void, { rules, life }: Pick<Machine, "rules" | "life">) {
    this.keys = new Keys(tick, rules.strategy.informed, life);
  }

  /** The number of an equal state, or else the next one, under which this state is now kept. */
  numberOf(state: State): number {
    const outline = this.outline(state);
    let alike = this.byOutline.get(outline);
    if (alike === undefined) {
      this.byOutline.set(outline, this.states.length);
      return this.states.push(state) - 1;
    }
    if (typeof alike === "number") {
      alike = new Map([[this.keys.of(this.states[alike]), alike]]);
      this.byOutline.set(outline, alike);
    }
    const key = this.keys.of(state);
    if (!alike.has(key)) alike.set(key, this.states.push(state) - 1);
    return alike.get(key)!;
  }

  /** A hash of the kinds of subgoals in Γ. It is blind to names and terms, so equal states have the same. */
  private outline(state: State): number {
    let sum = 0;
    for (const actor of members(state.census.actors)) sum = (sum + this.ofResult(resultOf(state, actor))) | 0;
    return sum;
  }

  private ofResult(top: Result | undefined): number {
    const own = ({ continuation, choices }: Result): number =>
      mix(this.ofGoals(continuation.goals), this.ofChoices(choices));
    return this.ofChain(top, ({ proof }) => proof.earlier, own);
  }

  private ofChoices(top: Choice | undefined): number {
    const own = ({ continuation }: Choice): number => this.ofGoals(continuation.goals);
    return this.ofChain(top, ({ below }) => below, own);
  }

  private ofGoals(first: Goals): number {
    const own = ({ head }: Goals): number => {
      let hash = "actors" in head ? this.ofChain(head.actors, ({ tail }) => tail, one) : 0;
      for (let i = 0; i < head.kind.length; i++) hash = mix(hash, head.kind.charCodeAt(i));
      return hash;
    };
    return this.ofChain<Goals>(first, ({ tail }) => tail, own);
  }

  private ofChain<T extends object>(
    first: T | undefined,
    next: (link: T) => T | undefined,
    own: (link: T) => number,
  ): number {
    const unknown: T[] = [];
    let link = first;
    for (; link !== undefined && !this.outlines.has(link); link = next(link)) unknown.push(link);
    let hash = link === undefined ? 0 : this.outlines.get(link)!;
    for (const each of unknown.reverse()) this.outlines.set(each, (hash = mix(hash, own(each))));
    return hash;
  }
}

function one(): number {
  return 1;
}

function mix(hash: number, value: number): number {
  const product = Math.imul(Math.imul(hash, 31) + value + 1, 0x9e3779b1);
  return product ^ (product >>> 15);
}
