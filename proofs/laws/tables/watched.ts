// A case's views, kept open beside its live goal.
import type { Delta, LiveGoal, View } from "../../../index.js";
import type { Term } from "../../../machine/terms/term.js";
import { readOne } from "../../oracle/reading.js";
import type { SldResult, Solution } from "../../oracle/sld.js";
import type { Case, LawOptions } from "../case.js";
import { UNOPENED } from "../follow.js";
import { type Moment, type Oracle, replay } from "../replay.js";
import { showError, showSolution } from "../show.js";
import { HOLDS, type Verdict, inconclusive, violated } from "../verdict.js";

/** A view that takes the inputs of the live goal that it mentions. */
export class Watched {
  view!: View;
  inputs: Solution;
  /** What its subscriber has heard, for a law to take. */
  readonly deltas: Delta[] = [];

  constructor(
    readonly goal: string,
    private readonly live: LiveGoal,
  ) {
    this.inputs = this.wantedInputs();
    this.open();
  }

  /** An input that comes or goes changes the columns, which takes another view. */
  followInputs(): void {
    const [old, inputs] = [this.inputs, this.wantedInputs()];
    if (showSolution(old) === showSolution(inputs)) return;
    this.inputs = inputs;
    if (Object.keys(old).join() === Object.keys(inputs).join()) return this.view.set(inputs);
    this.view.close();
    this.open();
  }

  private open(): void {
    this.view = this.live.view(this.goal, { inputs: this.inputs });
    this.view.subscribe((delta) => this.deltas.push(delta));
  }

  private wantedInputs(): Record<string, Term> {
    const { variables } = readOne(this.goal);
    return Object.fromEntries(Object.entries(this.live.inputs).filter(([name]) => variables.has(name)));
  }
}

export const NO_OPINION: SldResult = { status: "inconclusive", solutions: [] };

export interface Scene {
  readonly moment: Moment;
  /** How many the change took, without those of the views that then follow its inputs. */
  readonly steps: number;
  /** None if the goal did not open. */
  readonly watched: readonly Watched[];
}

/** Replays a case with its views open. They get the new inputs after each change. */
export function* replayWatched(sample: Case, options: LawOptions, oracle: Oracle = () => NO_OPINION): Generator<Scene> {
  let watched: Watched[] | undefined;
  for (const moment of replay(sample, options, oracle)) {
    const { live } = moment;
    const steps = live?.repairer.runtime.budget.steps ?? 0;
    watched ??= live === undefined ? [] : (sample.views ?? [sample.goal]).map((goal) => new Watched(goal, live));
    for (const each of watched) each.followInputs();
    yield { moment, steps, watched };
  }
}

/** For a law that does not judge the goal's own answer: whether the moment is one that it can judge. */
export function usable({ outcome, error, live, change, place }: Moment): Verdict {
  if (outcome === "crashed") return violated(`${place}: it threw ${showError(error)}`);
  if (outcome === "limited" && change?.maxSteps === undefined) return inconclusive("the machine reached a limit");
  return live === undefined ? UNOPENED : HOLDS;
}
