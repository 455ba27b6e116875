// What follows from a fact or an answer that comes or goes. None of it runs a goal: that is left to the tasks.
import { appended } from "../../collections/arrays.js";
import type { StoredClause } from "../../database/bucket.js";
import { hasCut } from "../../database/clause.js";
import { charge } from "../../effort.js";
import type { Procedure } from "../../program/procedure.js";
import { argsOf, type Term } from "../../terms/term.js";
import type { Agenda } from "./agenda.js";
import { Aggregate, isSameOutcome } from "./aggregate.js";
import { Candidate, type Contest } from "./best.js";
import type { Forest } from "./forest.js";
import { UNFILLED, isInTree, isSolution, newSolution, newSupport, watcherBehind } from "./nodes.js";
import type { Fork, Node, Parent, Premise, Reader } from "./nodes.js";
import { Task, type Queue, type Review, type Stratum } from "./queue.js";
import {
  bestSupport,
  consumersBetween,
  doubtAndRescue,
  rankOf,
  stands,
  supportsBelow,
  type TableRules,
} from "./ranks.js";
import { ABSENT, BEATEN, DOUBTED, PRESENT, type Answer, type Table } from "./table.js";
import type { Topic } from "./topics.js";

export class Propagation {
  /** The old tables whose answers differ now from what they were when the transaction began. */
  changed: Table[] = [];
  /** The new answers for each consumer whose task is still in a queue. */
  private readonly batches = new Map<Parent, Answer[]>();

  constructor(
    private readonly forest: Forest,
    private readonly agenda: Agenda,
    private readonly rules: TableRules,
    /** False if no answer can ever be withdrawn, so that supports need not be kept. */
    private readonly keepsSupports: boolean,
  ) {}

  removeClause(procedure: Procedure, stored: StoredClause): void {
    const [uses, { factCalls }] = [this.forest.usesOf(procedure), this.forest];
    for (let use = uses.get(stored); use !== undefined; use = uses.get(stored)) {
      this.blame(use.table, (use.parent as Fork).topic!);
      this.prune(use);
    }
    if (!this.rules.reconsiders("removed")) return;
    for (const topic of factCalls.affectedBy(procedure, argsOf(stored.clause.head))) this.alertWatchers(topic);
  }

  addClause(procedure: Procedure, stored: StoredClause): void {
    for (const topic of this.forest.factCalls.affectedBy(procedure, argsOf(stored.clause.head))) {
      if (this.rules.reconsiders("added")) this.alertWatchers(topic);
      if (hasCut(stored.clause.body)) this.redoCallers(topic);
      else this.offer(topic, stored, undefined);
    }
  }

  /** Its consumers cannot take a clause with a cut, so the runs that made them are made again, and make guards. */
  private redoCallers(topic: Topic): void {
    while (topic.consumers !== undefined) {
      this.blame(topic.consumers.table, topic);
      this.redo(topic.consumers.parent);
    }
  }

  alertWatchers(topic: Topic): void {
    if (topic.watchers === undefined) return;
    const watchers: Reader[] = [];
    for (let each: Reader | undefined = topic.watchers; each !== undefined; each = each.nextReader) watchers.push(each);
    for (const watcher of watchers) {
      const parent = watcherBehind(watcher);
      if (!isInTree(watcher) || parent.filledAt === UNFILLED) continue;
      this.blame(watcher.table, topic);
      this.redo(parent);
    }
  }

  /** Drops a fork's outcomes, and has it start again when its level is repaired. */
  redo(parent: Parent): void {
    this.empty(parent);
    this.forest.setFilled(parent, UNFILLED);
    this.agenda.stratumOf(parent.table).push(new Task(parent, undefined, 0));
  }

  empty(parent: Parent): void {
    while (parent.child !== undefined) this.prune(parent.child);
    if (parent.kind === "guard" && parent.topic !== undefined) this.forest.setTopic(parent, undefined);
  }

  /** A run has reached the end of its body, or has thrown. */
  conclude(parent: Parent, premise: Premise | undefined, term: Term, isBall: boolean): void {
    const { forest } = this;
    const { table } = parent;
    if (table instanceof Aggregate) {
      forest.add(newSolution(parent, premise, ++forest.clock, term, isBall));
      return this.touch(table);
    }
    const answer = table.answerFor(term, isBall);
    let rank = 0;
    if (this.keepsSupports) {
      const support = newSupport(parent, premise, answer);
      forest.add(support);
      if (answer.standing === ABSENT) rank = rankOf(support);
    }
    if (answer.standing !== ABSENT) return;
    if (!(answer instanceof Candidate)) this.admit(answer, rank);
    else if (!answer.contest.isDecided) this.agenda.queueOf(table).nominate(answer, ++forest.clock);
  }

  /** Does the queue's work up to its next task, and gives that. `undefined` if it has no more. */
  advance(queue: Queue): Task | undefined {
    const { agenda } = this;
    for (;;) {
      charge(1);
      const review = queue.reviews?.pop();
      if (review !== undefined) this.review(review);
      else if (queue.suspects !== undefined) this.examine(queue);
      else {
        const task = queue.shift();
        const nominee = task === undefined ? queue.nominations?.take() : undefined;
        const table = (task?.parent ?? nominee?.candidate)?.table;
        if (table === undefined) return undefined;
        // A table may have been raised since its work was queued.
        const home = agenda.queueOf(table);
        if (home !== queue && task !== undefined) home.push(task);
        else if (home !== queue) home.nominate(nominee!.candidate, nominee!.time);
        else if (task !== undefined) return task;
        else this.elect(nominee!.candidate.contest);
      }
    }
  }

  /** The level has no more work, so its tables are what they will be. */
  finishLevel(stratum: Stratum): void {
    for (const table of stratum.touched) {
      if (table.level !== stratum.level) this.agenda.stratumOf(table).touched.push(table);
      else if (this.differs(table)) {
        this.changed.push(table);
        this.alertWatchers(table);
      }
    }
    this.agenda.leaveLevel(stratum);
  }

  private differs(table: Table): boolean {
    if (!(table instanceof Aggregate)) return table.news!.differences > 0;
    const before = table.latest;
    this.forest.onUndo(() => (table.latest = before));
    table.latest = undefined;
    return before === undefined || !isSameOutcome(before, table.found());
  }

  private touch(table: Table): void {
    if (!this.forest.isOld(table) || table.news?.isTouched) return;
    this.forest.newsOf(table).isTouched = true;
    const stratum = this.agenda.stratumOf(table);
    stratum.touched = appended(stratum.touched, table);
  }

  private blame(table: Table, topic: Topic): void {
    if (this.forest.isOld(table)) this.forest.newsOf(table).cause ??= topic;
  }

  private offer(topic: Topic, premise: Premise, except: ReadonlySet<Parent> | undefined): void {
    const time = ++this.forest.clock;
    for (let reader = topic.consumers; reader !== undefined; reader = reader.nextReader) {
      const consumer = reader as Fork;
      if (consumer.filledAt === UNFILLED || except?.has(consumer)) continue;
      this.blame(consumer.table, topic);
      this.agenda.queueOf(consumer.table).push(new Task(consumer, premise, time));
    }
  }

  /** Without supports there are no ranks to keep low, so a consumer is restored once for all the answers that await it. */
  private offerInBatches(answer: Answer): void {
    for (let reader = answer.table.consumers; reader !== undefined; reader = reader.nextReader) {
      const consumer = reader as Fork;
      if (this.batches.get(consumer)?.push(answer)) continue;
      const batch = [answer];
      this.batches.set(consumer, batch);
      this.agenda.queueOf(consumer.table).push(new Task(consumer, batch, answer.since));
    }
  }

  /** The consumer is about to take its batch, so later answers need another. */
  closeBatch(consumer: Parent): void {
    this.batches.delete(consumer);
  }

  private admit(answer: Answer, rank: number): void {
    this.forest.setAnswer(answer, PRESENT, rank);
    answer.since = ++this.forest.clock;
    this.touch(answer.table);
    if (!this.keepsSupports) return this.offerInBatches(answer);
    // An answer that went and came back is still in use at the levels above, which have yet to hear of its going.
    let users: Set<Parent> | undefined;
    for (let use = answer.uses; use !== undefined; use = use.nextUse) (users ??= new Set()).add(use.parent);
    this.offer(answer.table, answer, users);
  }

  private prune(root: Node): void {
    const { table } = root;
    for (const node of this.forest.prune(root))
      if (node.kind === "support") this.suspect(node.answer);
      else if (isSolution(node)) this.touch(table);
  }

  private suspect(answer: Answer): void {
    if (answer.standing === ABSENT) return;
    const queue = this.agenda.queueOf(answer.table);
    queue.suspects = appended(queue.suspects, answer);
  }

  private reviewUses(answer: Answer, rank: number): void {
    for (let node = answer.uses; node !== undefined; node = node.nextUse)
      (this.agenda.queueOf(node.table).reviews ??= []).push({ node, rank });
  }

  private review({ node, rank }: Review): void {
    if (!isInTree(node)) return;
    const premise = node.premise as Answer;
    if (
      premise.standing === PRESENT ||
      (premise.standing === BEATEN && (premise as Candidate).keepers!.has(node.parent))
    ) {
      if (premise.rank > rank) for (const { answer } of supportsBelow(node)) this.suspect(answer);
      return;
    }
    this.blame(node.table, premise.table);
    this.prune(node);
  }

  private examine(queue: Queue): void {
    const all = queue.suspects!;
    const unsure: Answer[] = [];
    queue.suspects = undefined;
    // Most have a plain fate: no support at all and nothing near that rests on them, or a support that holds.
    for (const answer of all)
      if (answer.standing === ABSENT || stands(answer, this.rules)) continue;
      else if (answer.supports === undefined && !this.isUsedNear(answer)) this.withdraw(answer, answer.rank);
      else unsure.push(answer);
    if (unsure.length === 0) return;
    for (const [answer, rank] of doubtAndRescue(unsure, this.isNear, this.forest, this.rules))
      if (answer.rank === DOUBTED) this.withdraw(answer, rank);
      else if (answer.rank > rank) this.reviewUses(answer, rank);
  }

  private readonly isNear = (use: Node, { table }: Answer): boolean => this.agenda.areNear(use.table, table);

  private isUsedNear(answer: Answer): boolean {
    for (let use = answer.uses; use !== undefined; use = use.nextUse) if (this.isNear(use, answer)) return true;
    return false;
  }

  private withdraw(answer: Answer, rank: number): void {
    this.forest.setAnswer(answer, ABSENT, rank);
    this.reviewUses(answer, rank);
    this.touch(answer.table);
    if (answer instanceof Candidate) this.agenda.queueOf(answer.table).nominate(answer, ++this.forest.clock);
  }

  private elect({ winner, candidates: { first: best } }: Contest): void {
    const support = best === winner ? undefined : best && bestSupport(best);
    if (support === undefined) return;
    const rank = best!.standing === BEATEN ? best!.rank : rankOf(support);
    if (winner !== undefined) {
      const [keepers, earlier] = [consumersBetween(support, winner), winner.keepers];
      if (this.forest.isOld(winner.table)) this.forest.onUndo(() => (winner.keepers = earlier));
      winner.keepers = keepers;
      this.forest.setAnswer(winner, keepers.size > 0 ? BEATEN : ABSENT, winner.rank);
      this.reviewUses(winner, winner.rank);
    }
    this.admit(best!, rank);
  }
}
