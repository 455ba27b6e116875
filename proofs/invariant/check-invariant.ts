import fc from "fast-check";
import type { Change } from "../../index.js";
import { type Breach, Outcomes, play } from "./history.js";
import { type InvariantOptions, type InvariantPlan, invariantPlanOf } from "./options.js";

export interface InvariantReport {
  /** "inconclusive" means that too little happened to say "holds". */
  readonly status: "holds" | "violated" | "inconclusive";
  /** What went wrong, or why too little happened, or how much was tried. */
  readonly message: string;
  /** The shortest history found that breaks the invariant, or throws. Empty if the opening does, or none. */
  readonly changes: readonly Change[];
  /** What the opening, the last change or the invariant threw. */
  readonly error?: unknown;
  readonly seed: number;
  /** The histories that were tried before any shrinking, and what became of their changes. */
  readonly runs: number;
  readonly accepted: number;
  readonly refused: number;
  readonly limited: number;
}

/** Tries an invariant on opening a goal, and after each of many random changes. A breach is reported, not thrown. */
export async function checkInvariant(options: InvariantOptions): Promise<InvariantReport> {
  return carryOut(invariantPlanOf(options, "checkInvariant()"));
}

export async function carryOut(plan: InvariantPlan): Promise<InvariantReport> {
  const outcomes = new Outcomes();
  let breach = await play(plan, [], outcomes);
  let runs = 0;
  if (breach === undefined && outcomes.unopened === undefined)
    ({ breach, runs } = await search(plan, plan.maxChanges, outcomes));
  // Shrinking only simplifies the history in hand, and a shorter one may take another route.
  for (let shorter = breach; shorter !== undefined;) {
    breach = shorter;
    shorter = breach.changes.length > 1 ? (await search(plan, breach.changes.length - 1)).breach : undefined;
  }
  if (plan.signal?.aborted) throw plan.signal.reason;

  const { accepted, refused, limited } = outcomes;
  const counts = { seed: plan.seed, runs, accepted, refused, limited };
  if (breach !== undefined) return { status: "violated", ...breach, ...counts };
  const doubt = doubtAbout(outcomes);
  const message = doubt ?? `The invariant held on opening, and after each of ${accepted + refused + limited} changes.`;
  return { status: doubt === undefined ? "holds" : "inconclusive", message, changes: [], ...counts };
}

/** Plays random histories until one breaks the invariant, and shrinks that one. */
async function search(
  plan: InvariantPlan,
  maxLength: number,
  outcomes?: Outcomes,
): Promise<{ breach: Breach | undefined; runs: number }> {
  const { changes, seed, signal } = plan;
  let breach: Breach | undefined;
  let runs = 0;
  const histories = fc.array(changes, { minLength: 1, maxLength, size: "max" });
  const property = fc.asyncProperty(histories, async (history) => {
    // Promises alone would never let the event loop deliver the abort.
    if (signal !== undefined) await new Promise((resolve) => setTimeout(resolve));
    if (signal?.aborted) throw new fc.PreconditionFailure(true);
    if (breach === undefined) runs++;
    const found = await play(plan, history, breach === undefined ? outcomes : undefined);
    if (found === undefined || found.changes.length > (breach?.changes.length ?? Infinity)) return true;
    breach = found;
    return false;
  });
  const { errorInstance } = await fc.check(property, { seed, numRuns: plan.runs });
  if (breach === undefined && errorInstance instanceof Error) throw errorInstance;
  return { breach, runs };
}

function doubtAbout({ accepted, refused, limited, reason, unopened, anyEffect }: Outcomes): string | undefined {
  if (accepted + refused + limited === 0) return `No change was made, because the goal did not open. ${unopened}`;
  if (accepted === 0)
    return `No change was accepted: ${refused} were refused, and ${limited} reached a limit. The first: ${reason}`;
  if (!anyEffect) return `None of the ${accepted} accepted changes had any effect on the goal.`;
  return limited > accepted ? `${limited} changes reached a limit, and only ${accepted} were accepted.` : undefined;
}
