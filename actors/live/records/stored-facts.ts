import { writeq } from "../../answer.js";
import type { FactEdit, OwnFacts, RuleSet } from "../facts/own-facts.js";
import { readRules } from "../facts/read-rules.js";
import { clausesFrom } from "../../../machine/database/clause-table.js";
import { toClause, underName, type Clause } from "../../../machine/database/clause.js";
import { writtenIndicator } from "../../../machine/database/qualified.js";
import type { Editable } from "../../../machine/database/transaction.js";
import type { Database } from "../../../machine/engine/runtime.js";
import type { ClauseEdit } from "../../../machine/extensions/tables/kept-tables.js";
import type { Procedure } from "../../../machine/program/procedure.js";
import type { World } from "../../../machine/program/world.js";
import { PrologError } from "../../../machine/terms/prolog-error.js";
import { asIs } from "../../../machine/terms/rebuild.js";
import { argsOf, nameOf, struct } from "../../../machine/terms/term.js";
import { StoreError } from "./errors.js";
import { keyOf, type Records, type RulesRecord } from "./records.js";
import { placeProgramRules, placeRuleSet } from "./rule-sites.js";
import { successorsOf } from "./successors.js";
import type { TermPacker } from "./term-packer.js";
import type { TermUnpacker } from "./term-unpacker.js";
import type { Row } from "./terms.js";

/** Gives each dynamic clause a serial number, which is its key and keeps its order. A set of rules lists those of its own. */
export class StoredFacts {
  next = 0;
  /** By the clause itself, since a table may be copied. */
  private readonly serials = new WeakMap<Clause, number>();

  constructor(
    private readonly world: World,
    private readonly facts: OwnFacts,
  ) {}

  get procedures(): Procedure[] {
    return this.world.ownProcedures().filter(({ dynamic }) => dynamic);
  }

  restore(records: Records, unpacker: TermUnpacker): void {
    this.next = records.head.nextFact;
    const sets = ruleSetsIn(records);
    const wanted = new Set(sets.flatMap(([, { clauses }]) => clauses));
    const members = new Map<number | null, ClauseEdit>();
    for (const [procedure, clauses] of this.read(records, unpacker)) {
      const table = this.facts.emptyTable(procedure);
      for (const [serial, clause] of clauses) {
        const stored = table.add(clause);
        this.serials.set(clause, serial);
        if (wanted.has(serial)) members.set(serial, { procedure, stored });
      }
      placeProgramRules(
        this.world,
        procedure,
        clauses.map(([, clause]) => clause),
      );
    }
    for (const [name, { text, clauses: serials }] of sets) {
      const clauses = serials.flatMap((serial) => members.get(serial) ?? []);
      this.facts.ruleSets.set(name, { text, clauses });
      placeRuleSet(
        this.world,
        name,
        text,
        clauses.map(({ stored }) => stored.clause),
      );
    }
  }

  /**
   * The stored facts take the place of the new program's. Its rules stay, as do the facts of predicates that are new.
   * The sets of rules are read again, and come after its rules, with the facts that were asserted after them.
   */
  adopt(records: Records, unpacker: TermUnpacker): void {
    const sets = ruleSetsIn(records).map(([name, set]) => ({ name, ...set, edits: this.reread(name, set) }));
    const reread = new Map(sets.flatMap(({ clauses, edits }) => clauses.map((serial, i) => [serial, edits[i]])));
    const isWanted = (clause: Clause, serial: number): boolean => isFact(clause) || reread.has(serial);
    const appended: [number, FactEdit][] = [];
    for (const [procedure, stored] of this.read(records, unpacker, isWanted)) {
      const firstOfSet = stored.findIndex(([serial]) => reread.has(serial));
      for (const [serial, clause] of firstOfSet < 0 ? [] : stored.splice(firstOfSet))
        appended.push([serial, reread.get(serial) ?? { procedure, clause }]);
      this.replaceFacts(procedure, stored);
    }
    const added = new Map<number | null, ClauseEdit>(appended.map(([serial, edit]) => [serial, this.facts.add(edit)]));
    for (const { name, text, clauses, edits } of sets)
      this.facts.ruleSets.set(name, {
        text,
        clauses: clauses.map((serial, i) => added.get(serial) ?? retracted(edits[i])),
      });
  }

  /** As the change under way has left them. */
  all(packer: TermPacker): Generator<[string, unknown]> {
    return this.whole(this.facts, this.facts.ruleSets, packer);
  }

  committed(packer: TermPacker): Generator<[string, unknown]> {
    return this.whole(this.facts.committed(), this.facts.committedRules(), packer);
  }

  /** Those of the change under way. */
  *edited(packer: TermPacker): Generator<[string, unknown]> {
    const { transaction, replacedRules, ruleSets } = this.facts;
    // For each table, the serials of the clauses that have gone, by their places.
    const vacated = new Map<Editable, Map<number, number>>();
    for (const [{ clause, order }, table] of transaction.hidden) {
      const serial = this.serials.get(clause)!;
      vacated.set(table, (vacated.get(table) ?? new Map<number, number>()).set(order, serial));
      this.serials.delete(clause);
      yield [keyOf("fact", serial), undefined];
    }
    let isReused = false;
    // One may stand in for a fact that the same change has added.
    for (const [{ clause, order }, table] of [...transaction.added].sort(([a], [b]) => a.order - b.order)) {
      const serial = vacated.get(table)?.get(order);
      isReused ||= serial !== undefined;
      yield this.record(clause, packer, serial);
    }
    // A set must not take the stand-in of one of its facts for its own.
    for (const name of new Set([...replacedRules.keys(), ...(isReused ? ruleSets.keys() : [])]))
      yield this.setRecord(name, ruleSets.get(name));
  }

  private *whole(
    database: Database,
    sets: ReadonlyMap<string, RuleSet>,
    packer: TermPacker,
  ): Generator<[string, unknown]> {
    for (const procedure of this.procedures)
      for (const clause of clausesFrom(database.clausesOf(procedure).all())) yield this.record(clause, packer);
    for (const [name, set] of sets) yield this.setRecord(name, set);
  }

  private record(clause: Clause, packer: TermPacker, serial = this.next++): [string, unknown] {
    this.serials.set(clause, serial);
    return [keyOf("fact", serial), packer.pack(struct(":-", [clause.head, clause.body]))];
  }

  private setRecord(name: string, set: RuleSet | undefined): [string, RulesRecord | undefined] {
    if (set === undefined) return [keyOf("rules", name), undefined];
    const clauses = set.clauses.map(({ stored }) => this.serials.get(stored.clause) ?? null);
    return [keyOf("rules", name), { text: set.text, clauses }];
  }

  private replaceFacts(procedure: Procedure, stored: readonly [number, Clause][]): void {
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

  private reread(name: string, { text, clauses }: RulesRecord): FactEdit[] {
    const unfit = (why: string): StoreError =>
      new StoreError(
        "changed",
        `The stored rules ${JSON.stringify(name)} do not fit this program. Mend it, or remove them first.\n${why}`,
      );
    try {
      const edits = readRules(name, text, this.world);
      if (edits.length === clauses.length) return edits;
      throw unfit(`They were read as ${clauses.length} clauses, and now as ${edits.length}.`);
    } catch (error) {
      throw error instanceof PrologError ? unfit(error.message) : error;
    }
  }

  private read(
    records: Records,
    unpacker: TermUnpacker,
    isWanted: (clause: Clause, serial: number) => boolean = () => true,
  ): Map<Procedure, [number, Clause][]> {
    const successors = successorsOf(records.meta.dynamic, this.world);
    const clauses = new Map([...successors.values()].map((procedure) => [procedure, [] as [number, Clause][]]));
    for (const [serial, rows] of records.all<number, Row[]>("fact")) {
      const clause = toClause(unpacker.last(rows), asIs);
      const [name, arity] = [nameOf(clause.head), argsOf(clause.head).length];
      if (!isWanted(clause, serial)) continue;
      const procedure = successors.get(name, arity);
      if (procedure !== undefined) {
        clauses.get(procedure)!.push([serial, underName(clause, procedure.name)]);
        continue;
      }
      const shown = writeq(writtenIndicator(name, arity), this.world.operators);
      throw new StoreError(
        "changed",
        `The stored facts of ${shown} would be lost. Declare it: ":- dynamic(${shown})."`,
      );
    }
    return clauses;
  }
}

function ruleSetsIn(records: Records): [string, RulesRecord][] {
  return [...records.all<string, RulesRecord>("rules")];
}

function isFact({ body }: Clause): boolean {
  return body === "true";
}

/** Holds the place in its set of a fact that is gone. */
function retracted({ procedure, clause }: FactEdit): ClauseEdit {
  return { procedure, stored: { clause, order: 0, died: 0, erased: true } };
}
