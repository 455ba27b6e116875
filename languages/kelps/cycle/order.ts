import type { Resumable } from "../../../actors/resumable.js";
import type { FluentOrEvent } from "../facts.js";
import type { Evaluated, Residue } from "./antecedents.js";
import type { Consent, Pass } from "./pass.js";
import type { Plan, RuleGoal } from "./queue.js";
import type { Context } from "./steps.js";

/** What differs between the dialects' cycles: whether a rule's literals come true as written, or as their times say. */
export interface Order {
  antecedents(context: Context, rules: readonly Residue[]): Resumable<Evaluated>;
  /** Has the plans take in the state and the events that have just come about, unless the next pass does that. */
  goals?(context: Context, plans: Plan[]): Resumable<{ plans: Plan[]; failed: RuleGoal[] }>;
  pass(context: Context, plans: readonly Plan[], observed: readonly FluentOrEvent[], consent: Consent): Pass;
}
