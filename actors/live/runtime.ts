import { Runtime } from "../../machine/engine/runtime.js";
import type { Stored } from "../../machine/program/bucket.js";
import type { ClauseTable, Cursor, Viewer } from "../../machine/program/clause-table.js";
import type { Procedure } from "../../machine/program/procedure.js";
import { permissionError } from "../../machine/raised.js";
import type { Position } from "../../machine/state/position.js";
import type { Store } from "../../machine/state/store.js";
import { BLANK, Binding, type Topic } from "../../machine/state/variable.js";
import { asIs } from "../../machine/terms/rebuild.js";
import { argsOf, type Term } from "../../machine/terms/term.js";
import { identical } from "../../machine/state/identical.js";
import { Facet, callBehind } from "../sources.js";
import { Facts, type Fact } from "./facts.js";
import { Topics, type CallTopic } from "./topics.js";

/** The value of a topic that nothing has changed yet. */
export const FIRST_VERSION = -1;

/** A live goal has facts of its own, which only the outside may change, and notes who reads them. */
export class LiveRuntime extends Runtime {
  /** ω's position, once there is a state. */
  outside!: Position;
  readonly facts = new Facts(this.world);
  readonly topics = new Topics(this);
  /** The topics that may have no reader once the change is over. */
  private doubtful: Topic[] = [];

  override enrol(topic: Topic): void {
    topic.content = BLANK.withImposed(new Binding(topic.id, topic, FIRST_VERSION, this.outside, true, undefined));
    this.doubt(topic);
  }

  doubt(topic: Topic): void {
    this.doubtful.push(topic);
  }

  /** Forgets the topics that nobody reads on this board. */
  tidy(board: Store): void {
    if (this.doubtful.length === 0) return;
    for (const topic of this.doubtful) {
      if (board.get(topic)!.readers !== undefined) continue;
      const call = callBehind(topic);
      if (topic instanceof Facet) topic.whole.facets.delete(topic.key);
      if (call === undefined) this.topics.forget(topic as CallTopic);
      else if (call.facets.size === 0 && board.get(call)!.readers === undefined) this.sourceCalls.delete(call.text);
    }
    this.doubtful = [];
  }

  override clausesOf(procedure: Procedure): ClauseTable {
    return procedure.dynamic ? this.facts.tableOf(procedure) : procedure.clauses;
  }

  override select(procedure: Procedure, args: readonly Term[], viewer: Viewer): Cursor | undefined {
    if (procedure.dynamic) viewer.depend(this.topics.of(procedure, args, (part) => viewer.walk(part)));
    return super.select(procedure, args, viewer);
  }

  /** Edits the facts provisionally, and returns the topics whose calls would now find something else. */
  editFacts(retract: readonly Fact[], assert: readonly Fact[]): CallTopic[] {
    const edits = new Map<CallTopic, { lost: Stored[]; gained: Stored[] }>();
    const note = (procedure: Procedure, stored: Stored, how: "lost" | "gained"): void => {
      for (const topic of this.topics.matching(procedure, argsOf(stored.clause.head))) {
        if (!edits.has(topic)) edits.set(topic, { lost: [], gained: [] });
        edits.get(topic)![how].push(stored);
      }
    };
    for (const fact of retract) for (const stored of this.facts.remove(fact)) note(fact.procedure, stored, "lost");
    for (const fact of assert) note(fact.procedure, this.facts.add(fact), "gained");
    return [...edits]
      .filter(([topic, { lost, gained }]) => !this.findsTheSame(topic, lost, gained))
      .map(([topic]) => topic);
  }

  /** A feed that sends its whole table again should disturb only those whose rows differ. */
  private findsTheSame(
    { procedure, patterns }: CallTopic,
    lost: readonly Stored[],
    gained: readonly Stored[],
  ): boolean {
    if (lost.length !== gained.length) return false;
    const now: Stored[] = [];
    const args = patterns.map(({ term }) => term);
    for (let cursor = this.clausesOf(procedure).select(args, { walk: asIs }); cursor; cursor = cursor.next()) {
      const head = argsOf(cursor.clause.head);
      if (patterns.every((pattern, i) => pattern.admits(head[i]))) now.push(cursor.stored);
    }
    const before = [...now.slice(0, -gained.length), ...lost].sort((a, b) => a.order - b.order);
    return before.every(
      ({ clause }, i) => clause.body === now[i].clause.body && identical(clause.head, now[i].clause.head),
    );
  }

  override checkMayModify(what: Term): void {
    throw permissionError("modify", "live_database", what);
  }
}
