import { Budget, type Limits } from "../../machine/budget.js";
import type { PrologError } from "../../machine/errors.js";
import { OUTSIDE, type Actor } from "../../machine/state/actor.js";
import type { Transition } from "../../machine/state/draft.js";
import type { Result, State } from "../../machine/state/state.js";
import type { Variable } from "../../machine/state/variable.js";
import { attempting, commit, opening, type Commit, type Edits } from "../../transitions/change.js";
import type { Evidence } from "../../transitions/informed/evidence.js";
import { identical } from "../../machine/state/identical.js";
import { holdsInput } from "../../transitions/paper/strategy.js";
import type { Inputs } from "../../transitions/rules.js";
import { vacantState } from "../../transitions/start.js";
import { GoalVariable } from "../goal.js";
import type { Machine } from "../machine.js";
import { Run, type RunOptions } from "../run.js";
import { AnswerTable } from "./answer-table.js";
import type { Transaction } from "./change.js";
import { Culprit } from "./culprit.js";
import { NoAnswerError, grounds, refusalOf, type Refusal } from "./refusal.js";
import { Acceptance, accountFor, unapplied, type Report } from "./report.js";
import type { LiveRuntime } from "./runtime.js";
import { CallTopic } from "./topics.js";

/** Yields each run that it needs taken to its end, so that one body serves callers who can wait and who cannot. */
export type Work<T> = Generator<Run, T, void>;

/** So many attempts widen by the least that they can. After them, the reach doubles each time. */
const CAREFUL_ATTEMPTS = 3;

/** Holds a live goal's committed state, and takes it from one answer to the next, all or nothing. */
export class Keeper {
  state: State;
  readonly answer: AnswerTable;
  /** Set when the goal is closed, which may happen in the middle of a change. */
  closure: Error | undefined;
  private readonly culprit: Culprit;

  constructor(
    readonly machine: Machine,
    readonly runtime: LiveRuntime,
    private readonly evidence: Evidence,
    private readonly onStep: RunOptions["onStep"],
  ) {
    this.state = vacantState(machine.goal.fresh, machine.rules);
    this.culprit = new Culprit(machine);
    this.answer = new AnswerTable(machine);
    runtime.outside = this.state.running.sight.position;
  }

  *open(inputs: Inputs, limits: Limits): Work<void> {
    const { machine } = this;
    this.runtime.budget = new Budget(limits);
    const run = new Run(machine, opening(this.state, machine.goal.term, inputs, machine.rules), this.onStep, this);
    // Γ⁰ would keep the whole search from being collected.
    this.state = undefined as never;
    yield run;
    const status = machine.status(run.state);
    if (status === "error") throw machine.error(run.state)!;
    const given = inputs.map(([variable]) => variable);
    if (status === "failure") throw new NoAnswerError(refusalOf(machine, this.culprit.goal, given));
    this.adopt(commit(run.state, machine.rules), inputs);
    this.answer.update(this.answer.reviewAll(this.state));
    this.runtime.topics.tidy(this.state.board);
    this.culprit.reset();
    this.evidence.listening = true;
  }

  *change(transaction: Transaction, limits: Limits): Work<Report> {
    const { machine, runtime, evidence, state } = this;
    const freed = new Set<Actor>();
    let error: PrologError | undefined;
    let refusal: Refusal | undefined;
    try {
      runtime.budget = new Budget(limits);
      const edits = this.edit(transaction);
      for (let attempts = 1; ; attempts++) {
        const run = new Run(machine, attempting(state, edits, freed, machine.rules), this.onStep, this);
        yield run;
        if (limits.signal?.aborted === true) throw limits.signal.reason;
        if (this.closure !== undefined) throw this.closure;
        if (machine.status(run.state) === "success") return this.accept(commit(run.state, machine.rules), edits.inputs);

        error = machine.error(run.state) ?? error;
        refusal ??= this.refusal(edits);
        const reach = attempts < CAREFUL_ATTEMPTS ? 0 : 2 ** (attempts - CAREFUL_ATTEMPTS);
        const more = machine.rules.strategy.widen(state, evidence.study(state), freed, reach);
        if (more.size === 0) break;
        for (const each of more) freed.add(each);
        evidence.clear();
      }
    } finally {
      runtime.facts.rollBack();
      runtime.topics.tidy(this.state.board);
      evidence.clear();
      this.culprit.reset();
    }
    if (error !== undefined) throw error;
    return unapplied("refused", refusal);
  }

  observe(before: State, transition: Transition): void {
    const { label, other } = transition;
    if (label === "Call" || label === "Renew") this.evidence.recalled(other!);
    this.culprit.observe(before, transition);
  }

  private refusal({ inputs, topics }: Edits): Refusal {
    const { machine, culprit } = this;
    if (machine.rules.strategy.informed && culprit.actor !== undefined)
      return refusalOf(machine, culprit.goal, grounds(this.state, this.evidence.byReader(), culprit.actor));
    // A blind actor reads no input, so all that can be said is what the change touched.
    return refusalOf(machine, culprit.goal, [...inputs.map(([variable]) => variable), ...topics]);
  }

  /** Applies the facts provisionally, and leaves out the inputs that stay as they are. */
  private edit({ inputs, assert, retract }: Transaction): Edits {
    const differing = inputs.filter(([variable, value]) => {
      const old = (variable as GoalVariable).input;
      return old === undefined || value === undefined ? old !== value : !identical(old, value);
    });
    const topics = assert.length + retract.length === 0 ? [] : this.runtime.editFacts(retract, assert);
    return { inputs: differing, topics };
  }

  private accept(committed: Commit, inputs: Inputs): Report {
    const { machine, answer } = this;
    const { state, proved, replaced } = committed;
    const { informed } = machine.rules.strategy;
    const touched = inputs.map(([variable]) => variable);
    for (const result of proved) addMade(result, touched);
    for (const result of replaced) addMade(result, touched);
    const readings = informed ? answer.review(state, touched) : answer.reviewAll(state);
    const isInput = (variable: Variable): boolean =>
      state.board.get(variable)?.imposed?.maker.id === OUTSIDE ||
      (variable instanceof GoalVariable && variable.input !== undefined);
    const own = informed ? proved : proved.filter(({ proof }) => !holdsInput(proof.actor));
    const accounts = accountFor(machine, state, own, isInput);
    // Nothing from here on can throw.
    this.adopt(committed, inputs);
    return new Acceptance(machine, accounts, answer.update(readings));
  }

  private adopt({ state, replaced }: Commit, inputs: Inputs): void {
    if (this.state !== undefined) {
      this.state.board.abandonFor(state.board);
      this.state.results.abandonFor(state.results);
    }
    this.state = state;
    for (const [variable, value] of inputs) (variable as GoalVariable).input = value;
    this.runtime.facts.commit();
    for (const { sight } of replaced)
      for (let read = sight.latest; read !== undefined; read = read.previous)
        if (read.variable instanceof CallTopic) this.runtime.topics.doubt(read.variable);
  }
}

function addMade({ continuation }: Result, variables: Variable[]): void {
  for (let each = continuation.made; each !== undefined; each = each.tail) variables.push(each.head.variable);
}
