// Takes an open goal back to a saved state. A new repairer is made beside the old one, so a failure spoils nothing.
import type { Limits } from "../../machine/budget.js";
import { chargingTo } from "../../machine/effort.js";
import { addTo, findIn, type TermSet } from "../../machine/terms/term-set.js";
import type { Term } from "../../machine/terms/term.js";
import type { Dispatcher } from "./dispatcher.js";
import { GoalRecords } from "./records/goal-records.js";
import type { Repairer } from "./repairer.js";
import { Acceptance, type Report } from "./report/report.js";
import type { Update } from "./views/views.js";
import { finishing, type Work } from "./work.js";

export function* restore(
  goal: Dispatcher,
  next: Repairer,
  records: ReadonlyMap<string, string>,
  limits: Limits,
): Work<Report> {
  const old = goal.repairer;
  const { registry } = next.dependencies;
  const updates: Update[] = [];
  let report: Report;
  try {
    old.isBusy = true;
    next.succeed(old);
    const changed = yield* next.begin(new GoalRecords(next).restore(records, false), limits);
    for (const view of old.views.all()) updates.push(yield* next.views.evaluate(view, view.question));
    report = chargingTo(next.runtime.budget, () => {
      const [before, after] = [old.facts.list(), next.facts.list()];
      return new Acceptance(next.machine, [], changed, {
        asserted: less(after, before),
        retracted: less(before, after),
      });
    });
    old.checkOpen();
    if (old.journal) yield finishing(() => old.journal!.replace(next));
  } catch (error) {
    registry.abortFetches();
    throw error;
  } finally {
    old.isBusy = false;
  }
  goal.repairer = next;
  next.takeOver(old, updates);
  goal.life.follow(next.machine.life?.inspection);
  next.finishOpening();
  return report;
}

interface Count {
  readonly term: Term;
  sameHash: Count | undefined;
  left: number;
}

/** A fact that is there twice counts twice. */
function less(facts: readonly Term[], others: readonly Term[]): Term[] {
  let counts: TermSet<Count>;
  for (const term of others) {
    const count = findIn(counts, term);
    if (count === undefined) counts = addTo(counts, { term, sameHash: undefined, left: 1 });
    else count.left++;
  }
  return facts.filter((term) => {
    const count = findIn(counts, term);
    return count === undefined || count.left-- <= 0;
  });
}
