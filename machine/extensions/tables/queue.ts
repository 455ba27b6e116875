import { PriorityQueue } from "../../collections/priority-queue.js";
import type { ChoicePoint } from "../../engine/frames.js";
import { keepSpecimen } from "../../specimens.js";
import type { Term } from "../../terms/term.js";
import type { Candidate } from "./best.js";
import type { Node, Parent, Premise } from "./nodes.js";
import { compareValues } from "./sort-rows.js";
import type { Answer, Table } from "./table.js";

/** Runs that a fork is to make. */
export class Task {
  next: Task | undefined = undefined;

  constructor(
    readonly parent: Parent,
    /** One new premise, several new answers, all those that were there at `time`, or `undefined` to start the fork. */
    readonly premise: Premise | Answer[] | "all" | undefined,
    readonly time: number,
  ) {}
}

/** A node whose premise has gone, or has now a higher rank than this. */
export interface Review {
  readonly node: Node;
  readonly rank: number;
}

/** What decides when a candidate is elected: its value, its table's sign, and when it came. */
export interface Turn {
  readonly value: Term;
  readonly sign: number;
  readonly time: number;
  place: number;
}

/** A candidate that may have become the best of its key, or whose key has lost its best. */
interface Nomination extends Turn {
  readonly candidate: Candidate;
}

/** The least first, which settles each key of a shortest path once. That order can make a longest path exponential. */
export function inTurn(a: Turn, b: Turn): number {
  return b.sign - a.sign || (a.sign > 0 && compareValues(a.value, b.value)) || a.time - b.time;
}

/** The longer queue, with the items of the other as well. */
export function joined<T extends Turn>(a?: PriorityQueue<T>, b?: PriorityQueue<T>): PriorityQueue<T> | undefined {
  if (a === undefined || b === undefined) return a ?? b;
  if (a.items.length > b.items.length) [a, b] = [b, a];
  for (const item of a.items) b.add(item);
  return b;
}

/** The work that waits for some tables. It is done in the order of the fields, so removals go before additions. */
export class Queue {
  reviews: Review[] | undefined = undefined;
  /** Answers that have lost a support. */
  suspects: Answer[] | undefined = undefined;
  private first: Task | undefined = undefined;
  private last: Task | undefined = undefined;
  nominations: PriorityQueue<Nomination> | undefined = undefined;

  push(task: Task): void {
    task.next = undefined;
    if (this.first === undefined) this.first = task;
    else this.last!.next = task;
    this.last = task;
  }

  shift(): Task | undefined {
    const { first } = this;
    this.first = first?.next;
    if (this.first === undefined) this.last = undefined;
    return first;
  }

  nominate(candidate: Candidate, time: number): void {
    const { value, table } = candidate;
    (this.nominations ??= new PriorityQueue<Nomination>(inTurn)).add({
      candidate,
      value,
      sign: table.mode.sign,
      time,
      place: 0,
    });
  }

  takeOver(other: Queue): void {
    for (const review of other.reviews ?? []) (this.reviews ??= []).push(review);
    for (const answer of other.suspects ?? []) (this.suspects ??= []).push(answer);
    if (other.first !== undefined) {
      if (this.first === undefined) this.first = other.first;
      else this.last!.next = other.first;
      this.last = other.last;
    }
    this.nominations = joined(this.nominations, other.nominations);
  }
}

/** The tables of one level that a change has reached. */
export class Stratum extends Queue {
  place = 0;
  /** The old tables whose answers may have changed. */
  touched: Table[] = [];
  isQueued = false;

  constructor(readonly level: number) {
    super();
  }
}

/**
 * A table in its first evaluation. Tables that call each other are finished together, as one component, whose queue is
 * the visit of the first of them.
 */
export class Visit extends Queue {
  mergedInto: Visit | undefined = undefined;
  /** Failing back to this ends the task that the component has in hand. */
  choice!: ChoicePoint;

  constructor(
    readonly table: Table,
    readonly caller: Table | undefined,
    /** Whether the caller needs all its answers at once. */
    readonly isWatched: boolean,
    /** How many tables were open before it. */
    readonly depth: number,
  ) {
    super();
  }

  get component(): Visit {
    let root = this.mergedInto;
    if (root?.mergedInto === undefined) return root ?? this;
    while (root.mergedInto !== undefined) root = root.mergedInto;
    for (let [each, next]: (Visit | undefined)[] = [this]; each !== root; each = next)
      [next, each!.mergedInto] = [each!.mergedInto, root];
    return root;
  }
}

keepSpecimen(Task);
keepSpecimen(Visit);
keepSpecimen(Stratum);
