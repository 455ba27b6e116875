import { Runtime } from "../../machine/engine/runtime.js";
import type { ClauseTable, Cursor, Viewer } from "../../machine/program/clause-table.js";
import type { Procedure } from "../../machine/program/procedure.js";
import { permissionError } from "../../machine/raised.js";
import type { Position } from "../../machine/state/position.js";
import type { Term } from "../../machine/terms/term.js";
import { Facts } from "./facts.js";
import { Topics } from "./topics.js";

/** A live goal has facts of its own, which only the outside may change, and notes who reads them. */
export class LiveRuntime extends Runtime {
  /** ω's position, once there is a state. */
  outside!: Position;
  readonly facts = new Facts(this.world);
  readonly topics = new Topics(() => this.outside);

  override clausesOf(procedure: Procedure): ClauseTable {
    return procedure.dynamic ? this.facts.tableOf(procedure) : procedure.clauses;
  }

  override select(procedure: Procedure, args: readonly Term[], viewer: Viewer): Cursor | undefined {
    if (procedure.dynamic) viewer.depend(this.topics.of(procedure, args, (part) => viewer.walk(part)));
    return super.select(procedure, args, viewer);
  }

  override checkMayModify(what: Term): void {
    throw permissionError("modify", "live_database", what);
  }
}
