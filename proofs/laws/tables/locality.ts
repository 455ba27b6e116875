// The same changes are made twice, alone and in a crowd, and the work is counted.
import { type Case, type LawOptions, MACHINE_STEPS } from "../case.js";
import { HOLDS, type Law, type Verdict, inconclusive, law, violated } from "../verdict.js";
import { replayWatched, usable } from "./watched.js";

export interface CrowdedCase extends Case {
  readonly views: readonly string[];
  /** More clauses, an actor and views, to which no change makes any difference. */
  readonly crowd: { readonly program: string; readonly goal: string; readonly views: readonly string[] };
}

interface Work {
  readonly place: string;
  readonly verdict: Verdict;
  readonly counts: string;
}

export const workIsLocal: Law = law(function* (sample, options) {
  if (!isCrowded(sample)) return yield inconclusive("the case does not say what is unrelated to its changes");
  const { program, goal, views, crowd } = sample;
  const alone = workOf(sample, options);
  const crowded = workOf(
    {
      ...sample,
      program: `${program}\n${crowd.program}`,
      goal: `${crowd.goal}, ${goal}`,
      views: [...views, ...crowd.views],
    },
    // The opening has more to do.
    { ...options, maxSteps: Math.max(options.maxSteps ?? 0, MACHINE_STEPS) },
  );
  for (const [i, { place, verdict, counts }] of alone.entries()) {
    for (const each of [verdict, crowded[i].verdict]) if (each.status !== "holds") return yield each;
    const isSame = i === 0 || counts === crowded[i].counts;
    yield isSame ? HOLDS : violated(`${place}: alone it ${counts}, and in a crowd it ${crowded[i].counts}`);
  }
});

function workOf(sample: Case, options: LawOptions): Work[] {
  let before = 0;
  return Array.from(replayWatched(sample, options), ({ moment, steps }) => {
    const { made = 0 } = moment.live?.repairer.dependencies.tables.census ?? {};
    const counts = `took ${steps} steps, made ${made - before} nodes and proved ${moment.report?.proved.length ?? 0} actors`;
    before = made;
    return { place: moment.place, verdict: usable(moment), counts };
  });
}

function isCrowded(sample: Case): sample is CrowdedCase {
  return "crowd" in sample;
}
