// `min` and `max` tables. Every derived answer is a candidate, and only the best of each key is present.
import { PriorityQueue } from "../../collections/priority-queue.js";
import { chargingTo } from "../../effort.js";
import type { Procedure } from "../../program/procedure.js";
import { addTo, findIn, removeFrom, type TermSet } from "../../terms/term-set.js";
import { NIL, struct, type Struct, type Term } from "../../terms/term.js";
import type { Parent } from "./nodes.js";
import { compareValues } from "./sort-rows.js";
import { Answer, PRESENT, Table, type Standing } from "./table.js";

/** Which argument competes. With `sign` 1 the least wins, and with -1 the greatest. */
export interface Mode {
  readonly index: number;
  readonly sign: 1 | -1;
}

/** The candidates of one key. */
export class Contest {
  sameHash: Contest | undefined = undefined;
  winner: Candidate | undefined = undefined;
  /** Those that have a support. */
  readonly candidates = new PriorityQueue<Candidate>(byMerit);
  /** How many candidates the table holds for it, supported or not. */
  size = 0;

  constructor(
    readonly table: BestTable,
    readonly term: Term,
  ) {}

  /** Whether an election would change nothing. If the winner goes, that calls another. */
  get isDecided(): boolean {
    return this.winner !== undefined && this.winner === this.candidates.first;
  }
}

export class Candidate extends Answer {
  declare readonly table: BestTable;
  contest!: Contest;
  value!: Term;
  place = 0;
  /** While it is beaten: the consumers that keep it as a premise. */
  keepers: ReadonlySet<Parent> | undefined = undefined;

  override supported(isSupported: boolean): void {
    const { candidates } = this.contest;
    // A limit must not stop the queue half way.
    chargingTo(undefined, () => (isSupported ? candidates.add(this) : candidates.remove(this)));
  }
}

function byMerit(a: Candidate, b: Candidate): number {
  return a.table.mode.sign * compareValues(a.value, b.value);
}

/** The competing argument is a variable of its call, and the last in each answer's tuple. */
export class BestTable extends Table {
  private contests: TermSet<Contest> = undefined;

  constructor(
    term: Term,
    procedure: Procedure,
    readonly mode: Mode,
    /** How many of the call's other variables there are, and how many of those first occur before the competing one. */
    private readonly keys: { readonly count: number; readonly before: number },
  ) {
    super(term, procedure);
  }

  protected override newAnswer(term: Term): Answer {
    const values = this.keys.count === 0 ? [term] : (term as Struct).args;
    const key = values.length > 2 ? struct("key", values.slice(0, -1)) : values.length === 2 ? values[0] : NIL;
    let contest = findIn(this.contests, key);
    if (contest === undefined) this.contests = addTo(this.contests, (contest = new Contest(this, key)));
    const candidate = new Candidate(this, term);
    candidate.contest = contest;
    candidate.value = values[values.length - 1];
    contest.size++;
    return candidate;
  }

  override forget(answer: Answer): boolean {
    if (!super.forget(answer)) return false;
    if (answer instanceof Candidate && --answer.contest.size === 0)
      this.contests = removeFrom(this.contests, answer.contest);
    return true;
  }

  override setStanding(answer: Answer, standing: Standing): void {
    if (answer instanceof Candidate && standing === PRESENT) answer.contest.winner = answer;
    else if (answer instanceof Candidate && answer.contest.winner === answer) answer.contest.winner = undefined;
    super.setStanding(answer, standing);
  }

  /** The standard order of the call's instances, in which the competing argument has its own place. */
  override get order(): (a: Answer, b: Answer) => number {
    const { count, before } = this.keys;
    const asWritten = (answer: Answer): Term => {
      if (!(answer instanceof Candidate) || before === count) return answer.term;
      return struct("v", (answer.term as Struct).args.slice(0, -1).toSpliced(before, 0, answer.value));
    };
    return (a, b) => compareValues(asWritten(a), asWritten(b));
  }

  protected override get places(): readonly number[] | undefined {
    const { count, before } = this.keys;
    return before === count ? undefined : [...Array(count).keys()].toSpliced(before, 0, count);
  }

  override reset(): void {
    super.reset();
    this.contests = undefined;
  }
}
