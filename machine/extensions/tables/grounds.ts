// What a table rests on, for the reasons of a report and the grounds of a refusal.
import { callable, type Term, type Var } from "../../terms/term.js";
import { isFork, isReader, type Node, type Parent } from "./nodes.js";
import { Table } from "./table.js";
import { SourceTopic, isFactTopic, type Topic } from "./topics.js";

/** A call of facts or of a tabled predicate, or the dependency that stands for a call of a source. */
export type Ground = { readonly call: Term } | { readonly source: Var };

/** A refusal must not cost the size of a collection. */
const MOST_NODES = 64;

/** `undefined` for an aggregate, which has no call of its own. */
function groundOf(topic: Topic): Ground | undefined {
  if (isFactTopic(topic)) return { call: callable(topic.procedure.name, topic.patterns) };
  if (topic instanceof SourceTopic) return { source: topic.dependency };
  return (topic as Table).procedure && { call: (topic as Table).term };
}

/** The table, and the topics through which the change has reached it. */
function trailOf(table: Table): Set<Topic> {
  const trail = new Set<Topic>([table]);
  for (const topic of trail) if (topic instanceof Table && topic.news?.cause !== undefined) trail.add(topic.news.cause);
  return trail;
}

/** The table's own call. For an aggregate, the call through which it changed, or else the first that it makes. */
export function causeOf(table: Table): Ground | undefined {
  for (const topic of trailOf(table)) if (groundOf(topic) !== undefined) return groundOf(topic);
  return groundsOf(table).at(0);
}

/** The table's call, those through which the change has reached it, and those nearest below it. */
export function groundsOf(table: Table): Ground[] {
  const topics = new Set<Topic>();
  const parents: Parent[] = [table];
  let left = MOST_NODES;
  for (const parent of parents) {
    const children: Node[] = [];
    for (let { child } = parent; child !== undefined && left > 0; child = child.sibling, left--) children.push(child);
    for (const child of children.reverse()) {
      if (isFork(child)) parents.push(child);
      if (!isReader(child) || child.topic === undefined || topics.has(child.topic)) continue;
      topics.add(child.topic);
      if (child.topic instanceof Table) parents.push(child.topic);
    }
  }
  return [...new Set([table, ...[...trailOf(table)].slice(-MOST_NODES), ...topics])].flatMap(
    (topic) => groundOf(topic) ?? [],
  );
}
