// The contract of a live goal, judged on opening and after every change.
import { isGround, type Term } from "../../machine/terms/term.js";
import { keyOf } from "../oracle/database.js";
import { isInstance, isVariant } from "../oracle/instance.js";
import { readOne } from "../oracle/reading.js";
import type { Solution } from "../oracle/sld.js";
import { isInformed, type LawOptions } from "./case.js";
import { replay, type Moment, type Observation } from "./replay.js";
import { showError, showSolution, showSolutions, showTerm } from "./show.js";
import { HOLDS, inconclusive, law, located, violated, type Law, type Verdict } from "./verdict.js";

type Judge = (moment: Moment, options: LawOptions) => Verdict;

const CONTRACT: readonly Judge[] = [sound, complete, atomic, changedExact];

/** The answer is one of the oracle's. With `:=`, or under the paper's strategy, it may be an instance of one. */
export const liveSound: Law = liveLaw(sound);

/** A change is refused, or throws, only if the oracle finds no answer. The paper's strategy does not promise it. */
export const liveComplete: Law = liveLaw(complete);

/** A change is applied whole or not at all: to the answer, the inputs and the facts. */
export const liveAtomic: Law = liveLaw(atomic);

/** `changed` names the variables whose values changed, and subscribers and snapshots agree with it. */
export const liveChangedExact: Law = liveLaw(changedExact);

/** All that the strategy promises, in one run. */
export const liveContract: Law = liveLaw(...CONTRACT);

function liveLaw(...judges: readonly Judge[]): Law {
  return law(function* (sample, options) {
    for (const moment of replay(sample, options)) yield* judged(moment, options, judges);
  });
}

/** The verdicts on one moment: by default, those of the whole contract. */
export function* judged(moment: Moment, options: LawOptions, judges: readonly Judge[] = CONTRACT): Generator<Verdict> {
  if (moment.outcome === "crashed") yield violated(`${moment.place}: it threw ${showError(moment.error)}`);
  for (const judge of judges) yield located(moment.place, judge(moment, options));
}

function sound({ outcome, after, oracle, dialect }: Moment, options: LawOptions): Verdict {
  if (outcome !== "accepted") return HOLDS;
  const outOfOrder = dialect.assigns || !isInformed(options);
  if (outOfOrder && !dialect.pure) return inconclusive("soundness is promised here for pure programs only");
  const { answer } = after!;
  const explains = outOfOrder ? isInstance : isVariant;
  if (oracle.solutions.some((solution) => explains(answer, solution))) return HOLDS;
  if (oracle.status !== "complete") return inconclusive("the oracle did not finish");
  return violated(
    `unsound: the answer is ${showSolution(answer)}, and the oracle's are ${showSolutions(oracle.solutions)}`,
  );
}

function complete({ outcome, error, oracle, dialect, change }: Moment, options: LawOptions): Verdict {
  if (outcome === "accepted" || !isInformed(options)) return HOLDS;
  if (outcome === "limited" && change?.maxSteps !== undefined) return HOLDS;
  if (dialect.assigns && !dialect.pure) return inconclusive("with :=, completeness is promised for pure programs only");
  if (outcome === "limited")
    return inconclusive(`the machine reached a limit, and the oracle's run was ${oracle.status}`);
  if (oracle.solutions.length === 0)
    return oracle.status === "complete" ? HOLDS : inconclusive("the oracle did not finish");
  const what = outcome === "refused" ? "was refused" : `threw ${showError(error)}`;
  return violated(`incomplete: it ${what}, and the oracle finds ${showSolutions(oracle.solutions)}`);
}

function atomic({ outcome, before, after, wanted, notices }: Moment): Verdict {
  if (after === undefined) return HOLDS;
  if (outcome === "accepted") {
    const [found, expected] = [
      showGivens(after.inputs, after.facts),
      showGivens(wanted.inputs, wanted.database.facts()),
    ];
    return found === expected ? HOLDS : violated(`not atomic: it was accepted with ${found} in place of ${expected}`);
  }
  const [was, now] = [showObservation(before!), showObservation(after)];
  if (was !== now) return violated(`not atomic: it was not accepted, yet ${was} became ${now}`);
  if (after.snapshot !== before!.snapshot || notices > 0)
    return violated("not atomic: it was not accepted, yet it replaced the snapshot or called a subscriber");
  return HOLDS;
}

function changedExact({ report, before, after, notices }: Moment): Verdict {
  if (report === undefined || before === undefined || after === undefined) return HOLDS;
  const { changed } = report;
  const same = isVariant(before.answer, after.answer);
  // A value that holds a variable may also count as changed when only what it shares with the others has.
  const misreported = (name: string): boolean => {
    const [was, now] = [before.answer[name], after.answer[name]];
    if (!isVariant({ value: was }, { value: now })) return !changed.includes(name);
    return changed.includes(name) && isGround(now);
  };
  if (
    Object.keys(after.answer).some(misreported) ||
    same !== (changed.length === 0) ||
    new Set(changed).size < changed.length
  )
    return violated(
      `changed is [${changed.join(", ")}], and ${showSolution(before.answer)} became ${showSolution(after.answer)}`,
    );
  if (notices !== (same ? 0 : 1) || same !== (before.snapshot === after.snapshot))
    return violated(`changed is [${changed.join(", ")}], which the snapshot's identity or ${notices} notices belie`);
  const stale = Object.keys(after.answer).find(
    (name) => !isVariant({ value: readOne(after.texts[name]).term }, { value: after.answer[name] }),
  );
  if (stale === undefined) return HOLDS;
  return violated(`${stale} is ${after.texts[stale]}, and the snapshot has ${showSolution(after.answer)}`);
}

function showObservation({ answer, texts, inputs, facts }: Observation): string {
  return `the answer ${showSolution(answer)} (${Object.values(texts).join(", ")}), ${showGivens(inputs, facts)}`;
}

/** The order of facts matters within a predicate only. */
function showGivens(inputs: Solution, facts: readonly Term[]): string {
  const grouped = facts.toSorted((a, b) => keyOf(a).localeCompare(keyOf(b)));
  return `inputs ${showSolution(inputs)} and facts [${grouped.map((fact) => showTerm(fact)).join(", ")}]`;
}
