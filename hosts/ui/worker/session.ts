import { writeq } from "../../../actors/answer.js";
import { load, parseChange } from "../../../index.js";
import type { LiveGoal, LiveOptions, LoadOptions, Program, Report } from "../../../index.js";
import { loadKelps, type Cycle } from "../../../languages/kelps/index.js";
import { libraries } from "../../../machine/extensions/libraries/all.js";
import { certify } from "../../../proofs/certificates/certify.js";
import { recordProofs } from "../../../proofs/certificates/record.js";
import { proofLines } from "../../../proofs/certificates/show.js";
import { verify } from "../../../proofs/certificates/verify.js";
import { Names } from "../../variable-names.js";
import type { Debugger, Frame, Outcome, Setup, Standing, Turn } from "../protocol.js";
import { failureIn } from "./failure.js";
import { Framer, baselineOf, type Baseline } from "./frames.js";
import { History } from "./history.js";
import { Listener } from "./listener.js";

const OPENING: Turn = { change: "", picks: [] };
const FROM_NOTHING: Baseline = { nextActor: 0, fresh: 0 };
const MOST_CYCLES = 2000;

/** One live goal, with the transitions of its last run. A run is made again by replaying the turns before it. */
export class Session implements Debugger {
  private setup!: Setup;
  private live: LiveGoal | undefined;
  private turns: Turn[] = [];
  /** The last run, which may have failed, and the accepted turns before it. */
  private last = { turn: OPENING, before: [] as readonly Turn[], baseline: FROM_NOTHING };
  private readonly history = new History();
  private readonly listener = new Listener();

  open(setup: Setup, turns: readonly Turn[] = []): Outcome {
    [this.setup, this.live, this.turns] = [setup, undefined, []];
    if (setup.language === "lps") return this.timeline();
    const [opening = OPENING, ...changes] = turns;
    let outcome = this.run(opening, () => {
      const names = new Names();
      const program = loadSetup(setup, { ...this.listener.host, onClause: names.onClause });
      this.live = openGoal(program, setup, this.history, (options) => ({ ...options, scribe: names }));
      this.live.repairer.keepsHistory = true;
      return { status: "opened" };
    });
    for (const turn of changes) if (this.live !== undefined) outcome = this.apply(turn);
    return this.completed(outcome);
  }

  change(text: string): Outcome {
    return this.completed(this.apply({ change: text, picks: [] }));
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
    const picks = [...this.history.picks.slice(0, moment.earlierPicks), option];
    return this.open(this.setup, [...this.last.before, { change: this.last.turn.change, picks }]);
  }

  /** Recording is slow, so it is done only now, on a twin of the goal. */
  proof(): ReturnType<Debugger["proof"]> {
    if (this.live === undefined) throw new RangeError("No goal is open, so there is no proof.");
    const history = new History();
    const program = loadSetup(this.setup, new Listener().host);
    history.begin(this.turns[0].picks);
    const twin = openGoal(program, this.setup, history, recordProofs);
    for (const { change, picks } of this.turns.slice(1)) {
      history.begin(picks);
      twin.change(parseChange(change, program.syntax));
    }
    const certificate = certify(twin);
    const verdict = verify(certificate, program);
    if (!verdict.valid) throw new Error(`The proof does not verify. ${verdict.reason}`);
    return {
      lines: proofLines(certificate),
      assumptions: verdict.assumptions.map(({ kind, goal }) => `${kind}: ${goal}`),
    };
  }

  private apply(turn: Turn): Outcome {
    const { live } = this;
    if (live === undefined) throw new RangeError("No goal is open, so there is nothing to change.");
    return this.run(turn, () => {
      const { status, changed, reasons, refusal }: Report = live.change(
        parseChange(turn.change, live.repairer.machine.rules.world),
      );
      return {
        status: status === "refused" ? status : "accepted",
        changed,
        reasons,
        refusal,
        message: refusal?.message,
      };
    });
  }

  private run(turn: Turn, job: Parameters<Listener["outcomeOf"]>[0]): Outcome {
    const { history } = this;
    this.last = {
      turn,
      before: [...this.turns],
      baseline: this.live ? baselineOf(this.live.repairer.state) : FROM_NOTHING,
    };
    history.begin(turn.picks);
    const outcome = this.listener.outcomeOf(job);
    if (outcome.status === "opened" || outcome.status === "accepted")
      this.turns.push({ change: turn.change, picks: history.picks });
    return outcome;
  }

  private completed(outcome: Outcome): Outcome {
    const { moments, tooLong } = this.history;
    const labels = moments.map(({ transition }) => transition.label);
    const choices = moments.flatMap(({ choice }, i) => (choice === undefined ? [] : [i + 1]));
    const failure = failureIn(this.history, outcome.status);
    return { ...outcome, labels, tooLong, choices, failure, standing: this.live && this.standing(this.live) };
  }

  private standing(live: LiveGoal): Standing {
    const { rules } = live.repairer.machine;
    const { world } = rules;
    const { inputs } = live;
    return {
      variables: live.names.map((name) => ({ name, value: live.text(name), input: Object.hasOwn(inputs, name) })),
      facts: live.facts().map((fact) => writeq(fact, world.operators, 999)),
      dynamic: world
        .ownProcedures()
        .flatMap(({ dynamic, indicator }) => (dynamic ? [writeq(indicator, world.operators)] : [])),
      frame: new Framer(rules, this.last.baseline).frame(live.repairer.state, this.history.ending),
      turns: [...this.turns],
    };
  }

  /** The cycles before an error are still shown. */
  private timeline(): Outcome {
    const timeline: Cycle[] = [];
    const outcome = this.listener.outcomeOf(() => {
      for (const cycle of loadKelps(this.setup.program, this.listener.host).run())
        if (timeline.push({ ...cycle }) === MOST_CYCLES)
          return { status: "limit", message: `Only the first ${MOST_CYCLES} cycles are shown.` };
      return { status: "opened" };
    });
    return { ...outcome, timeline };
  }
}

function loadSetup({ program, dialect }: Setup, host: LoadOptions): Program {
  return load(program, { ...host, dialect, libraries });
}

function openGoal(
  program: Program,
  setup: Setup,
  { schemas, choices }: History,
  adapt: (options: LiveOptions) => LiveOptions,
): LiveGoal {
  const { set: inputs, ...others } = parseChange(setup.inputs, program.syntax, { file: "inputs", line: 1 });
  if (Object.keys(others).length > 0) throw new TypeError("The first inputs may only be assignments, such as X := 1.");
  return program.open(
    setup.goal,
    adapt({ inputs, strategy: setup.strategy, bigSteps: !setup.smallSteps, schemas, choices }),
  );
}
