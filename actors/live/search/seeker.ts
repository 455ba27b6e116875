import { members } from "../../../machine/collections/id-set.js";
import { ASSIGNMENT } from "../../../machine/program/reach.js";
import type { Actor } from "../../../machine/state/actor.js";
import { sumOf, type Blame } from "../../../machine/state/blame.js";
import type { Transition } from "../../../machine/state/draft.js";
import type { State } from "../../../machine/state/state.js";
import type { Variable } from "../../../machine/state/variable.js";
import type { PrologError } from "../../../machine/terms/prolog-error.js";
import { attempting, opening, type Edits, type Leeway } from "../../../transitions/repair/change.js";
import { overridesOf } from "../../../transitions/repair/standing.js";
import type { AttemptLog } from "../../../transitions/rules/attempt-log.js";
import type { Inputs } from "../../../transitions/rules/strategy.js";
import type { Machine } from "../../machine.js";
import { Run, type RunOptions } from "../../run.js";
import type { OwnFacts } from "../facts/own-facts.js";
import { FailureTracker } from "../report/failure-tracker.js";
import { refusalOf, type Refusal } from "../report/refusal.js";
import type { Work } from "../work.js";
import { Patience } from "./patience.js";
import { secondOpinion, type Opinion } from "./second-opinion.js";

/** So many attempts widen by the least that they can. After them, the reach doubles each time. */
const CAREFUL_ATTEMPTS = 3;

const FIRST: Leeway = { freed: [] };

/** A success state, which is not committed yet, or the reason why there is none. */
export type Found = State | Refusal;

export function isRefusal(found: Found): found is Refusal {
  return "message" in found;
}

/** Looks for a live goal's next answer, attempt by attempt. It throws an error of the program's that no attempt gets round. */
export class Seeker {
  private readonly failures: FailureTracker;
  private run: Run | undefined = undefined;
  /** `undefined` until something has failed. */
  private patience: Patience | undefined = undefined;
  /** Whether a long search may be cut short. */
  private isTimed = false;
  private hasOverridden = false;

  constructor(
    private readonly machine: Machine,
    private readonly facts: OwnFacts,
    private readonly attempt: AttemptLog,
    private readonly onStep: RunOptions["onStep"],
    private readonly checkOpen: () => void,
  ) {
    this.failures = new FailureTracker(machine);
  }

  /** `take` hands over Γ⁰, and `sourceCalls` gives those that have been made. */
  *open(take: () => State, inputs: Inputs, sourceCalls: () => Iterable<Variable>): Work<Found> {
    const { machine } = this;
    const { goal, rules } = machine;
    // Without overrides this is plain Prolog's search already, and Γ⁰ would keep all of it from being collected.
    this.isTimed =
      rules.blaming !== undefined && ((rules.world.reach.mentioned | rules.runtime.mentioned) & ASSIGNMENT) !== 0;
    const vacant = this.isTimed ? take() : undefined;
    let end = yield* this.take(this.runFrom(opening(vacant ?? take(), goal.term, inputs, FIRST, rules)), inputs);
    if ("kind" in end && end.kind === "answer") {
      this.startOver(vacant!);
      end = yield* this.take(
        this.runFrom(opening(vacant!, goal.term, inputs, { freed: [], forbidsOverrides: true }, rules)),
        inputs,
      );
    }
    if ("kind" in end) return refusalOf(machine, this.failures.goal, (end as Opinion & { kind: "none" }).grounds);
    if (machine.status(end) === "success") return end;
    if (machine.status(end) === "error") throw machine.error(end)!;
    const blame = this.blameIn(end);
    const given =
      blame === undefined ? [...inputs.map(([variable]) => variable), ...sourceCalls()] : members(blame.given);
    return refusalOf(machine, this.failures.goal, given);
  }

  *repair(committed: State, edits: Edits): Work<Found> {
    const { machine, attempt } = this;
    const { rules } = machine;
    let error: PrologError | undefined;
    let freed: Set<Actor> | undefined;
    let isClear = (this.isTimed = rules.blaming !== undefined);
    attempt.listening = true;
    for (let attempts = 1, leeway = FIRST; ; attempts++) {
      const end = yield* this.take(this.runFrom(attempting(committed, edits, leeway, rules)), edits.inputs);
      if ("kind" in end) {
        if (end.kind === "none") return refusalOf(machine, this.failures.goal, end.grounds);
        leeway = lastResort(committed);
        [freed, isClear] = [new Set(leeway.freed), false];
        this.startOver(committed);
        continue;
      }
      if (machine.status(end) === "success") return end;

      const isError = machine.status(end) === "error";
      error = machine.error(end) ?? error;
      const blame = this.blameIn(end);
      // Sparing and the memory both rest on clear blame. Without it the attempt is made again, with neither.
      isClear &&= !isError && !blame!.isVague && !blame!.isOverridden;
      const mustRepeat = leeway.spares === true && !isClear;
      const reach = attempts < CAREFUL_ATTEMPTS ? 0 : 2 ** (attempts - CAREFUL_ATTEMPTS);
      const failed = attempt.summary(committed, isError, isClear ? blame : undefined);
      const more = mustRepeat ? [] : [...rules.strategy.widen(committed, failed, (freed ??= new Set()), reach)];
      if (more.length === 0 && !mustRepeat) {
        if (error !== undefined) throw error;
        return refusalOf(machine, this.failures.goal, isClear ? members(blame!.given) : this.grounds(committed, edits));
      }
      for (const each of more) freed!.add(each);
      const memory = isClear ? end.results.get(end.notices.memory) : undefined;
      leeway = { ...leeway, freed: freed!, spares: isClear, memory: memory && { ...memory, attempt: attempts } };
      attempt.clear();
      machine.life?.settle(committed);
    }
  }

  /** After an opening or a change, however it has ended. */
  reset(): void {
    this.attempt.clear();
    this.failures.reset();
    this.run = this.patience = undefined;
    this.hasOverridden = false;
  }

  observe(before: State, transition: Transition): void {
    const { label, other, state } = transition;
    if (label === "Call" || label === "Renew") this.attempt.recalled(other!);
    else if (label === "Over") this.hasOverridden = true;
    else if ((label === "Redo1" || label === "Redo2") && this.isTimed && this.patience === undefined) {
      this.patience = new Patience(this.machine.rules.runtime.budget, state.census.size);
      this.run!.until = this.patience.until;
    }
    this.failures.observe(before, transition);
  }

  private runFrom(start: State): Run {
    return new Run(this.machine, start, this.onStep, this);
  }

  /** Gives the run's final state, unless plain Prolog's opinion ends it first. */
  private *take(run: Run, inputs: Inputs): Work<State | (Opinion & { kind: "answer" | "none" })> {
    const { machine } = this;
    const { runtime } = machine.rules;
    this.run = run;
    try {
      for (;;) {
        run.until = this.patience?.until ?? Infinity;
        yield run;
        runtime.budget.checkAbort();
        this.checkOpen();
        if (machine.status(run.state) !== "running") return run.state;
        const patience = this.patience!;
        if (patience.isFinal) return { kind: "answer" };
        const opinion = yield* secondOpinion(machine, this.facts, inputs, patience.turn);
        if (opinion.kind === "none") return opinion;
        patience.hear(opinion, this.hasOverridden);
      }
    } finally {
      runtime.giveUp();
    }
  }

  private startOver(from: State): void {
    [this.isTimed, this.patience] = [false, undefined];
    this.attempt.clear();
    this.machine.life?.settle(from);
  }

  private blameIn(failure: State): Blame | undefined {
    return this.machine.rules.blaming && sumOf(failure.running.clues).blame;
  }

  private grounds(committed: State, { inputs, dependencies }: Edits): Iterable<Variable> {
    const { actor = members(committed.census.actors)[0] } = this.failures;
    // Without grounds, all that can be said is what the change touched.
    return (
      this.machine.rules.strategy.grounds(committed, this.attempt, actor) ?? [
        ...inputs.map(([variable]) => variable),
        ...dependencies,
      ]
    );
  }
}

/** Proves the whole goal again in plain Prolog's way. */
function lastResort(committed: State): Leeway {
  const mustGo = (actor: Actor): boolean => actor.id === 0 || overridesOf(committed.results.get(actor)!).length > 0;
  return { freed: members(committed.census.actors).filter(mustGo), forbidsOverrides: true };
}
