import fc from "fast-check";
import type { Change } from "../../actors/live/change.js";
import { showFact } from "../../actors/live/report/show-fact.js";
import { Operators } from "../../machine/syntax/operators.js";
import { Struct } from "../../machine/terms/term.js";
import { type InvariantReport, carryOut } from "./check-invariant.js";
import { type InvariantOptions, invariantPlanOf } from "./options.js";

/** An invariant was broken, or too little happened to say that it holds. */
export class InvariantError extends Error {
  override readonly name = "InvariantError";
  declare readonly report: InvariantReport;

  constructor(report: InvariantReport) {
    const { message, changes, seed, error } = report;
    const history = changes.map((change, i) => `  ${i + 1}. ${fc.stringify(legible(change))}`);
    super(
      [message, ...history, `To repeat the check, add the option { seed: ${seed} }.`].join("\n"),
      error === undefined ? {} : { cause: error },
    );
    // Not enumerable, or a test runner would print it all a second time.
    Object.defineProperty(this, "report", { value: report });
  }

  get status(): InvariantReport["status"] {
    return this.report.status;
  }

  get changes(): InvariantReport["changes"] {
    return this.report.changes;
  }
}

/** With each fact that is a term as its text, which means the same in a change. */
function legible(change: Change): Change {
  const show = (fact: unknown): unknown => (fact instanceof Struct ? showFact(fact, Operators.standard()) : fact);
  const showAll = (item: unknown): unknown => (Array.isArray(item) ? item.map(show) : show(item));
  return Object.fromEntries(
    Object.entries(change).map(([part, items]) => [part, Array.isArray(items) ? items.map(showAll) : items]),
  );
}

/** For a test suite: `checkInvariant`, which rejects with an `InvariantError` unless the invariant holds. */
export async function assertInvariant(options: InvariantOptions): Promise<InvariantReport> {
  const report = await carryOut(invariantPlanOf(options, "assertInvariant()"));
  if (report.status !== "holds") throw new InvariantError(report);
  return report;
}
