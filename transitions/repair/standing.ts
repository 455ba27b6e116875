import type { Actor } from "../../machine/state/actor.js";
import type { Draft } from "../../machine/state/draft.js";
import { Read } from "../../machine/state/read-log.js";
import type { Proof, Result } from "../../machine/state/state.js";
import type { Binding } from "../../machine/state/variable.js";

/** Whether the actor is active, or an ancestor of an active one. Such an actor cannot be neutralized. */
export function isAnchored(draft: Draft, actor: Actor): boolean {
  if (draft.phaseOf(actor) !== "proven") return true;
  for (let each = draft.proof.recalled; each !== undefined; each = each.tail)
    if (each.head.isWithin(actor)) return true;
  return false;
}

/** Whether widening asked for this proof outright. It then owes nothing to the last one. */
export function isFreed({ cause }: Proof): boolean {
  return cause !== undefined && !(cause instanceof Read) && cause.isSpared !== true;
}

export function overridesOf({ continuation }: Result): Binding[] {
  const overrides: Binding[] = [];
  for (let each = continuation.made; each !== undefined; each = each.tail)
    if (each.head.imposed) overrides.push(each.head);
  return overrides;
}

/** Whether a committed proof might go another way though its reads hold. */
export function hadChoice(result: Result): boolean {
  return result.sight.chose || overridesOf(result).length > 0;
}
