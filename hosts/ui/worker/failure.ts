import { Inspector } from "../../../actors/inspector.js";
import { FailureTracker } from "../../../actors/live/report/failure-tracker.js";
import type { Rules } from "../../../transitions/rules/rules.js";
import type { Outcome } from "../protocol.js";
import type { History, Moment } from "./history.js";

/** The actor at which a run that has no answer went wrong, and the frame that shows it failed. */
export function failureIn({ moments, rules }: History, status: Outcome["status"]): Outcome["failure"] {
  if (rules === undefined || (status !== "refused" && status !== "error")) return undefined;
  const at = status === "refused" ? namedByRefusal(moments, rules) : thrower(moments);
  return at < 0 ? undefined : { actor: moments[at].transition.other!.name, frame: at + 1 };
}

function namedByRefusal(moments: readonly Moment[], rules: Rules): number {
  const tracker = new FailureTracker({ rules, inspector: new Inspector(rules) });
  let found = -1;
  moments.forEach(({ before, transition }, at) => {
    const known = tracker.actor;
    tracker.observe(before, transition);
    if (tracker.actor !== known) found = tracker.actor === undefined ? -1 : at;
  });
  return found;
}

/** A ball ends every actor on its way out, and the first of them threw it. */
function thrower(moments: readonly Moment[]): number {
  const balls = moments.map(({ before, transition }) => {
    const { head } = before.running.continuation.goals;
    return transition.label === "Glo" && head.kind === "failure" ? head.ball : undefined;
  });
  const last = balls.findLast((ball) => ball !== undefined);
  return last === undefined ? -1 : balls.indexOf(last);
}
