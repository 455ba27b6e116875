import type { Change } from "../../../index.js";
import { Names } from "../../variable-names.js";
import type { Debugger, Edit, Frame, Outcome, Setup, Turn } from "../protocol.js";
import { newSeed, seeded } from "./chance.js";
import { failureIn } from "./failure.js";
import { Framer, baselineOf, type Baseline } from "./frames.js";
import { History } from "./history.js";
import { Listener } from "./listener.js";
import { OpenedGoal, loadSetup } from "./opened-goal.js";
import { proofOf } from "./proof.js";
import { runTimeline } from "./timeline.js";

const FROM_NOTHING: Baseline = { nextActor: 0, fresh: 0 };

function newTurn(edits: readonly Edit[]): Turn {
  return { edits, picks: [], seed: newSeed() };
}

/** One live goal, with the transitions of its last run. A run is made again by replaying the turns before it. */
export class Session implements Debugger {
  private setup!: Setup;
  private goal: OpenedGoal | undefined;
  private turns: Turn[] = [];
  /** The last run, which may have failed, and the turns before it. */
  private last = { turn: newTurn([]), before: [] as readonly Turn[], baseline: FROM_NOTHING };
  private readonly history = new History();
  private readonly listener = new Listener();

  open(setup: Setup, turns: readonly Turn[] = []): Outcome {
    [this.setup, this.goal, this.turns] = [setup, undefined, []];
    const [opening = newTurn([]), ...changes] = turns;
    if (setup.language === "lps")
      return { ...seeded(opening.seed, () => runTimeline(setup, this.listener)), turns: [opening, ...changes] };
    const opened = this.run(opening, () => this.openGoal());
    this.keep(opening, opened);
    let outcome = opened;
    for (const turn of changes) {
      if (this.goal !== undefined) outcome = this.apply(turn);
      this.keep(turn, outcome);
    }
    const diagnostics = outcome === opened ? opened.diagnostics : [...outcome.diagnostics, ...opened.diagnostics];
    return this.completed({ ...outcome, diagnostics });
  }

  change(edits: readonly Edit[]): Outcome {
    const turn = newTurn(edits);
    const outcome = this.apply(turn);
    if (outcome.status === "accepted") this.keep(turn, outcome);
    return this.completed(outcome);
  }

  frame(index: number): Frame {
    const { moments } = this.history;
    if (moments[Math.max(0, index - 1)] === undefined) throw new RangeError(`The last run has no step ${index}.`);
    const framer = new Framer(this.history.rules!, this.last.baseline);
    return index === 0 ? framer.frame(moments[0].before) : framer.after(moments[index - 1]);
  }

  choose(index: number, option: number): Outcome {
    const moment = this.history.moments[index - 1];
    if (moment?.choice === undefined) throw new RangeError(`Step ${index} has no choice.`);
    const { before, turn } = this.last;
    const picks = [...this.history.picks.slice(0, moment.earlierPicks), option];
    return this.open(this.setup, [...before, { ...turn, picks }, ...this.turns.slice(before.length + 1)]);
  }

  proof(): ReturnType<Debugger["proof"]> {
    if (this.goal === undefined) throw new RangeError("No goal is open, so there is no proof.");
    return proofOf(this.goal.live, this.setup, this.turns);
  }

  private openGoal(): Pick<Outcome, "status"> {
    const names = new Names();
    const program = loadSetup(this.setup, { ...this.listener.host, onClause: names.onClause });
    for (const finding of program.lint()) this.listener.host.onWarning!({ ...finding, severity: "warning" });
    this.goal = new OpenedGoal(program, this.setup, this.history, (options) => ({ ...options, scribe: names }));
    this.goal.live.repairer.keepsHistory = true;
    return { status: "opened" };
  }

  /** A change that is turned down before its first step leaves the last run's steps as they are. */
  private apply(turn: Turn): Outcome {
    const { goal, last, history } = this;
    if (goal === undefined) throw new RangeError("No goal is open, so there is nothing to change.");
    const backToLast = history.bookmark();
    let change: Change | undefined;
    const outcome = this.run(turn, () => goal.change((change = goal.read(turn.edits))));
    if (outcome.status === "error" && history.isEmpty) {
      backToLast();
      this.last = last;
      return { ...outcome, tookNoStep: true };
    }
    if (outcome.status !== "refused") return outcome;
    const backToRefusal = history.bookmark();
    history.begin([]);
    const conflict = seeded(turn.seed, () => goal.conflictIn(change!));
    backToRefusal();
    return { ...outcome, conflict };
  }

  private run(turn: Turn, job: Parameters<Listener["outcomeOf"]>[0]): Outcome {
    const baseline = this.goal ? baselineOf(this.goal.live.repairer.state) : FROM_NOTHING;
    this.last = { turn, before: [...this.turns], baseline };
    this.history.begin(turn.picks);
    return seeded(turn.seed, () => this.listener.outcomeOf(job));
  }

  /** A turn that cannot be made again stays in the list, since it may fit once the program has been mended. */
  private keep({ edits, picks, seed }: Turn, { status }: Outcome): void {
    const isMade = status === "opened" || status === "accepted";
    // A run that meets no choice keeps the picks, for a switch back to the paper's strategy.
    const taken = this.history.picks.length > 0 ? this.history.picks : picks;
    this.turns.push(isMade ? { edits, picks: taken, seed } : { edits, picks, seed, isPassedOver: true });
  }

  private completed(outcome: Outcome): Outcome {
    const { goal, history } = this;
    const { moments, tooLong } = history;
    const labels = moments.map(({ transition }) => transition.label);
    const choices = moments.flatMap(({ choice }, i) => (choice === undefined ? [] : [i + 1]));
    const standing = goal && { ...goal.standing(), frame: this.result(goal) };
    const failure = failureIn(history, outcome.status);
    return { ...outcome, labels, tooLong, choices, failure, standing, turns: [...this.turns] };
  }

  private result({ live: { repairer } }: OpenedGoal): Frame {
    return new Framer(repairer.machine.rules, this.last.baseline).frame(repairer.state, this.history.ending);
  }
}
