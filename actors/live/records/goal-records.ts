import type { Commit } from "../../../transitions/repair/commit.js";
import type { Inputs } from "../../../transitions/rules/strategy.js";
import { GoalVariable, inputsOf } from "../../goal.js";
import type { Start } from "../journal.js";
import type { Repairer } from "../repairer.js";
import { StoreError } from "./errors.js";
import { metaOf, mismatch, type CurrentMeta } from "./meta.js";
import { Checksums, Records, VERSION, VERSION_WITH_STRINGS, keyOf, type Batch, type Meta } from "./records.js";
import { restoreProof } from "./restore-proof.js";
import { proofRecords, wholeProof } from "./save-proof.js";
import { StoredGlobals, hasStaleGlobal, isSetupInDoubt } from "./setup.js";
import { SharedTerms } from "./shared-terms.js";
import { StoredFacts } from "./stored-facts.js";
import { StoredSources } from "./stored-sources.js";
import { TermPacker } from "./term-packer.js";
import { TermUnpacker } from "./term-unpacker.js";
import type { Row } from "./terms.js";

type Entries = Iterable<readonly [key: string, record: unknown]>;

/** Restores a live goal from its records, and turns it, or each of its commits, into a batch of them. */
export class GoalRecords {
  /** Whether the goal is proved anew only because an old store does not say which settings it had. */
  isPrecaution = false;
  /** Whether it was restored from an older version, and has had no batch since. */
  isOutdated = false;
  private readonly checksums: Checksums;
  private packer = new TermPacker(new SharedTerms());
  private readonly facts: StoredFacts;
  private readonly sources: StoredSources;
  private readonly globals: StoredGlobals;
  private changes: number;
  /** Set until the first batch of a new, adopted or outdated goal, which replaces all that there is. */
  private unwritten: Meta | undefined;
  /** As the records have it. */
  private meta: Meta | undefined = undefined;

  /** With `earlier`, its first batch replaces the records of that one. */
  constructor(
    private readonly repairer: Repairer,
    earlier?: GoalRecords,
  ) {
    const { runtime, facts, machine } = repairer;
    [this.checksums, this.changes] = [earlier?.checksums ?? new Checksums(), earlier?.changes ?? 0];
    this.facts = new StoredFacts(runtime.world, facts);
    this.sources = new StoredSources(repairer);
    this.globals = new StoredGlobals(runtime);
    this.unwritten = metaOf(machine, this.facts.procedures);
  }

  /** The repairer must have no proof yet. */
  restore(texts: ReadonlyMap<string, string>, mayAdopt: boolean): Start {
    const { repairer } = this;
    const { world } = repairer.runtime;
    const meta = this.unwritten as CurrentMeta;
    const records = new Records(texts, this.checksums);
    this.changes = records.head.changes + 1;
    const refusal = mismatch(records, meta, world);
    if (refusal !== undefined && !mayAdopt) throw refusal;
    const packer = new TermPacker(records.sharedTerms());
    const unpacker = new TermUnpacker(packer);
    const inputs = restoreInputs(repairer, records, unpacker);
    const mustProve = refusal !== undefined || hasStaleGlobal(records, world);
    this.isPrecaution = !mustProve && mayAdopt && isSetupInDoubt(records, world);
    if (mustProve || this.isPrecaution) {
      this.facts.adopt(records, unpacker);
      meetRules(repairer);
      return { inputs };
    }
    this.isOutdated = records.meta.version < VERSION;
    if (this.isOutdated) this.unwritten = { ...meta, setup: { ...meta.setup, assumed: true } };
    else [this.unwritten, this.meta, this.packer] = [undefined, records.meta, packer];
    this.globals.restore(records);
    this.facts.restore(records, unpacker);
    meetRules(repairer);
    return restoreProof(repairer, records, unpacker, this.sources.restore(records, unpacker), inputs);
  }

  /** The goal as it was last committed, even if a change is under way. It must be the first batch. */
  whole(): Batch {
    const { repairer, packer } = this;
    const entries = [
      this.inputRecords(inputsOf(repairer.machine.goal)),
      this.facts.committed(packer),
      this.globals.unrecorded(true),
      proofRecords(wholeProof(repairer.state), packer),
      this.sources.committed(packer),
    ];
    return this.batch(entries, repairer.state);
  }

  /** For a commit that is about to take effect. */
  batchOf(commit: Commit, inputs: Inputs): Batch {
    const { facts, packer, isOutdated } = this;
    const isFirst = this.unwritten !== undefined;
    const proof = isOutdated ? wholeProof(commit.state) : commit;
    if (isFirst) this.sources.forget();
    const entries = [
      this.inputRecords(isOutdated ? [...inputsOf(this.repairer.machine.goal), ...inputs] : inputs),
      isFirst ? facts.all(packer) : facts.edited(packer),
      this.globals.unrecorded(isFirst),
      proofRecords(proof, packer),
      this.sources.edited(proof, packer),
    ];
    return this.batch(entries, commit.state);
  }

  private batch(entries: readonly Entries[], { fresh, census }: Commit["state"]): Batch {
    const { checksums, packer, unwritten } = this;
    const texts = new Map<string, string | undefined>();
    if (unwritten !== undefined) for (const key of checksums.keys()) texts.set(key, undefined);
    if (unwritten !== undefined) texts.set("meta", JSON.stringify((this.meta = unwritten)));
    for (const some of entries)
      for (const [key, record] of some) {
        texts.set(key, record === undefined ? undefined : JSON.stringify(record));
        packer.shared.enter(key, texts.get(key));
      }
    for (const [id, text] of packer.shared.edits()) texts.set(keyOf("term", id), text);
    if (packer.hasString && this.meta!.version < VERSION_WITH_STRINGS)
      texts.set("meta", JSON.stringify((this.meta = { ...this.meta!, version: VERSION_WITH_STRINGS })));
    packer.forgetConstants();
    [this.unwritten, this.isOutdated] = [undefined, false];

    for (const [key, text] of texts) if (!checksums.enter(key, text)) texts.delete(key);
    const head = { changes: this.changes++, fresh, nextActor: census.nextId, nextFact: this.facts.next };
    return texts.set("head", JSON.stringify({ ...head, checksum: checksums.checksum(head) }));
  }

  private *inputRecords(inputs: Inputs): Entries {
    for (const [variable, value] of inputs)
      yield [keyOf("input", (variable as GoalVariable).name), value === undefined ? value : this.packer.pack(value)];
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
    const variable = machine.goal.variableNamed(name);
    if (variable !== undefined) return [variable, unpacker.last(rows)] as const;
    throw new StoreError(
      "changed",
      `The stored input ${name} would be lost, since the goal has no such variable. Unset it first.`,
    );
  });
}
