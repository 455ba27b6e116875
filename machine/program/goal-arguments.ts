import type { Atom } from "../terms/term.js";

export type GoalArguments = readonly (number | "^" | undefined)[];

const DATA = undefined;

/** For a predicate that builds its goal as it runs: an entry past the last argument, which no caller can know. */
function unforeseeable(arity: number): GoalArguments {
  return [...Array.from({ length: arity }, () => DATA), 0];
}

const BY_INDICATOR: ReadonlyMap<string, GoalArguments> = new Map(
  Object.entries<GoalArguments>({
    ",/2": [0, 0],
    ";/2": [0, 0],
    "|/2": [0, 0],
    "->/2": [0, 0],
    "*->/2": [0, 0],
    "\\+/1": [0],
    "@/1": [0],
    ":/2": [DATA, 0],
    "catch/3": [0, DATA, 0],
    "once/1": [0],
    "ignore/1": [0],
    "not/1": [0],
    "tnot/1": [0],
    "forall/2": [0, 0],
    "assertion/1": [0],
    "time/1": [0],
    "initialization/1": [0],
    "initialization/2": [0],
    "call_cleanup/2": [0, 0],
    "setup_call_cleanup/3": [0, 0, 0],
    "$output_of/2": [0],
    "with_output_to/2": [DATA, 0],
    "findall/3": [DATA, 0],
    "findall/4": [DATA, 0],
    "bagof/3": [DATA, "^"],
    "setof/3": [DATA, "^"],
    "aggregate/3": [DATA, "^"],
    "aggregate_all/3": [DATA, "^"],
    "scanl/4": [3],
    "include/3": [1],
    "exclude/3": [1],
    "convlist/3": [2],
    "partition/4": [1],
    "partition/5": [2],
    "predsort/3": [3],
    "max_member/3": [2],
    "min_member/3": [2],
    "map_list_to_pairs/3": [2],
    "map_assoc/2": [1],
    "map_assoc/3": [2],
    "phrase/2": [2],
    "phrase/3": [2],
    "apply/2": unforeseeable(2),
    "$lambda/3": unforeseeable(3),
    "$pass/4": unforeseeable(4),
    "expand_term/2": unforeseeable(2),
  }),
);

/**
 * For each argument that the predicate calls, how many arguments it adds. `"^"` is a goal that may have `V^`.
 * Trailing arguments that are not called have no entry.
 */
export function standardGoalArguments(name: Atom, arity: number): GoalArguments | undefined {
  if (arity > 0 && (name === "call" || name === "maplist" || name === "foldl")) return [arity - 1];
  // A lambda's body takes whatever arguments its parameters leave over.
  if (name === ">>" && arity >= 2) return unforeseeable(arity);
  return BY_INDICATOR.get(`${name}/${arity}`);
}
