import type { Resumable } from "../../../actors/resumable.js";
import { domainError } from "../../../machine/terms/raised.js";
import { isGround, struct, type Struct, type Term } from "../../../machine/terms/term.js";
import { conjuncts, keyOf } from "../syntax/shapes.js";
import { OTHER, OUT, type Context } from "./steps.js";

/** The events that the program's own Prolog goals report for the transition that ends at `time`. */
export function* poll({ framework, questions }: Context, time: number): Resumable<Term[]> {
  const answers = yield* questions.all(struct("$observed", [OUT, time, OTHER]), struct("-", [OUT, OTHER]));
  return answers.flatMap((answer) => {
    const [reported, place] = (answer as Struct).args;
    const events = conjuncts(reported);
    const bad = events.find((event) => !isGround(event) || !framework.words.isAtomicEvent(keyOf(event)));
    if (bad === undefined) return events;
    questions.place = place as string;
    throw questions.explain(domainError("ground_declared_event", bad));
  });
}
