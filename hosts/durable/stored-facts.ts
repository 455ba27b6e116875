import { writeq } from "../../actors/answer.js";
import type { OwnFacts } from "../../actors/live/facts/own-facts.js";
import type { StoredClause } from "../../machine/database/bucket.js";
import { clausesFrom } from "../../machine/database/clause-table.js";
import { toClause, type Clause } from "../../machine/database/clause.js";
import type { Procedure } from "../../machine/program/procedure.js";
import type { World } from "../../machine/program/world.js";
import { asIs } from "../../machine/terms/rebuild.js";
import { argsOf, indicator, nameOf, struct } from "../../machine/terms/term.js";
import { StoreError } from "./errors.js";
import { keyOf, type Records } from "./records.js";
import type { TermPacker } from "./term-packer.js";
import type { TermUnpacker } from "./term-unpacker.js";
import type { Row } from "./terms.js";

/** Gives each dynamic clause a serial number, which is its key and keeps its order. */
export class StoredFacts {
  next = 0;
  private readonly serials = new WeakMap<StoredClause, number>();

  constructor(
    private readonly world: World,
    private readonly facts: OwnFacts,
  ) {}

  get procedures(): Procedure[] {
    return this.world.ownProcedures().filter(({ dynamic }) => dynamic);
  }

  restore(records: Records, unpacker: TermUnpacker): void {
    this.next = records.head.nextFact;
    for (const [procedure, clauses] of this.read(records, unpacker)) {
      const table = this.facts.emptyTable(procedure);
      for (const [serial, clause] of clauses) this.serials.set(table.add(clause), serial);
    }
  }

  /** The stored facts take the place of the new program's. Its rules stay, as do the facts of predicates that are new. */
  adopt(records: Records, unpacker: TermUnpacker): void {
    const isFact = ({ body }: Clause): boolean => body === "true";
    for (const [procedure, stored] of this.read(records, unpacker, isFact)) {
      const own = clausesFrom(this.facts.tableOf(procedure).all());
      const first = Math.max(0, own.findIndex(isFact));
      const merged = [
        ...own.slice(0, first),
        ...stored.map(([, clause]) => clause),
        ...own.slice(first).filter((clause) => !isFact(clause)),
      ];
      const table = this.facts.emptyTable(procedure);
      for (const clause of merged) table.add(clause);
    }
  }

  *all(packer: TermPacker): Generator<[string, unknown]> {
    for (const procedure of this.procedures)
      for (let cursor = this.facts.tableOf(procedure).all(); cursor !== undefined; cursor = cursor.next())
        yield this.record(cursor.stored, packer);
  }

  /** Those of the change under way. */
  *edited(packer: TermPacker): Generator<[string, unknown]> {
    const { added, hidden } = this.facts.transaction;
    for (const stored of hidden.keys()) yield [keyOf("fact", this.serials.get(stored)!), undefined];
    for (const stored of added.keys()) yield this.record(stored, packer);
  }

  private record(stored: StoredClause, packer: TermPacker): [string, unknown] {
    this.serials.set(stored, this.next);
    return [keyOf("fact", this.next++), packer.pack(struct(":-", [stored.clause.head, stored.clause.body]))];
  }

  private read(
    records: Records,
    unpacker: TermUnpacker,
    isWanted: (clause: Clause) => boolean = () => true,
  ): Map<Procedure, [number, Clause][]> {
    const { world } = this;
    const known = records.meta.dynamic.map(([name, arity]) => world.find(name, arity));
    const clauses = new Map(
      known.flatMap((procedure) => (procedure?.dynamic ? [[procedure, [] as [number, Clause][]] as const] : [])),
    );
    for (const [serial, rows] of records.all<number, Row[]>("fact")) {
      const clause = toClause(unpacker.last(rows), asIs);
      const [name, arity] = [nameOf(clause.head), argsOf(clause.head).length];
      if (!isWanted(clause) || clauses.get(world.find(name, arity)!)?.push([serial, clause])) continue;
      const shown = writeq(indicator(name, arity), world.operators);
      throw new StoreError(
        "changed",
        `The stored facts of ${shown} would be lost. Declare it: ":- dynamic(${shown})."`,
      );
    }
    return clauses;
  }
}
