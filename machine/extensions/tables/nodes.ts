// The tree of a table's derivations. A run starts at a fork, perhaps with a premise, and its outcomes are that fork's
// children: further forks, supports of answers, and watches. Each node is in several lists, which link through it.
import type { StoredClause } from "../../database/bucket.js";
import type { IndexedCall } from "../../database/call-index.js";
import type { Clauses, Cursor } from "../../database/clause-table.js";
import type { Procedure } from "../../program/procedure.js";
import { asIs } from "../../terms/rebuild.js";
import type { Term, Var } from "../../terms/term.js";
import type { ClauseUses } from "./clause-uses.js";
import type { Saved } from "./continuation.js";
import type { Answer, Table } from "./table.js";

/** The fact, the rule or the answer that a run started with. */
export type Premise = StoredClause | Answer;

/** Where a run starts. */
export type Parent = Table | Fork;

/** In place of the time, for a fork whose runs are yet to come. */
export const UNFILLED = -1;

/** Something that nodes read: a table, a call of facts, or a call of a source. */
export interface Topic {
  /** They take its facts or answers one by one. */
  consumers: Reader | undefined;
  /** They have looked at it whole. */
  watchers: Reader | undefined;
}

const AS_WRITTEN = { walk: asIs };

export class FactTopic implements Topic, IndexedCall<Procedure> {
  consumers: Reader | undefined = undefined;
  watchers: Reader | undefined = undefined;
  sameHash: this | undefined = undefined;
  private found: { readonly cursor: Cursor | undefined; readonly version: number } | undefined = undefined;

  constructor(
    readonly procedure: Procedure,
    readonly patterns: readonly Term[],
    /** Those of all the procedure's clauses. */
    readonly uses: ClauseUses<Node>,
  ) {}

  /** The clauses that may match. In a join, many consumers ask in a row, and the first answer serves them all. */
  select(clauses: Clauses): Cursor | undefined {
    if (this.found?.version === clauses.version) return this.found.cursor;
    const cursor = clauses.select(this.patterns, AS_WRITTEN);
    this.found = this.consumers?.nextReader && { cursor, version: clauses.version };
    return cursor;
  }
}

export class SourceTopic implements Topic {
  consumers: Reader | undefined = undefined;
  watchers: Reader | undefined = undefined;

  constructor(readonly dependency: Var) {}
}

export abstract class Node {
  /** The sibling before it in the list, or else its parent. `undefined` once it is out of the tree. */
  before: Node | Parent | undefined = undefined;
  sibling: Node | undefined = undefined;
  previousUse: Node | undefined = undefined;
  nextUse: Node | undefined = undefined;

  constructor(
    readonly table: Table,
    readonly parent: Parent,
    readonly premise: Premise | undefined,
    /** The outcomes of one run are numbered in Prolog's order. */
    readonly serial: number,
  ) {}
}

/** A derivation of an answer. */
export class Support extends Node {
  answer!: Answer;
  previousSupport: Support | undefined = undefined;
  nextSupport: Support | undefined = undefined;
}

export abstract class Reader extends Node {
  topic: Topic | undefined = undefined;
  previousReader: Reader | undefined = undefined;
  nextReader: Reader | undefined = undefined;
}

/** Its parent's runs are made again when the topic changes. */
export class Watch extends Reader {}

/**
 * The rest of a body, kept. A consumer makes a run for each fact or answer of its topic. A guard makes one run, and
 * is itself the watch on the first topic that this looks at.
 */
export class Fork extends Reader {
  child: Node | undefined = undefined;
  /** When it last took all that its topic had. */
  filledAt: number;
  readonly isConsumer: boolean;

  constructor(
    table: Table,
    parent: Parent,
    premise: Premise | undefined,
    serial: number,
    readonly saved: Saved,
    consumed: Topic | undefined,
  ) {
    super(table, parent, premise, serial);
    this.filledAt = serial;
    this.topic = consumed;
    this.isConsumer = consumed !== undefined;
  }
}

/** The fork whose runs rest on what this reader has watched. */
export function watcherBehind(reader: Reader): Parent {
  return reader instanceof Fork ? reader : reader.parent;
}

export function isInTree(node: Node | Parent): boolean {
  return !(node instanceof Node) || node.before !== undefined;
}

/** The node and all below it, parents first. */
export function subtree(root: Node): Node[] {
  const nodes = [root];
  for (let i = 0; i < nodes.length; i++) {
    const node = nodes[i];
    if (node instanceof Fork) for (let { child } = node; child !== undefined; child = child.sibling) nodes.push(child);
  }
  return nodes;
}

/** The consumers and the watchers. */
export function* readersOf({ consumers, watchers }: Topic): Generator<Reader> {
  for (let reader of [consumers, watchers]) for (; reader !== undefined; reader = reader.nextReader) yield reader;
}
