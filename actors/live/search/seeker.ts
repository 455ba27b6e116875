import { members } from "../../../machine/collections/id-set.js";
import { ASSIGNMENT } from "../../../machine/program/reach.js";
import { finalBlame } from "../../../machine/state/blame.js";
import type { Transition } from "../../../machine/state/draft.js";
import { statusOf, type State } from "../../../machine/state/state.js";
import type { Variable } from "../../../machine/state/variable.js";
import type { PrologError } from "../../../machine/terms/prolog-error.js";
import { attempting, opening, type Edits, type Leeway } from "../../../transitions/repair/change.js";
import type { AttemptLog } from "../../../transitions/rules/attempt-log.js";
import type { Inputs } from "../../../transitions/rules/strategy.js";
import type { Machine } from "../../machine.js";
import { Run, type RunOptions } from "../../run.js";
import type { OwnFacts } from "../facts/own-facts.js";
import { FailureTracker } from "../report/failure-tracker.js";
import { refusalOf, type Refusal } from "../report/refusal.js";
import type { Work } from "../work.js";
import { Attempts } from "./attempts.js";
import { SearchLimiter, type Decision } from "./search-limiter.js";

const AS_IT_STANDS: Leeway = { freed: [] };
const WITHOUT_OVERRIDES: Leeway = { freed: [], forbidsOverrides: true };

/** A success state, which is not committed yet, or the reason why there is none. */
export type Found = State | Refusal;

export function isRefusal(found: Found): found is Refusal {
  return "message" in found;
}

/** Looks for a live goal's next answer, attempt by attempt. It throws an error of the program's that no attempt gets round. */
export class Seeker {
  private readonly failures: FailureTracker;
  private readonly limiter: SearchLimiter;

  constructor(
    private readonly machine: Machine,
    facts: OwnFacts,
    private readonly log: AttemptLog,
    private readonly onStep: RunOptions["onStep"],
    private readonly checkOpen: () => void,
  ) {
    this.failures = new FailureTracker(machine);
    this.limiter = new SearchLimiter(machine, facts);
  }

  /** `take` hands over Γ⁰, which would keep the whole search from being collected. `sourceCalls` gives those made so far. */
  *open(take: () => State, inputs: Inputs, sourceCalls: () => Iterable<Variable>): Work<Found> {
    const { machine, limiter } = this;
    const { goal, rules } = machine;
    // Without overrides, an opening is plain Prolog's search already.
    const mayOverride = rules.blaming !== undefined && (rules.runtime.features & ASSIGNMENT) !== 0;
    const vacant = mayOverride ? take() : undefined;
    limiter.reset(mayOverride ? "restarting" : "off");
    let run = this.runFrom(opening(vacant ?? take(), goal.term, inputs, AS_IT_STANDS, rules));
    let decision = yield* this.finish(run, inputs);
    if (decision?.kind === "tooLong") {
      limiter.reset("refusing");
      machine.life?.settle(vacant!);
      run = this.runFrom(opening(vacant!, goal.term, inputs, WITHOUT_OVERRIDES, rules));
      decision = yield* this.finish(run, inputs);
    }
    if (decision?.kind === "none") return this.refusal(decision.grounds);
    if (statusOf(run.state) === "success") return run.state;
    if (statusOf(run.state) === "error") throw machine.error(run.state)!;
    if (rules.blaming !== undefined) return this.refusal(members(finalBlame(run.state).given));
    return this.refusal([...inputs.map(([variable]) => variable), ...sourceCalls()]);
  }

  *repair(committed: State, edits: Edits): Work<Found> {
    const { machine, limiter, log } = this;
    const { rules } = machine;
    let error: PrologError | undefined;
    let attempts: Attempts | undefined;
    if (rules.blaming !== undefined) limiter.reset("restarting");
    log.listening = true;
    for (let leeway: Leeway | undefined = AS_IT_STANDS; ;) {
      const run = this.runFrom(attempting(committed, edits, leeway, rules));
      yield run;
      const decision = statusOf(run.state) === "running" ? yield* limiter.seeOut(edits.inputs) : undefined;
      rules.runtime.giveUp();
      rules.runtime.budget.checkAbort();
      this.checkOpen();
      if (statusOf(run.state) === "success") return run.state;
      if (decision?.kind === "none") return this.refusal(decision.grounds);

      error = machine.error(run.state) ?? error;
      attempts ??= new Attempts(committed, log, rules);
      leeway = decision === undefined ? attempts.after(run.state) : attempts.fallBack();
      if (decision !== undefined) limiter.reset(leeway!.forbidsOverrides === true ? "refusing" : "restarting");
      if (leeway === undefined) break;
      log.clear();
      machine.life?.settle(committed);
    }
    if (error !== undefined) throw error;
    const { actor = committed.running.proof.actor } = this.failures;
    const grounds = rules.strategy.grounds(committed, log, actor, attempts.blame);
    // Without grounds, all that can be said is what the change touched.
    return this.refusal(grounds ?? [...edits.inputs.map(([variable]) => variable), ...edits.dependencies]);
  }

  /** After an opening or a change, however it has ended. */
  reset(): void {
    this.log.clear();
    this.failures.reset();
    this.limiter.reset();
  }

  observe(before: State, transition: Transition): void {
    const { label, other } = transition;
    if (label === "Call" || label === "Renew") this.log.recalled(other!);
    this.limiter.observe(transition);
    this.failures.observe(before, transition);
  }

  private runFrom(start: State): Run {
    return this.limiter.follow(new Run(this.machine, start, this.onStep, this));
  }

  /** Takes an opening's run to its end, unless the limiter ends it first. */
  private *finish(run: Run, inputs: Inputs): Work<Decision | undefined> {
    try {
      yield run;
      return yield* this.limiter.seeOut(inputs);
    } finally {
      this.machine.rules.runtime.giveUp();
    }
  }

  private refusal(grounds: Iterable<Variable>): Refusal {
    return refusalOf(this.machine, this.failures.goal, grounds);
  }
}
