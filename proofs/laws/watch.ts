// From what a law asks of one step, to the law.
import { type Case, type LawOptions, strategiesOf, under } from "./case.js";
import { UNOPENED, follow } from "./follow.js";
import { type Law, type Verdict, law, located } from "./verdict.js";
import { type Watcher, walk } from "./walk.js";

type Kind = "paper" | "informed";

const OPENING_STEPS = 500;
const TITLES = { paper: "under the paper's strategy", informed: "under the informed strategy" };

/** Runs the checks under each strategy that the options leave in. */
export function underBoth(checks: (sample: Case, options: LawOptions, kind: Kind) => Iterable<Verdict>): Law {
  return law(function* (sample, options) {
    for (const kind of strategiesOf(options))
      for (const verdict of checks(sample, under(kind, options), kind)) yield located(TITLES[kind], verdict);
  });
}

/** Watches the case's goal as a query, and then the changes to it, if it has any. Each run gets a new watcher. */
export function* watch(sample: Case, options: LawOptions, watcher: () => Watcher): Generator<Verdict> {
  if (!sample.changes?.length) return yield walk(sample, options, watcher()).verdict;
  // Here the query only stands in for the opening, which `follow` does not show, so it need not be run to its end.
  const { verdict } = walk(sample, { ...options, maxSteps: OPENING_STEPS }, watcher());
  if (verdict.status === "violated") yield verdict;
  for (const each of follow(sample, options, { step: watcher() })) yield each === UNOPENED ? verdict : each;
}

/** Tries a law again in small steps, where the schemas do the engine's work. There only a violation counts. */
export function alsoInSmallSteps(check: Law): Law {
  return (sample, options = {}) => {
    const verdict = check(sample, options);
    if (verdict.status !== "holds" || options.bigSteps !== undefined) return verdict;
    const again = check(sample, { ...options, bigSteps: false });
    return again.status === "violated" ? located("in small steps", again) : verdict;
  };
}
