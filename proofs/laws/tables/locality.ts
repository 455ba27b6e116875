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
  readonly steps: number;
  readonly counts: string;
}

/** The crowd now and then shifts the count of steps a little, either way. */
const [LEEWAY, FEW_STEPS] = [0.1, 4];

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
  for (const [i, work] of alone.entries()) {
    const other = crowded[i];
    for (const { verdict } of [work, other]) if (verdict.status !== "holds") return yield verdict;
    const isLocal = i === 0 || (work.counts === other.counts && other.steps <= work.steps * (1 + LEEWAY) + FEW_STEPS);
    yield isLocal ? HOLDS : violated(`${work.place}: alone it ${show(work)}, and in a crowd it ${show(other)}`);
  }
});

function show({ steps, counts }: Work): string {
  return `took ${steps} steps, ${counts}`;
}

function workOf(sample: Case, options: LawOptions): Work[] {
  let before = 0;
  return Array.from(replayWatched(sample, options), ({ moment, steps }) => {
    const { made = 0 } = moment.live?.repairer.dependencies.tables.census ?? {};
    const counts = `made ${made - before} nodes and proved ${moment.report?.proved.length ?? 0} actors`;
    before = made;
    return { place: moment.place, verdict: usable(moment), steps, counts };
  });
}

function isCrowded(sample: Case): sample is CrowdedCase {
  return "crowd" in sample;
}
