import { appended } from "../../collections/arrays.js";
import { HashTable } from "../../collections/hash-table.js";
import { CallIndex } from "../../database/call-index.js";
import type { Transaction } from "../../database/transaction.js";
import { charge } from "../../effort.js";
import type { Procedure } from "../../program/procedure.js";
import { addTo, findIn, removeFrom } from "../../terms/term-set.js";
import type { Term, Var } from "../../terms/term.js";
import { ClauseUses } from "./clause-uses.js";
import { link, subscribe, unlink, unsubscribe } from "./lists.js";
import { isReader, subtree } from "./nodes.js";
import type { Fork, Node, Parent } from "./nodes.js";
import { ABSENT, type Answer, News, PRESENT, type Table, type Standing } from "./table.js";
import { newFactTopic, type FactTopic, type SourceTopic, type Topic } from "./topics.js";

/**
 * The tables of one query or live goal, with their trees and the lists that lead into those. Every edit to a table
 * from an earlier transaction can be undone. A younger table is simply reset.
 */
export class Forest {
  readonly factCalls = new CallIndex<Procedure, FactTopic>((procedure, patterns) =>
    newFactTopic(procedure, patterns, this.usesOf(procedure)),
  );
  readonly sourceCalls = new Map<Var, SourceTopic>();
  /** What may have lost its last reader or support, to be looked at when the transaction is over. */
  litter: (Topic | Answer)[] = [];
  /** How many nodes there are, and how many it has ever made. */
  size = 0;
  made = 0;
  /** Goes up at each event whose order matters. */
  clock = 0;
  epoch = 1;
  private readonly ofCalls = new HashTable<Table>();
  private readonly ofGoals = new HashTable<Table>();
  private readonly uses = new Map<Procedure, ClauseUses<Node>>();
  /** The old tables that this transaction has reached. */
  private reached: Table[] = [];
  private newborn: Table[] = [];

  /** Without a transaction, nothing is ever undone. */
  constructor(private readonly transaction: Transaction | undefined) {}

  find(term: Term, isCall: boolean): Table | undefined {
    return findIn(isCall ? this.ofCalls : this.ofGoals, term);
  }

  /** The nodes that have the procedure's clauses as their premises. */
  usesOf(procedure: Procedure): ClauseUses<Node> {
    let uses = this.uses.get(procedure);
    if (uses === undefined) this.uses.set(procedure, (uses = new ClauseUses(procedure.clauses.added)));
    return uses;
  }

  /** What this transaction has done to an old table. */
  newsOf(table: Table): News {
    if (table.news === undefined) this.reached.push(table);
    return (table.news ??= new News());
  }

  register(table: Table): Table {
    addTo(table.procedure === undefined ? this.ofGoals : this.ofCalls, table);
    this.mayBeUnread(table);
    return table;
  }

  unregister(table: Table): void {
    removeFrom(table.procedure === undefined ? this.ofGoals : this.ofCalls, table);
  }

  /** Its evaluation begins. */
  begin(table: Table): void {
    table.born = this.epoch;
    if (this.transaction === undefined || this.newborn.push(table) > 1) return;
    this.transaction.onUndo(() => this.newborn.splice(0).forEach((each) => this.reset(each)));
  }

  /** After a commit or a rollback. */
  nextEpoch(): void {
    this.epoch++;
    if (this.newborn.length > 0) this.newborn = [];
    if (this.reached.length === 0) return;
    for (const table of this.reached) {
      for (const answer of table.news!.flipped) answer.flips = 0;
      table.news = undefined;
    }
    this.reached = [];
  }

  isOld(table: Table): boolean {
    return table.born !== this.epoch;
  }

  /** For an edit to an old table. */
  onUndo<A, B>(undo: (a: A, b: B) => void, a?: A, b?: B): void {
    this.transaction!.onUndo(undo, a, b);
  }

  add(node: Node): void {
    this.made++;
    this.link(node);
    if (this.isOld(node.table)) this.onUndo(Forest.undoAdd, this, node);
  }

  /** Takes out the node and all below it, and gives them. */
  prune(root: Node): Node[] {
    const nodes = subtree(root);
    charge(nodes.length);
    for (let i = nodes.length - 1; i >= 0; i--) this.unlink(nodes[i]);
    if (this.isOld(root.table)) this.onUndo(Forest.undoPrune, this, nodes);
    return nodes;
  }

  /** Takes out a table's tree and answers for good. */
  reset(table: Table): void {
    this.clear(table);
    table.reset();
  }

  clear(table: Table): void {
    while (table.child !== undefined) for (const node of subtree(table.child).reverse()) this.unlink(node);
  }

  setTopic(guard: Fork, topic: Topic | undefined): void {
    if (this.isOld(guard.table)) this.onUndo(this.move, guard, guard.topic);
    this.move(guard, topic);
  }

  private readonly move = (guard: Fork, topic: Topic | undefined): void => {
    if (guard.topic !== undefined) {
      unsubscribe(guard, guard.topic);
      this.mayBeUnread(guard.topic);
    }
    guard.topic = topic;
    if (topic !== undefined) subscribe(guard, topic);
  };

  setFilled(parent: Parent, time: number): void {
    if (this.isOld(parent.table)) this.onUndo(setFilledAt, parent, parent.filledAt);
    parent.filledAt = time;
  }

  setLevel(table: Table, level: number): void {
    const old = table.level;
    table.level = level;
    if (this.isOld(table)) this.onUndo(() => (table.level = old));
  }

  setAnswer(answer: Answer, standing: Standing, rank: number): void {
    const { table } = answer;
    if (this.isOld(table)) this.recordAnswer(answer, standing);
    answer.rank = rank;
    table.setStanding(answer, standing);
    if (standing === ABSENT) this.litter.push(answer);
  }

  private recordAnswer(answer: Answer, becomes: Standing): void {
    const { table, standing, rank } = answer;
    this.onUndo(setRank, answer, rank);
    if (becomes !== standing) this.onUndo(setStanding, answer, standing);
    if ((standing === PRESENT) === (becomes === PRESENT)) return;
    const news = this.newsOf(table);
    if (answer.flips++ === 0) news.flipped = appended(news.flipped, answer);
    news.differences += answer.flips % 2 === 1 ? 1 : -1;
  }

  private static undoAdd(this: void, forest: Forest, node: Node): void {
    forest.unlink(node);
  }

  private static undoPrune(this: void, forest: Forest, nodes: readonly Node[]): void {
    for (const node of nodes) forest.link(node);
  }

  private link(node: Node): void {
    this.size++;
    link(node);
  }

  private unlink(node: Node): void {
    this.size--;
    unlink(node);
    if (node.kind === "support" && node.answer.supports === undefined) this.litter.push(node.answer);
    else if (isReader(node) && node.topic !== undefined) this.mayBeUnread(node.topic);
  }

  /** A query's tables last as long as it does. */
  private mayBeUnread(topic: Topic): void {
    if (this.transaction !== undefined) this.litter.push(topic);
  }
}

function setFilledAt(parent: Parent, time: number): void {
  parent.filledAt = time;
}

function setRank(answer: Answer, rank: number): void {
  answer.rank = rank;
}

function setStanding(answer: Answer, standing: Standing): void {
  answer.table.setStanding(answer, standing);
}
