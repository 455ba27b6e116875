import type { IndexedCall } from "../../database/call-index.js";
import type { Clauses, Cursor } from "../../database/clause-table.js";
import { AS_WRITTEN } from "../../database/keys.js";
import type { Procedure } from "../../program/procedure.js";
import type { Term, Var } from "../../terms/term.js";
import type { ClauseUses } from "./clause-uses.js";
import type { Node, Reader } from "./nodes.js";

/** Something that nodes read: a table, a call of facts, or a call of a source. */
export interface Topic {
  readonly kind: "root" | "facts" | "source";
  /** They take its facts or answers one by one. */
  consumers: Reader | undefined;
  /** They have looked at it whole. */
  watchers: Reader | undefined;
}

export interface FactTopic extends Topic, IndexedCall<Procedure> {
  readonly kind: "facts";
  /** Those of all the procedure's clauses. */
  readonly uses: ClauseUses<Node>;
  found: { readonly cursor: Cursor | undefined; readonly version: number } | undefined;
}

// prettier-ignore
export function newFactTopic(procedure: Procedure, patterns: readonly Term[], uses: ClauseUses<Node>): FactTopic {
  return {
    kind: "facts", consumers: undefined, watchers: undefined, procedure, patterns, sameHash: undefined, uses, found: undefined,
  };
}

export function isFactTopic(topic: Topic): topic is FactTopic {
  return topic.kind === "facts";
}

/** The clauses that may match. In a join, many consumers ask in a row, and the first answer serves them all. */
export function clausesFor(topic: FactTopic, clauses: Clauses): Cursor | undefined {
  if (topic.found?.version === clauses.version) return topic.found.cursor;
  const cursor = clauses.select(topic.patterns, AS_WRITTEN);
  topic.found = (topic.consumers ?? topic.watchers)?.nextReader && { cursor, version: clauses.version };
  return cursor;
}

export class SourceTopic implements Topic {
  readonly kind = "source";
  consumers: Reader | undefined = undefined;
  watchers: Reader | undefined = undefined;

  constructor(readonly dependency: Var) {}
}

/** The consumers and the watchers. */
export function* readersOf({ consumers, watchers }: Topic): Generator<Reader> {
  for (let reader of [consumers, watchers]) for (; reader !== undefined; reader = reader.nextReader) yield reader;
}
