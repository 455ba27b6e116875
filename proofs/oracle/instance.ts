import { type Term, Var } from "../../machine/terms/term.js";
import type { Solution } from "./sld.js";
import { decompose, everyPair } from "./substitution.js";

/** Whether one substitution, applied to all the values of `general` together, gives those of `specific`. */
export function isInstance(specific: Solution, general: Solution): boolean {
  const names = Object.keys(general);
  if (names.length !== Object.keys(specific).length || !names.every((name) => name in specific)) return false;

  const matched = new Map<Var, Term>();
  return names.every((name) =>
    everyPair(general[name], specific[name], (pattern, term) => {
      if (!(pattern instanceof Var)) return decompose(pattern, term);
      const earlier = matched.get(pattern);
      if (earlier !== undefined) return everyPair(earlier, term, decompose);
      matched.set(pattern, term);
      return true;
    }),
  );
}

/** Whether the two are the same but for the names of their variables. */
export function isVariant(one: Solution, other: Solution): boolean {
  return isInstance(one, other) && isInstance(other, one);
}
