import { insert, union, type IdSet } from "../collections/id-set.js";
import type { List } from "../collections/list.js";
import type { Store } from "../collections/store.js";
import { OUTSIDE, type Actor } from "./actor.js";
import type { Position } from "./position.js";
import { Binding, Variable } from "./variable.js";

/** Why the rest of a goal has failed. It would fail again wherever these variables stand as they did. */
export interface Blame {
  readonly variables: IdSet<Variable>;
  /** The inputs and the calls of facts and sources, which no choice can alter. */
  readonly given: IdSet<Variable>;
  /** The committed actors that might have averted it, if they had been free to choose again. */
  readonly kept: IdSet<Actor>;
  /** Whether an override has had a part in it, which only an attempt without that override can rule out. */
  readonly isOverridden: boolean;
  /** Whether there are causes besides, such as a sweep against program order. Every choice is then to blame. */
  readonly isVague: boolean;
}

export const BLAMELESS: Blame = {
  variables: undefined,
  given: undefined,
  kept: undefined,
  isOverridden: false,
  isVague: false,
};
export const VAGUE: Blame = { ...BLAMELESS, isVague: true };

/** The blame for the failure that has led back to a callee's choice point. Loc1 leaves it as the newest clue. */
export class Verdict {
  constructor(
    readonly blame: Blame,
    /** The actor that backtracking has last left behind. */
    readonly passed: Actor | undefined,
  ) {}
}

/** Where backtracking has got to, and the board as it was there, if that is not the present one. */
export class Landmark {
  constructor(
    readonly position: Position,
    readonly board?: Store,
  ) {}
}

/** A variable that was looked at, an input or an override that was seen, or the blame of a callee or of the rest of the goal. */
export type Clue = Variable | Binding | Blame | Verdict | Landmark;

/** What one proof has to go on if it fails, newest first. Backtracking sums the clues up, and drops none. */
export type Clues = List<Clue>;

export function joined(a: Blame, b: Blame): Blame {
  if (a === BLAMELESS) return b;
  const [variables, given] = [union(a.variables, b.variables), union(a.given, b.given)];
  return {
    variables,
    given,
    kept: union(a.kept, b.kept),
    isOverridden: a.isOverridden || b.isOverridden,
    isVague: a.isVague || b.isVague,
  };
}

/** The blame in the clues that are newer than `older`, and the first landmark among them. */
export function sumOf(clues: Clues, older?: Clues): { blame: Blame; landmark: Landmark | undefined } {
  let [blame, { variables, given, isOverridden }] = [BLAMELESS, BLAMELESS];
  let landmark: Landmark | undefined;
  for (; clues !== older && clues !== undefined; clues = clues.tail) {
    const clue = clues.head;
    if (clue instanceof Variable) variables = insert(variables, clue);
    else if (clue instanceof Landmark) landmark = clue;
    else if (!(clue instanceof Binding)) blame = joined(blame, clue instanceof Verdict ? clue.blame : clue);
    else if (clue.maker.id === OUTSIDE) given = insert(given, clue.variable);
    else [variables, isOverridden] = [insert(variables, clue.variable), true];
  }
  return { blame: joined(blame, { variables, given, kept: undefined, isOverridden, isVague: false }), landmark };
}

/** Why an opening or an attempt has failed. */
export function finalBlame({ running }: { readonly running: { readonly clues: Clues } }): Blame {
  return sumOf(running.clues).blame;
}
