import { insert, union, type IdSet } from "../collections/id-set.js";
import type { List } from "../collections/list.js";
import type { Store } from "../collections/store.js";
import { Struct, type Callable } from "../terms/term.js";
import { OUTSIDE, type Actor } from "./actor.js";
import type { Position } from "./position.js";
import { Binding, Variable } from "./variable.js";

/** Why the rest of a goal has failed. It would fail again wherever these variables stand as they did. */
export interface Blame {
  readonly variables: IdSet<Variable>;
  /** The inputs and the calls of facts and sources, which no choice can alter. */
  readonly given: IdSet<Variable>;
  /** The committed actors that might have averted it, if they had been free to choose again. */
  readonly unfreed: IdSet<Actor>;
  /** Whether an override has had a part in it, which only an attempt without that override can rule out. */
  readonly isOverridden: boolean;
  /** Whether the host has had a say. It may say otherwise next time, so the nearest choice is tried in any case. */
  readonly calledHost: boolean;
  /** Whether there are causes besides, such as chance, or a sweep against program order. Every choice is then to blame. */
  readonly isVague: boolean;
}

export const BLAMELESS: Blame = {
  variables: undefined,
  given: undefined,
  unfreed: undefined,
  isOverridden: false,
  calledHost: false,
  isVague: false,
};
export const VAGUE: Blame = { ...BLAMELESS, isVague: true };

/** The blame for the failure that has led back to a callee's choice point. Loc1 leaves it as the newest clue. */
export class PendingBlame {
  constructor(
    readonly blame: Blame,
    /** The actor that backtracking has last left behind. */
    readonly passed: Actor | undefined,
  ) {}
}

/** Where backtracking has got to, and the board as it was there, if that is not the present one. */
export class FailurePoint {
  constructor(
    readonly position: Position,
    readonly board?: Store,
  ) {}
}

/** A variable that was looked at, an input or an override that was seen, a plain goal that was run, or what others hand on. */
export type Clue = Variable | Binding | Callable | Blame | PendingBlame | FailurePoint;

/** What one proof has to go on if it fails, newest first. Backtracking sums the clues up, and drops none. */
export type Clues = List<Clue>;

export function joined(a: Blame, b: Blame): Blame {
  if (a === BLAMELESS || b === BLAMELESS) return a === BLAMELESS ? b : a;
  const [variables, given] = [union(a.variables, b.variables), union(a.given, b.given)];
  return {
    variables,
    given,
    unfreed: union(a.unfreed, b.unfreed),
    isOverridden: a.isOverridden || b.isOverridden,
    calledHost: a.calledHost || b.calledHost,
    isVague: a.isVague || b.isVague,
  };
}

/** The blame in the clues that are newer than `older`, and the first failure point among them. */
export function sumOf(
  clues: Clues,
  older: Clues,
  blameOf: (goal: Callable) => Blame,
): { blame: Blame; point: FailurePoint | undefined } {
  let [blame, { variables, given, isOverridden }] = [BLAMELESS, BLAMELESS];
  let point: FailurePoint | undefined;
  for (; clues !== older && clues !== undefined; clues = clues.tail) {
    const clue = clues.head;
    if (clue instanceof Variable) variables = insert(variables, clue);
    else if (clue instanceof FailurePoint) point = clue;
    else if (typeof clue === "string" || clue instanceof Struct) blame = joined(blame, blameOf(clue));
    else if (!(clue instanceof Binding)) blame = joined(blame, clue instanceof PendingBlame ? clue.blame : clue);
    else if (clue.maker.id === OUTSIDE) given = insert(given, clue.variable);
    else [variables, isOverridden] = [insert(variables, clue.variable), true];
  }
  return { blame: joined(blame, { ...BLAMELESS, variables, given, isOverridden }), point };
}

/** Why an opening or an attempt has failed. */
export function finalBlame({ running }: { readonly running: { readonly clues: Clues } }): Blame {
  return sumOf(running.clues, undefined, () => BLAMELESS).blame;
}
