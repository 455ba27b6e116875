// `$Goal` and `$` promise that there is one solution. Other solutions are cut off, where SWI-Prolog reports them.
import { conjunction, conjuncts } from "../../terms/conjunction.js";
import { isStruct, struct, type Term } from "../../terms/term.js";

export const determinismLibrary: string = String.raw`
'$'(Goal) :- ( call(Goal) -> true ; throw(error(determinism_error(Goal, det, fail, goal), _)) ).
`;

/** A `$` among the goals of a rule is a cut. */
export function expandDollar(term: Term): Term[] | undefined {
  if (!isStruct(term, ":-", 2)) return undefined;
  const goals = conjuncts(term.second);
  if (!goals.includes("$")) return undefined;
  return [struct(":-", [term.first, conjunction(goals.map((goal) => (goal === "$" ? "!" : goal)))])];
}
