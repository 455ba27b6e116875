// What a tabled call saw, so that it can be made again after the proof has moved on.
import { sourceCall, registryOf } from "../../../actors/sources/registry.js";
import { Budget } from "../../../machine/budget.js";
import { ClauseTable, type Snapshot } from "../../../machine/database/clause-table.js";
import { Runtime, type Database } from "../../../machine/engine/runtime.js";
import type { Procedure } from "../../../machine/program/procedure.js";
import type { World } from "../../../machine/program/world.js";
import { permissionError } from "../../../machine/terms/raised.js";
import type { Term } from "../../../machine/terms/term.js";

const NO_CLAUSES = new ClauseTable();

/** The program's dynamic clauses at one moment of a query. */
export class PastFacts implements Database {
  private constructor(private readonly snapshots: ReadonlyMap<Procedure, Snapshot>) {}

  /** Gives `earlier` if nothing has changed since. */
  static now(world: World, earlier: PastFacts | undefined): PastFacts {
    const dynamic = world.ownProcedures().filter((procedure) => procedure.dynamic);
    const snapshots = new Map(dynamic.map((procedure) => [procedure, procedure.clauses.snapshot()]));
    const isSame =
      earlier?.snapshots.size === snapshots.size &&
      dynamic.every((procedure) => earlier.snapshots.get(procedure) === snapshots.get(procedure));
    return isSame ? earlier : new PastFacts(snapshots);
  }

  clausesOf(procedure: Procedure): ClauseTable {
    return this.snapshots.get(procedure)?.table ?? (procedure.dynamic ? NO_CLAUSES : procedure.clauses);
  }

  checkMayModify(what: Term): void {
    throw permissionError("modify", "certified_database", what);
  }
}

/** False for a live goal, and for a query of one. */
export function readsProgram({ world, database, listener }: Runtime): boolean {
  return listener === undefined && world.ownProcedures().every((each) => database.clausesOf(each) === each.clauses);
}

/** It has tables of its own, and the values that the original has fetched from sources. */
export function runtimeLike(original: Runtime, facts: Database): Runtime {
  const runtime = new Runtime(original.world, new Budget({ maxMemory: original.budget.limits.maxMemory }), facts);
  for (const { call, standing } of registryOf(original).sourceCalls.values()) {
    sourceCall(runtime, call.name, call.args.slice(0, -1), () => undefined).standing = standing;
  }
  return runtime;
}
