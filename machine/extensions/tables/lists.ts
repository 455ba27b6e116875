// Puts a node into the lists that it belongs to, and takes it out, in constant time: its parent's children, its premise's
// uses, and its answer's supports or its topic's readers. The order of a list means nothing.
import type { Aggregate } from "./aggregate.js";
import type { ClauseUses } from "./clause-uses.js";
import { isSolution } from "./nodes.js";
import type { Fork, Node, Parent, Reader, Support } from "./nodes.js";
import { Answer } from "./table.js";
import type { FactTopic, Topic } from "./topics.js";

export function link(node: Node): void {
  const { parent, premise } = node;
  node.before = parent;
  if ((node.sibling = parent.child) !== undefined) node.sibling.before = node;
  parent.child = node;
  if (premise !== undefined) {
    node.previousUse = undefined;
    node.nextUse = premise instanceof Answer ? premise.uses : clauseUses(parent).get(premise);
    if (node.nextUse !== undefined) node.nextUse.previousUse = node;
    if (premise instanceof Answer) premise.uses = node;
    else clauseUses(parent).set(premise, node);
  }
  if (node.kind === "support") addSupport(node);
  else if (isSolution(node)) (node.table as Aggregate).count(node, 1);
  else if (node.topic !== undefined) subscribe(node, node.topic);
}

export function unlink(node: Node): void {
  const { parent, premise, before, sibling, previousUse, nextUse } = node;
  if (before === parent) parent.child = sibling;
  else (before as Node).sibling = sibling;
  if (sibling !== undefined) sibling.before = before;
  node.before = node.sibling = node.previousUse = node.nextUse = undefined;
  if (premise !== undefined) {
    if (nextUse !== undefined) nextUse.previousUse = previousUse;
    if (previousUse !== undefined) previousUse.nextUse = nextUse;
    else if (premise instanceof Answer) premise.uses = nextUse;
    else clauseUses(parent).set(premise, nextUse);
  }
  if (node.kind === "support") {
    removeSupport(node);
  } else if (isSolution(node)) (node.table as Aggregate).count(node, -1);
  else if (node.topic !== undefined) unsubscribe(node, node.topic);
}

export function unsubscribe(reader: Reader, topic: Topic): void {
  const { previousReader, nextReader } = reader;
  if (nextReader !== undefined) nextReader.previousReader = previousReader;
  if (previousReader !== undefined) previousReader.nextReader = nextReader;
  else if (topic.consumers === reader) topic.consumers = nextReader;
  else topic.watchers = nextReader;
  reader.previousReader = reader.nextReader = undefined;
}

function clauseUses(consumer: Parent): ClauseUses<Node> {
  return ((consumer as Fork).topic as FactTopic).uses;
}

export function subscribe(reader: Reader, topic: Topic): void {
  const isConsumer = reader.kind === "consumer";
  const next = (reader.nextReader = isConsumer ? topic.consumers : topic.watchers);
  if (next !== undefined) next.previousReader = reader;
  if (isConsumer) topic.consumers = reader;
  else topic.watchers = reader;
}

function addSupport(support: Support): void {
  const { answer } = support;
  const next = (support.nextSupport = answer.supports);
  answer.supports = support;
  if (next !== undefined) next.previousSupport = support;
  else answer.supported(true);
}

function removeSupport(support: Support): void {
  const { answer, previousSupport, nextSupport } = support;
  if (nextSupport !== undefined) nextSupport.previousSupport = previousSupport;
  if (previousSupport !== undefined) previousSupport.nextSupport = nextSupport;
  else answer.supports = nextSupport;
  support.previousSupport = support.nextSupport = undefined;
  if (answer.supports === undefined) answer.supported(false);
}

/** Puts a support first among its answer's, where the next check finds it at once. */
export function promote(support: Support): void {
  if (support.previousSupport === undefined) return;
  removeSupport(support);
  addSupport(support);
}
