import { HOLDS, type Law, law, violated } from "../verdict.js";
import { replayWatched, usable } from "./watched.js";

/** The input that lets the goal run. Without it, no actor reads anything. */
const SWITCH = "IsReading";

export const noTableLeft: Law = law(function* (sample, options) {
  const { goal, inputs, views = [goal], changes = [] } = sample;
  const switched = {
    ...sample,
    goal: `( ${SWITCH} == yes -> ( ${goal} ) ; true )`,
    inputs: { ...inputs, [SWITCH]: "yes" },
    views,
    changes: [...changes, { unset: [SWITCH] }],
  };
  for (const { moment, watched } of replayWatched(switched, options)) {
    yield usable(moment);
    if (moment.change !== switched.changes.at(-1) || moment.outcome !== "accepted") continue;
    for (const { view } of watched) view.close();
    const { tables, tableReads } = moment.live!.repairer.dependencies;
    const [nodes, reads] = [tables.census.size, tableReads.size];
    yield nodes + reads === 0 ? HOLDS : violated(`with no reader, ${nodes} nodes and ${reads} held tables are left`);
  }
});
