// Opens views and sets their inputs, whatever the live goal is doing at the time.
import { Budget, type Limits } from "../../../machine/budget.js";
import { Runtime } from "../../../machine/engine/runtime.js";
import type { Operators } from "../../../machine/syntax/operators.js";
import type { Inputs } from "../../goal.js";
import { abortFetches, registryOf } from "../../sources/registry.js";
import { isPlainObject } from "../../values.js";
import type { Dispatcher } from "../dispatcher.js";
import type { Repairer } from "../repairer.js";
import { closedError, type Turns } from "../turns.js";
import { combine, complete, completeAsync } from "../work.js";
import { Question } from "./question.js";
import { View, type ViewHost, type ViewOptions } from "./view.js";
import { ViewState } from "./views.js";

export class Viewer implements ViewHost {
  readonly limits: Limits;
  readonly complain: (error: unknown) => void;
  private readonly turns: Turns;

  constructor(private readonly goal: Dispatcher) {
    [this.limits, this.complain, this.turns] = [goal.settings, goal.complain, goal.turns];
  }

  private get repairer(): Repairer {
    return this.goal.repairer;
  }

  get operators(): Operators {
    return this.repairer.runtime.world.operators;
  }

  open<R>(goal: string, options: ViewOptions): View<R> {
    const state = this.stateFor(goal, options);
    this.ask(state, {}, options);
    return new View(state, this);
  }

  async openAsync<R>(goal: string, options: ViewOptions): Promise<View<R>> {
    const state = this.stateFor(goal, options);
    await this.askAsync(state, {}, options);
    return new View(state, this);
  }

  ask(view: ViewState, inputs: Inputs, own: Limits): void {
    const { repairer, turns } = this;
    const [question, limits] = [this.revised(view, inputs), combine(this.limits, own)];
    const work = (): void => {
      if (repairer.isBusy) this.askAside(view, question, limits);
      else complete(repairer.updateView(view, question, limits));
      repairer.views.announce();
    };
    if (turns.isTaken) work();
    else turns.now(work);
  }

  async askAsync(view: ViewState, inputs: Inputs, own: Limits): Promise<void> {
    this.revised(view, inputs);
    await this.turns.whenFree(own, async (limits) => {
      await completeAsync(this.repairer.updateView(view, this.revised(view, inputs), limits));
      this.repairer.views.announce();
    });
  }

  close(view: ViewState): void {
    const { repairer } = this;
    if (view.isClosed) return;
    repairer.views.close(view);
    if (!repairer.isBusy) repairer.tidy();
  }

  /** A view that has been closed follows the facts again. The rows that still hold stay the same objects. */
  reopen(view: ViewState): void {
    if (!view.isClosed || this.goal.isClosed) return;
    view.isClosed = false;
    try {
      this.ask(view, {}, {});
    } catch (error) {
      this.close(view);
      throw error;
    }
  }

  /** The goal's tables are in the middle of a change. So it asks the committed facts now, and the tables afterwards. */
  private askAside(view: ViewState, question: Question, limits: Limits): void {
    const { repairer, turns } = this;
    const runtime = new Runtime(repairer.runtime.world, new Budget(limits), repairer.facts.committed());
    registryOf(runtime).lender = repairer.dependencies.registry;
    try {
      repairer.views.apply(complete(repairer.views.evaluate(view, question, runtime)));
    } finally {
      runtime.giveUp();
      abortFetches(runtime);
    }
    const attach = async (combined: Limits): Promise<void> => {
      if (view.isClosed || view.table !== undefined) return;
      await completeAsync(this.repairer.updateView(view, view.question, combined));
      this.repairer.views.announce();
    };
    turns.whenFree(limits, attach).catch((error: unknown) => view.isClosed || this.complain(error));
  }

  private stateFor(goal: string, options: ViewOptions): ViewState {
    if (!isPlainObject(options)) throw new TypeError("The options of a view must be an object.");
    const { inputs = {}, orderBy = [] } = options;
    return new ViewState(Question.read(goal, inputs, orderBy, this.repairer.runtime.world));
  }

  private revised(view: ViewState, inputs: Inputs): Question {
    if (this.repairer.closure !== undefined) throw closedError();
    if (view.isClosed) throw new Error("The view is closed.");
    return view.question.with(inputs);
  }
}
