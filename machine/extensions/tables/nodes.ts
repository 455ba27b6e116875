// The tree of a table's derivations. A run starts at a fork, perhaps with a premise, and its outcomes are that fork's
// children: further forks, supports of answers, and watches. Each node is in several lists, which link through it.
//
// Nodes are object literals, because V8 learns to put a literal's objects straight into the old generation if they
// last. It copies each instance of a class twice on its way there.
import { appended } from "../../collections/arrays.js";
import type { StoredClause } from "../../database/bucket.js";
import type { Term } from "../../terms/term.js";
import type { Saved } from "./continuation.js";
import type { Answer, Table } from "./table.js";
import type { Topic } from "./topics.js";

/** The fact, the rule or the answer that a run started with. */
export type Premise = StoredClause | Answer;

/** Where a run starts. */
export type Parent = Table | Fork;

/** In place of the time, for a fork whose runs are yet to come. */
export const UNFILLED = -1;

/**
 * A fork copies the rest of the proof, so a recursion that forked at every depth would take quadratic room. Deeper than
 * this, in forks or in calls, a run watches facts and finished tables as a negation does.
 */
export const DEEPEST_FORK = 64;

interface Linked {
  readonly table: Table;
  readonly parent: Parent;
  readonly premise: Premise | undefined;
  /** The sibling before it in the list, or else its parent. `undefined` once it is out of the tree. */
  before: Node | Parent | undefined;
  sibling: Node | undefined;
  previousUse: Node | undefined;
  nextUse: Node | undefined;
}

interface Reading extends Linked {
  topic: Topic | undefined;
  previousReader: Reader | undefined;
  nextReader: Reader | undefined;
}

/**
 * The rest of a body, kept. A consumer makes a run for each fact or answer of its topic. A guard makes one run, and
 * is itself the watch on the first topic that this looks at.
 */
export interface Fork extends Reading {
  readonly kind: "consumer" | "guard";
  /** The outcomes of one run are numbered in Prolog's order. */
  readonly serial: number;
  readonly saved: Saved;
  child: Node | undefined;
  /** When it last took all that its topic had. */
  filledAt: number;
}

/** Its parent's runs are made again when the topic changes. */
export interface Watch extends Reading {
  readonly kind: "watch";
}

/** A derivation of an answer. */
export interface Support extends Linked {
  readonly kind: "support";
  readonly answer: Answer;
  previousSupport: Support | undefined;
  nextSupport: Support | undefined;
}

/** In an aggregate's tree: a solution of its goal, or a branch that threw the term. */
export interface Solution extends Linked {
  readonly kind: "solution" | "ball";
  readonly serial: number;
  readonly term: Term;
}

export type Reader = Fork | Watch;
export type Node = Reader | Support | Solution;

/** Without a topic to consume, it is a guard. */
// prettier-ignore
export function newFork(parent: Parent, premise: Premise | undefined, serial: number, saved: Saved, topic: Topic | undefined): Fork {
  return {
    kind: topic === undefined ? "guard" : "consumer", table: parent.table, parent, premise,
    before: undefined, sibling: undefined, previousUse: undefined, nextUse: undefined,
    topic, previousReader: undefined, nextReader: undefined, serial, saved, child: undefined, filledAt: serial,
  };
}

// prettier-ignore
export function newWatch(parent: Parent, premise: Premise | undefined, topic: Topic): Watch {
  return {
    kind: "watch", table: parent.table, parent, premise,
    before: undefined, sibling: undefined, previousUse: undefined, nextUse: undefined,
    topic, previousReader: undefined, nextReader: undefined,
  };
}

// prettier-ignore
export function newSupport(parent: Parent, premise: Premise | undefined, answer: Answer): Support {
  return {
    kind: "support", table: parent.table, parent, premise,
    before: undefined, sibling: undefined, previousUse: undefined, nextUse: undefined,
    answer, previousSupport: undefined, nextSupport: undefined,
  };
}

// prettier-ignore
export function newSolution(parent: Parent, premise: Premise | undefined, serial: number, term: Term, isBall: boolean): Solution {
  return {
    kind: isBall ? "ball" : "solution", table: parent.table, parent, premise,
    before: undefined, sibling: undefined, previousUse: undefined, nextUse: undefined,
    serial, term,
  };
}

export function isFork(node: Node | Parent): node is Fork {
  return node.kind === "consumer" || node.kind === "guard";
}

export function isReader(node: Node): node is Reader {
  return isFork(node) || node.kind === "watch";
}

export function isSolution(node: Node | Parent): node is Solution {
  return node.kind === "solution" || node.kind === "ball";
}

/** The fork whose runs rest on what this reader has watched. */
export function watcherBehind(reader: Reader): Parent {
  return reader.kind === "watch" ? reader.parent : reader;
}

export function isInTree(node: Node | Parent): boolean {
  return node.kind === "root" || node.before !== undefined;
}

/** Counts no further than matters. */
export function depthOf(parent: Parent): number {
  let depth = 0;
  for (; isFork(parent) && depth < DEEPEST_FORK; parent = parent.parent) depth++;
  return depth;
}

/** The node and all below it, parents first. */
export function subtree(root: Node): Node[] {
  let nodes = [root];
  for (let i = 0; i < nodes.length; i++) {
    const node = nodes[i];
    if (isFork(node))
      for (let { child } = node; child !== undefined; child = child.sibling) nodes = appended(nodes, child);
  }
  return nodes;
}
