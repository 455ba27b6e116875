// Tables and their answers.
import type { Procedure } from "../../program/procedure.js";
import { keepSpecimen } from "../../specimens.js";
import { addTo, findIn, itemsOf, mapSet, removeFrom, type Keyed, type TermSet } from "../../terms/term-set.js";
import type { Term } from "../../terms/term.js";
import { UNFILLED, type Node, type Reader, type Support } from "./nodes.js";
import type { Visit } from "./queue.js";
import { FEW_ROWS, compareValues, sortedRows } from "./sort-rows.js";
import type { Topic } from "./topics.js";

export const ABSENT = 0;
export const PRESENT = 1;
/** In a `min` or `max` table: beaten by an answer that was derived from it, so it stays as a premise of that one. */
export const BEATEN = 2;
export type Standing = typeof ABSENT | typeof PRESENT | typeof BEATEN;

/** A rank above all others. It is small enough to stay unboxed, as `Infinity` is not. */
export const DOUBTED = 2 ** 30 - 1;

export class Answer {
  standing: Standing = ABSENT;
  /** Some support has premises of lower ranks only. `DOUBTED` while the answer is in doubt. */
  rank = 0;
  /** When it last became present. */
  since = 0;
  /** How often it has come or gone in this transaction, if its table is old. */
  flips = 0;
  supports: Support | undefined = undefined;
  /** The nodes that have it as their premise. */
  uses: Node | undefined = undefined;
  sameHash: Answer | undefined = undefined;

  constructor(
    readonly table: Table,
    /** A template: the value of the call's one variable, or a tuple of the values of all. */
    readonly term: Term,
  ) {}

  /** Hears that it has got its first support, or lost its last. */
  supported(_isSupported: boolean): void {}
}

/** A ball that a branch threw. It passes from table to table as an answer does, and goes with its branch. */
export class Thrown extends Answer {}

export function inStandardOrder(a: Answer, b: Answer): number {
  return compareValues(a.term, b.term);
}

/** What the transaction under way has done to an old table. */
export class News {
  /** The topic through which it first reached the table. */
  cause: Topic | undefined = undefined;
  /** Whether the table waits for the end of its level, to tell its watchers. */
  isTouched = false;
  /** The answers that have come or gone, and how many of them are not back as they were. */
  flipped: Answer[] = [];
  differences = 0;
}

/** After so many edits with no reader in between, sorting again is cheaper than keeping the order. */
const MOST_EDITS_IN_ORDER = 256;

/** All the answers of one call, and the root of the tree of their derivations. */
export class Table implements Topic {
  sameHash: Table | undefined = undefined;
  child: Node | undefined = undefined;
  filledAt = UNFILLED;
  consumers: Reader | undefined = undefined;
  watchers: Reader | undefined = undefined;
  /** At least that of each table that it consumes, and more than that of each that it watches. */
  level = 0;
  /** The transaction in which its evaluation began, or 0 before that. */
  born = 0;
  /** Set while its first evaluation is under way. */
  visit: Visit | undefined = undefined;
  news: News | undefined = undefined;
  /** With the absent ones that still have a support, or went in this transaction. */
  private answers: TermSet<Answer> = undefined;
  private balls: TermSet<Answer> = undefined;
  private inOrder: { readonly answers: Answer[]; edits: number } | undefined = undefined;

  constructor(
    /** A template: the call, or for a table of a goal `Kind(Result, Goal)`. */
    readonly term: Term,
    /** `undefined` for a table of a goal. */
    readonly procedure: Procedure | undefined,
  ) {}

  get kind(): "root" {
    return "root";
  }

  /** Whether its evaluation has begun. */
  get isBegun(): boolean {
    return this.born > 0;
  }

  get table(): this {
    return this;
  }

  /** The answer with this term, which is made, absent, if there is none. */
  answerFor(term: Term, isBall: boolean): Answer {
    let answer = findIn(isBall ? this.balls : this.answers, term);
    if (answer !== undefined) return answer;
    if (isBall) this.balls = addTo(this.balls, (answer = new Thrown(this, term)));
    else this.answers = addTo(this.answers, (answer = this.newAnswer(term)));
    return answer;
  }

  protected newAnswer(term: Term): Answer {
    return new Answer(this, term);
  }

  /** False if it is forgotten already. */
  forget(answer: Answer): boolean {
    if (findIn(answer instanceof Thrown ? this.balls : this.answers, answer.term) !== answer) return false;
    if (answer instanceof Thrown) this.balls = removeFrom(this.balls, answer);
    else this.answers = removeFrom(this.answers, answer);
    return true;
  }

  has(term: Term): boolean {
    return findIn(this.answers, term)?.standing === PRESENT;
  }

  /** The present answers and balls, in no useful order. */
  present(): Answer[] {
    const all = this.balls === undefined ? itemsOf(this.answers) : [...itemsOf(this.balls), ...itemsOf(this.answers)];
    let kept = 0;
    for (let i = 0; i < all.length; i++) if (isPresent(all[i])) all[kept++] = all[i];
    return kept === all.length ? all : all.slice(0, kept);
  }

  /** A set with an item for the term of each present answer. */
  mapTerms<T extends Keyed<T>>(itemFor: (term: Term) => T): TermSet<T> {
    return mapSet(this.answers, (answer) => (isPresent(answer) ? itemFor(answer.term) : undefined));
  }

  /** What a reader is to throw: the least of the balls, so that it does not depend on history. */
  ball(): Term | undefined {
    if (this.balls === undefined) return undefined;
    let least: Answer | undefined;
    for (const each of itemsOf(this.balls))
      if (isPresent(each) && (least === undefined || inStandardOrder(each, least) < 0)) least = each;
    return least?.term;
  }

  /** The present answers in the standard order. The array is the table's own. */
  sorted(): readonly Answer[] {
    if (this.inOrder !== undefined) return ((this.inOrder.edits = 0), this.inOrder.answers);
    const present = itemsOf(this.answers).filter(isPresent);
    const answers =
      (present.length > FEW_ROWS ? sortedRows(present, this.places) : undefined) ?? present.sort(this.order);
    if (answers.length > 1) this.inOrder = { answers, edits: 0 };
    return answers;
  }

  get order(): (a: Answer, b: Answer) => number {
    return inStandardOrder;
  }

  /** The same order, as places in an answer's tuple. `undefined` if it is from left to right. */
  protected get places(): readonly number[] | undefined {
    return undefined;
  }

  setStanding(answer: Answer, standing: Standing): void {
    const { inOrder } = this;
    const flips = isPresent(answer) !== (standing === PRESENT);
    answer.standing = standing;
    if (inOrder === undefined || !flips || answer instanceof Thrown) return;
    // A limit may stop a comparison.
    this.inOrder = undefined;
    if (++inOrder.edits > MOST_EDITS_IN_ORDER) return;
    const { answers } = inOrder;
    let [low, high] = [0, answers.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.order(answers[middle], answer) < 0) low = middle + 1;
      else high = middle;
    }
    if (standing === PRESENT) answers.splice(low, 0, answer);
    else answers.splice(low, 1);
    this.inOrder = inOrder;
  }

  /** As it was before its evaluation. Its tree must be gone. */
  reset(): void {
    this.answers = this.balls = this.inOrder = this.visit = undefined;
    this.level = this.born = 0;
    this.filledAt = UNFILLED;
  }
}

function isPresent({ standing }: Answer): boolean {
  return standing === PRESENT;
}

keepSpecimen(News);
keepSpecimen(Answer);
keepSpecimen(Table);
