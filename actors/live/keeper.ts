import { Budget, type Limits } from "../../machine/budget.js";
import { messageOf, type PrologError } from "../../machine/errors.js";
import { OUTSIDE, type Actor } from "../../machine/state/actor.js";
import type { Transition } from "../../machine/state/draft.js";
import type { Result, State } from "../../machine/state/state.js";
import { Topic, type Variable } from "../../machine/state/variable.js";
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
import type { Journal } from "./journal.js";
import { Refresh } from "./refresh.js";
import { NoAnswerError, grounds, refusalOf, type Refusal } from "./refusal.js";
import { Acceptance, accountFor, unapplied, type Report } from "./report.js";
import type { LiveRuntime } from "./runtime.js";
import { Staleness } from "./staleness.js";
import { finishing, waiting, type Work } from "./work.js";

/** So many attempts widen by the least that they can. After them, the reach doubles each time. */
const CAREFUL_ATTEMPTS = 3;

/** Holds a live goal's committed state, and takes it from one answer to the next, all or nothing. */
export class Keeper {
  state: State;
  readonly answer: AnswerTable;
  /** Set when the goal is closed, which may happen in the middle of a change. */
  closure: Error | undefined;
  /** For a debugger, which goes back to states from before a commit. */
  keepsHistory = false;
  readonly staleness = new Staleness();
  private readonly culprit: Culprit;

  constructor(
    readonly machine: Machine,
    readonly runtime: LiveRuntime,
    private readonly evidence: Evidence,
    private readonly onStep: RunOptions["onStep"],
    private readonly journal: Journal | undefined,
  ) {
    this.state = vacantState(machine.goal.fresh, machine.rules);
    this.culprit = new Culprit(machine);
    this.answer = new AnswerTable(machine);
    runtime.outside = this.state.running.sight.position;
  }

  *open(first: Inputs, limits: Limits): Work<void> {
    const { inputs, state } = this.journal?.restore(this, first) ?? { inputs: first };
    this.runtime.budget = new Budget(limits);
    const committed = state === undefined ? yield* this.prove(inputs) : { state, proved: [], replaced: [] };
    const readings = this.answer.reviewAll(committed.state);
    if (this.journal && state === undefined) yield finishing(() => this.journal!.write(committed, inputs));
    this.adopt(committed, inputs);
    this.answer.update(readings);
    this.runtime.tidy(this.state.board);
    this.culprit.reset();
    this.evidence.listening = true;
  }

  private *prove(inputs: Inputs): Work<Commit> {
    const { machine } = this;
    const run = new Run(machine, opening(this.state, machine.goal.term, inputs, machine.rules), this.onStep, this);
    // Γ⁰ would keep the whole search from being collected.
    this.state = undefined as never;
    yield run;
    const status = machine.status(run.state);
    if (status === "error") throw machine.error(run.state)!;
    if (status === "success") return commit(run.state, machine.rules);
    const given = [...inputs.map(([variable]) => variable), ...this.runtime.sourceCalls.values()];
    throw new NoAnswerError(refusalOf(machine, this.culprit.goal, given));
  }

  *change(transaction: Transaction, limits: Limits): Work<Report> {
    const { machine, runtime, evidence, state } = this;
    let refresh: Refresh | undefined;
    let error: PrologError | undefined;
    let refusal: Refusal | undefined;
    try {
      runtime.budget = new Budget(limits);
      if (transaction.refresh !== undefined) {
        const fetching = new Refresh(runtime, transaction.refresh);
        if (fetching.pending !== undefined) yield waiting(fetching.pending, runtime);
        refresh = fetching;
      }
      const edits = this.edit(transaction, refresh);
      for (let attempts = 1, freed: Set<Actor> | undefined; ; attempts++) {
        const run = new Run(machine, attempting(state, edits, freed ?? [], machine.rules), this.onStep, this);
        yield run;
        if (limits.signal?.aborted === true) throw limits.signal.reason;
        if (this.closure !== undefined) throw this.closure;
        if (machine.status(run.state) === "success") {
          const committed = commit(run.state, machine.rules);
          const accept = this.prepare(committed, edits.inputs);
          if (this.journal) yield finishing(() => this.journal!.write(committed, edits.inputs));
          if (refresh) this.staleness.note(refresh, undefined);
          return accept();
        }

        error = machine.error(run.state) ?? error;
        refusal ??= this.refusal(edits);
        const reach = attempts < CAREFUL_ATTEMPTS ? 0 : 2 ** (attempts - CAREFUL_ATTEMPTS);
        const more = machine.rules.strategy.widen(
          state,
          evidence.study(state, machine.status(run.state) === "error"),
          (freed ??= new Set()),
          reach,
        );
        if (more.size === 0) break;
        for (const each of more) freed.add(each);
        evidence.clear();
      }
      if (error !== undefined) throw error;
      this.setBack(refresh, `Its new value was refused: ${refusal.message}`);
      return unapplied("refused", refusal);
    } catch (thrown) {
      this.setBack(refresh, messageOf(thrown));
      throw thrown;
    } finally {
      runtime.facts.rollBack();
      runtime.tidy(this.state.board);
      evidence.clear();
      this.culprit.reset();
    }
  }

  private setBack(refresh: Refresh | undefined, message: string): void {
    refresh?.rollBack();
    if (refresh) this.staleness.note(refresh, message);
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

  /** Applies the facts and the fetched values provisionally, and leaves out the inputs that stay as they are. */
  private edit({ inputs, assert, retract, refresh: request }: Transaction, refresh: Refresh | undefined): Edits {
    const fetched = refresh?.apply();
    if (request?.tolerant === false) for (const failure of refresh!.failures.values()) throw failure;
    const differing = inputs.filter(([variable, value]) => {
      const old = (variable as GoalVariable).input;
      return old === undefined || value === undefined ? old !== value : !identical(old, value);
    });
    const topics = assert.length + retract.length === 0 ? [] : this.runtime.editFacts(retract, assert);
    return { inputs: differing, topics: fetched ? [...topics, ...fetched] : topics };
  }

  /** Does all that can throw, and returns the rest. */
  private prepare(committed: Commit, inputs: Inputs): () => Report {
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
    return () => {
      this.adopt(committed, inputs);
      return new Acceptance(machine, accounts, answer.update(readings));
    };
  }

  private adopt({ state, replaced }: Commit, inputs: Inputs): void {
    if (this.state !== undefined && !this.keepsHistory) {
      this.state.board.abandonFor(state.board);
      this.state.results.abandonFor(state.results);
    }
    this.state = state;
    for (const [variable, value] of inputs) (variable as GoalVariable).input = value;
    this.runtime.facts.commit();
    for (const { sight } of replaced)
      for (let read = sight.latest; read !== undefined; read = read.previous)
        if (read.variable instanceof Topic) this.runtime.doubt(read.variable);
  }
}

function addMade({ continuation }: Result, variables: Variable[]): void {
  for (let each = continuation.made; each !== undefined; each = each.tail) variables.push(each.head.variable);
}
