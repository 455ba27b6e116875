// Narrows a refusal to a minimal conflict, by trying the change with fewer and fewer of the inputs.
import { LimitError } from "../../../machine/errors.js";
import type { Term } from "../../../machine/terms/term.js";
import type { Inputs } from "../../../transitions/rules/strategy.js";
import type { GoalVariable, PreparedGoal } from "../../goal.js";
import type { CheckedChange } from "../change.js";
import { worded, type Refusal } from "../report/refusal.js";
import { isRefusal } from "../search/seeker.js";
import type { Work } from "../work.js";
import type { Inquiry, Trials } from "./trial.js";

/** So many inputs may be unset in one trial, with no preparation. */
const FEW = 4;

export function explain(change: CheckedChange): Inquiry<Refusal | undefined> {
  return function* (trials) {
    yield* trials.edit(change);
    const found = yield* trials.seek(change.inputs);
    if (!isRefusal(found)) return undefined;
    const minimizer = new Minimizer(trials, inputsAfter(trials.repairer.machine.goal, change.inputs), found);
    try {
      return yield* minimizer.minimize();
    } catch (error) {
      if (error instanceof LimitError) error.cause = minimizer.refusal;
      throw error;
    }
  };
}

/** Every variable that is an input before the change or after it, with its value after it, in the goal's order. */
function inputsAfter({ variables }: PreparedGoal, inputs: Inputs): Map<GoalVariable, Term | undefined> {
  const changed = new Map(inputs);
  const after = new Map<GoalVariable, Term | undefined>();
  for (const variable of variables)
    if (changed.has(variable)) after.set(variable, changed.get(variable));
    else if (variable.input !== undefined) after.set(variable, variable.input);
  return after;
}

class Minimizer {
  /** The inputs that a trial has refused, with all the others unset but the indispensable ones. */
  private members: readonly GoalVariable[];
  /** Those without which the program throws. They stay set, and count only if a refusal blames them. */
  private readonly indispensable = new Set<GoalVariable>();

  constructor(
    private readonly trials: Trials,
    private readonly wanted: ReadonlyMap<GoalVariable, Term | undefined>,
    public refusal: Refusal,
  ) {
    this.members = [...wanted.keys()].filter((variable) => wanted.get(variable) !== undefined);
  }

  /** It goes round until every member is needed by the final set: in an impure goal, one's need can end with another. */
  *minimize(): Work<Refusal> {
    if (this.unblamed().length <= FEW) yield* this.narrowToBlamed();
    yield* this.releaseUnblamed();
    yield* this.narrowToBlamed();
    for (let needed = 0; needed < this.members.length;) {
      const [first, ...others] = this.members;
      if (yield* this.narrowTo(others)) {
        yield* this.narrowToBlamed();
        needed = 0;
      } else {
        this.members = [...others, first];
        needed++;
      }
    }
    const blamed = [...this.indispensable].filter(({ name }) => this.refusal.inputs.includes(name));
    const members = [...this.members, ...blamed].sort((a, b) => a.id - b.id);
    return worded({ ...this.refusal, inputs: members.map(({ name }) => name) });
  }

  /**
   * Inputs that are unset together all choose at once, and can take each other's places: a search as hard as the opening.
   * Alone, each finds a place at once. The paper's strategy is left out, since its refusals depend on the way there.
   */
  private *releaseUnblamed(): Work<void> {
    const { trials } = this;
    const unblamed = this.unblamed();
    if (unblamed.length === 0 || trials.repairer.machine.rules.strategy.name === "paper") return;
    const gone = new Set<GoalVariable>();
    for (const variable of unblamed) {
      const outcome = yield* trials.release(variable);
      if (outcome === "threw") this.indispensable.add(variable);
      if (outcome !== "refused") gone.add(variable);
    }
    if (yield* this.narrowTo(this.members.filter((variable) => !gone.has(variable)))) return;
    trials.undoReleases();
    this.members = this.members.filter((variable) => !this.indispensable.has(variable));
  }

  /** The inputs from before the change that are still in question, and that the refusal does not name. */
  private unblamed(): GoalVariable[] {
    const [names, members] = [new Set(this.refusal.inputs), new Set(this.members)];
    return [...this.wanted].flatMap(([variable, value]) =>
      variable.input !== undefined && !names.has(variable.name) && (value === undefined || members.has(variable))
        ? [variable]
        : [],
    );
  }

  /** What a refusal blames is enough only in a pure goal under the informed strategy, so a trial must confirm it. */
  private *narrowToBlamed(): Work<void> {
    for (;;) {
      const names = new Set(this.refusal.inputs);
      const blamed = this.members.filter(({ name }) => names.has(name));
      if (blamed.length === this.members.length || !(yield* this.narrowTo(blamed))) return;
    }
  }

  /** False, and nothing changes, if with these inputs alone the goal has an answer or throws. */
  private *narrowTo(members: readonly GoalVariable[]): Work<boolean> {
    const kept = new Set([...members, ...this.indispensable]);
    const outcome = yield* this.trials.outcomeOf(
      Array.from(this.wanted, ([variable, value]) => [variable, kept.has(variable) ? value : undefined]),
    );
    if (typeof outcome === "string") return false;
    [this.members, this.refusal] = [members, outcome];
    return true;
  }
}
