import type { Draft } from "../../machine/state/draft.js";
import { push } from "../../machine/state/subgoal.js";
import { thrownBy, type Owner } from "../../machine/terms/ball.js";
import { throughWrappers } from "../../machine/terms/constrained.js";
import { Raised } from "../../machine/terms/raised.js";
import { toTemplate } from "../../machine/terms/template.js";
import { ActorBindings } from "./bindings.js";
import type { Rules } from "./rules.js";

/** Puts `throw` in place of the subgoal that raised an error of the program's. Any other error goes on up. */
export function raise(next: Draft, error: unknown, rules: Rules, owner: Owner): void {
  if (!(error instanceof Raised)) throw error;
  const bindings = new ActorBindings(next, rules);
  const ball = thrownBy(
    owner,
    toTemplate(
      error.ball,
      throughWrappers((part) => bindings.follow(part)),
    ),
  );
  next.goals = push({ kind: "throw", ball }, next.rest);
}
