import { chargingTo } from "../../../machine/effort.js";
import type { Answer } from "../../answer.js";
import type { Fields, Values } from "../../values.js";
import { differing } from "../before-actors.js";
import type { CheckedChange } from "../change.js";
import type { Refusal } from "../report/refusal.js";
import { Acceptance, unapplied, type Report } from "../report/report.js";
import { isRefusal } from "../search/seeker.js";
import type { Inquiry } from "./trial.js";

/** The report that a change would give and, if it would be accepted, the answer after it. */
export type Preview<Shape extends Fields = Values> = Report &
  (
    | { readonly status: "accepted"; readonly answer: Answer<Shape>; readonly refusal?: undefined }
    | { readonly status: "refused"; readonly answer?: undefined; readonly refusal: Refusal }
  );

export function preview(change: CheckedChange): Inquiry<Preview> {
  return function* (trials) {
    const { repairer } = trials;
    yield* trials.edit(change);
    const found = yield* trials.seek(change.inputs);
    if (isRefusal(found)) return unapplied(found) as Preview;
    // A view refuses nothing, but it can take a change past its limits, or call a source that is down.
    if (trials.tables !== undefined) yield* repairer.views.review(trials.tables);
    const committed = repairer.commit(found);
    return chargingTo(repairer.runtime.budget, () => {
      const { readings, accounts } = repairer.review(committed, differing(change.inputs));
      const { changed, answer } = repairer.answer.foresee(readings);
      return Object.assign(new Acceptance(repairer.machine, accounts, changed, trials.facts), { answer });
    });
  };
}
