import { GoalVariable } from "../../actors/goal.js";
import type { Journal, Restored } from "../../actors/live/journal.js";
import type { Repairer } from "../../actors/live/repairer.js";
import type { Commit } from "../../transitions/repair/commit.js";
import type { Inputs } from "../../transitions/rules/strategy.js";
import { StoreError } from "./errors.js";
import { metaOf, mismatch } from "./meta.js";
import { Checksums, Records, VERSION, keyOf, type Batch, type Meta } from "./records.js";
import { restoreProof } from "./restore-proof.js";
import { proofRecords, wholeProof } from "./save-proof.js";
import { StoredGlobals, hasStaleGlobal, isSetupInDoubt } from "./setup.js";
import { SharedTerms } from "./shared-terms.js";
import { StoredFacts } from "./stored-facts.js";
import { StoredSources } from "./stored-sources.js";
import { TermPacker } from "./term-packer.js";
import { TermUnpacker } from "./term-unpacker.js";
import type { Row } from "./terms.js";

/** Restores a live goal from its records, and turns each of its commits into a batch of them. */
export class RecordJournal implements Journal {
  /** Whether the goal is proved anew only because an old store does not say which settings it had. */
  isPrecaution = false;
  private readonly checksums = new Checksums();
  private packer = new TermPacker(new SharedTerms());
  private repairer!: Repairer;
  private facts!: StoredFacts;
  private sources!: StoredSources;
  private globals!: StoredGlobals;
  private changes = 0;
  /** Set until the first batch of a new, adopted or outdated goal, which replaces all that there is. */
  private unwritten: Meta | undefined;
  /** The inputs of a goal that was restored from an older version, until that batch. */
  private outdated: Inputs | undefined;
  /** After a write has failed, nobody knows whether it was applied, so no later batch can build on it. */
  private failure: StoreError | undefined;

  constructor(
    private texts: ReadonlyMap<string, string> | undefined,
    private readonly save: (batch: Batch) => Promise<void>,
    private readonly mayAdopt: boolean,
  ) {}

  restore(repairer: Repairer, first: Inputs): Restored {
    const { world } = repairer.runtime;
    const texts = this.texts!;
    this.texts = undefined;
    this.repairer = repairer;
    this.facts = new StoredFacts(world, repairer.facts);
    this.sources = new StoredSources(repairer);
    this.globals = new StoredGlobals(repairer.runtime);
    const meta = (this.unwritten = metaOf(repairer.machine, this.facts.procedures));
    if (texts.size === 0) return { inputs: first };

    const records = new Records(texts, this.checksums);
    this.changes = records.head.changes + 1;
    const refusal = mismatch(records, meta, world);
    if (refusal !== undefined && !this.mayAdopt) throw refusal;
    const packer = new TermPacker(records.sharedTerms());
    const unpacker = new TermUnpacker(packer);
    const inputs = restoreInputs(repairer, records, unpacker);
    const mustProve = refusal !== undefined || hasStaleGlobal(records, world);
    this.isPrecaution = !mustProve && this.mayAdopt && isSetupInDoubt(records, world);
    if (mustProve || this.isPrecaution) {
      this.facts.adopt(records, unpacker);
      meetRules(repairer);
      return { inputs };
    }
    if (records.meta.version === VERSION) [this.unwritten, this.packer] = [undefined, packer];
    else [this.unwritten, this.outdated] = [{ ...meta, setup: { ...meta.setup, assumed: true } }, inputs];
    if (this.unwritten === undefined) this.globals.restore(records);
    this.facts.restore(records, unpacker);
    meetRules(repairer);
    return restoreProof(repairer, records, unpacker, this.sources.restore(records, unpacker), inputs);
  }

  /** Rewrites the records, if they are of an older version. */
  async upgrade(): Promise<void> {
    if (this.outdated !== undefined) await this.write({ state: this.repairer.state, proved: [], replaced: [] }, []);
  }

  async write(commit: Commit, inputs: Inputs): Promise<void> {
    if (this.failure !== undefined) throw this.failure;
    try {
      await this.save(this.batchOf(commit, inputs));
    } catch (cause) {
      this.failure = new StoreError("unwritable", "An earlier change could not be stored. Open the goal again.", {
        cause,
      });
      throw cause;
    }
  }

  private batchOf(commit: Commit, inputs: Inputs): Batch {
    const { checksums, packer } = this;
    const texts = new Map<string, string | undefined>();
    if (this.unwritten !== undefined) for (const key of checksums.keys()) texts.set(key, undefined);
    for (const [key, record] of this.recordsOf(commit, inputs)) {
      texts.set(key, record === undefined ? undefined : JSON.stringify(record));
      packer.shared.enter(key, texts.get(key));
    }
    for (const [id, text] of packer.shared.edits()) texts.set(keyOf("term", id), text);
    packer.forgetConstants();
    this.unwritten = this.outdated = undefined;

    for (const [key, text] of texts) if (!checksums.enter(key, text)) texts.delete(key);
    const { fresh, census } = commit.state;
    const head = { changes: this.changes++, fresh, nextActor: census.nextId, nextFact: this.facts.next };
    return texts.set("head", JSON.stringify({ ...head, checksum: checksums.checksum(head) }));
  }

  private *recordsOf(commit: Commit, inputs: Inputs): Generator<[string, unknown]> {
    const { facts, packer, unwritten, outdated } = this;
    if (unwritten !== undefined) yield ["meta", unwritten];
    for (const [variable, value] of [...(outdated ?? []), ...inputs])
      yield [keyOf("input", (variable as GoalVariable).name), value === undefined ? value : packer.pack(value)];
    yield* unwritten ? facts.all(packer) : facts.edited(packer);
    yield* this.globals.unrecorded();
    const proof = outdated ? wholeProof(commit.state) : commit;
    yield* proofRecords(proof, packer);
    if (unwritten !== undefined) this.sources.forget();
    yield* this.sources.edited(proof, packer);
  }
}

/** The tables must hear of the stored sets of rules, as they did of the changes that brought them. */
function meetRules({ facts, dependencies }: Repairer): void {
  dependencies.tables.worth.meetRules(
    [],
    [...facts.ruleSets.values()].flatMap(({ clauses }) => clauses.filter(({ stored }) => !stored.erased)),
  );
}

function restoreInputs({ machine }: Repairer, records: Records, unpacker: TermUnpacker): Inputs {
  return Array.from(records.all<string, Row[]>("input"), ([name, rows]) => {
    const variable = machine.goal.names.get(name);
    if (variable instanceof GoalVariable) return [variable, unpacker.last(rows)] as const;
    throw new StoreError(
      "changed",
      `The stored input ${name} would be lost, since the goal has no such variable. Unset it first.`,
    );
  });
}
