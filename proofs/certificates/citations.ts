// The kernel reads a tabled predicate as its clauses. This finds what that hides about `min` and `max`.
import { isCallable, struct, type Callable } from "../../machine/terms/term.js";
import { InvalidProof, type Proof } from "./kernel.js";
import type { Theory } from "./theory.js";

/**
 * `best(Answer)` for each use of a `min` or `max` answer. One that is used in the lemma of another is covered by that.
 * Throws if a tabled goal is proved in place, which would hide it from this and from `cuts.ts`.
 */
export function bestAnswersIn(main: Proof, lemmas: readonly Proof[], theory: Theory): Callable[] {
  const isCompeting = ({ goal }: Pick<Proof, "goal">): boolean =>
    isCallable(goal) && theory(goal).tabling?.mode !== undefined;
  return [main, ...lemmas].flatMap((proof) => {
    const steps = proof === main ? proof.steps : proof.steps.slice(1);
    if (steps.some(({ goal, rule }) => rule !== "lemma" && theory(goal as Callable).tabling !== undefined))
      throw new InvalidProof("It proves a tabled goal without a lemma.");
    if (proof !== main && isCompeting(proof)) return [];
    const cited = proof.steps.filter((step) => step.rule === "lemma" && isCompeting(step));
    return cited.map(({ goal }) => struct("best", [goal]));
  });
}
