import { Transition } from "../machine/state/draft.js";
import { statusOf, type State, type Status } from "../machine/state/state.js";
import { Variable } from "../machine/state/variable.js";
import { isWrapper, latest, throughWrappers } from "../machine/terms/constrained.js";
import { PrologError } from "../machine/terms/prolog-error.js";
import { asIs, rebuild, type Copies, type Walk } from "../machine/terms/rebuild.js";
import { list, type Term } from "../machine/terms/term.js";
import type { Rules } from "../transitions/rules/rules.js";
import { initialState, retry } from "../transitions/rules/start.js";
import { step } from "../transitions/step.js";
import { isShown, lazyAnswer, type Answer } from "./answer.js";
import type { Assembly } from "./assemble.js";
import type { PreparedGoal } from "./goal.js";
import { Inspector, type ActorSnapshot, type StepEvent } from "./inspector.js";
import type { Life } from "./lifecycle/life.js";
import { waitingGoals } from "./waiting-goals.js";

/** The abstract machine for one goal, to be stepped by hand. It holds no current state: the caller does. */
export class Machine {
  readonly rules: Rules;
  readonly life: Life | undefined;
  readonly inspector: Inspector;
  private readonly onTransition: Assembly["onTransition"];

  constructor(
    readonly goal: PreparedGoal,
    { rules, life, onTransition }: Assembly,
  ) {
    [this.rules, this.life, this.onTransition] = [rules, life, onTransition];
    this.inspector = new Inspector(rules);
  }

  /** Takes the pure step, and then runs the actions that the statechart has for it. */
  step(state: State): Transition | undefined {
    let transition = step(state, this.rules);
    if (transition === undefined) return undefined;
    if (this.life !== undefined) {
      const { label, actor, other } = transition;
      transition = new Transition(label, actor, other, this.life.deliver(transition.state));
    }
    this.onTransition?.(transition, state);
    return transition;
  }

  status(state: State): Status {
    return statusOf(state);
  }

  /** From a success state, asks for another answer. */
  retry(state: State): State {
    return retry(state, this.rules);
  }

  /** The answer in a success state. */
  answer(state: State): Answer {
    const terms: Record<string, Term> = {};
    const copies: Copies = new Map();
    for (const [name, term] of this.goal.names) if (isShown(name)) terms[name] = this.resolve(state, term, copies);
    const { world, runtime } = this.rules;
    const wrapped =
      runtime.hasWrappers && rebuild(list([...this.goal.names.values()]), (part) => this.walk(state, part));
    const { limits } = runtime.budget;
    const waiting = wrapped === false ? undefined : (): Term[] => waitingGoals([wrapped], world, limits);
    const answer = lazyAnswer(() => terms, world.operators, limits, undefined, waiting);
    this.rules.scribe?.answered(answer, state, this.rules);
    return answer;
  }

  /** The uncaught ball in an error state. */
  error(state: State): PrologError | undefined {
    const last = state.running.continuation.goals.head;
    const ball = last.kind === "failure" ? last.ball : undefined;
    return ball && this.rules.runtime.errorOf(ball.term, ball.clause);
  }

  snapshot(state: State): ActorSnapshot[] {
    return this.inspector.snapshot(state);
  }

  describe(before: State, transition: Transition): StepEvent {
    return this.inspector.describe(before, transition);
  }

  /** Call it once: two runs cannot share the goal's variables. */
  start(): State {
    return initialState(this.goal.term, this.goal.fresh, this.rules);
  }

  resolve(state: State, term: Term, copies?: Copies): Term {
    return rebuild(term, this.unwrapping(state), asIs, copies);
  }

  /** As `walk`, for those to whom a constrained variable is just a variable. */
  unwrapping(state: State): Walk {
    return throughWrappers((part) => this.walk(state, part));
  }

  /** Follows a variable to its value in the answer, and tells `passing` of each variable on the way. */
  walk(state: State, term: Term, passing?: (variable: Variable) => void): Term {
    const found = this.followVariable(state, term, passing);
    return isWrapper(found) ? latest(found, (part) => this.followVariable(state, part, passing)) : found;
  }

  private followVariable(state: State, term: Term, passing?: (variable: Variable) => void): Term {
    while (term instanceof Variable) {
      passing?.(term);
      const value = this.rules.strategy.valueIn(state, term);
      if (value === undefined) break;
      term = value;
    }
    return term;
  }
}

/** A machine that holds on to Γ⁰, and so to all history. A query does not. */
export class SteppedMachine extends Machine {
  readonly initial: State;

  constructor(goal: PreparedGoal, assembly: Assembly) {
    super(goal, assembly);
    this.initial = this.start();
  }
}
