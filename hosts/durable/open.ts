import { GoalVariable } from "../../actors/goal.js";
import type { Journal } from "../../actors/live/journal.js";
import type { Repairer } from "../../actors/live/repairer.js";
import type { LiveGoal, LiveOptions, Program } from "../../index.js";
import { fingerprint } from "../../machine/program/fingerprint.js";
import { Operators } from "../../machine/syntax/operators.js";
import { writeTerm } from "../../machine/syntax/writer.js";
import type { Commit } from "../../transitions/repair/commit.js";
import type { Inputs } from "../../transitions/rules/strategy.js";
import { StoreError } from "./errors.js";
import { Checksums, FORMAT, Records, VERSION, keyOf, type Batch, type Meta } from "./records.js";
import { restoreProof } from "./restore-proof.js";
import { proofRecords } from "./save-proof.js";
import { StoredFacts } from "./stored-facts.js";
import { decodeTerm, encodeTerm } from "./terms.js";

export type { Batch };

export interface RecordedOptions extends Omit<LiveOptions, "journal"> {
  /** All that is stored now. With none, the goal is new, and only then do `inputs` count. */
  readonly records: Iterable<readonly [string, string]>;
  /** Must apply the batch atomically, and resolve only once it is safe. */
  readonly write: (batch: Batch) => Promise<void>;
  /** If the program, the goal or the strategy has changed, proves the goal anew with the stored inputs and facts. */
  readonly adopt?: boolean;
}

/** Opens a live goal whose committed proof is kept as records, in any store that can write a batch atomically. */
export function openRecorded(program: Program, goal: string, options: RecordedOptions): Promise<LiveGoal> {
  const { records, write, adopt = false, ...live } = options;
  return program.openAsync(goal, { ...live, journal: new RecordJournal(new Map(records), write, adopt) });
}

class RecordJournal implements Journal {
  private readonly checksums = new Checksums();
  private facts!: StoredFacts;
  private changes = 0;
  /** Set until the first batch of a new or adopted goal, which replaces all that there is. */
  private unwritten: Meta | undefined;
  /** After a write has failed, nobody knows whether it was applied, so no later batch can build on it. */
  private failure: StoreError | undefined;

  constructor(
    private texts: ReadonlyMap<string, string> | undefined,
    private readonly save: RecordedOptions["write"],
    private readonly mayAdopt: boolean,
  ) {}

  restore(repairer: Repairer, first: Inputs): ReturnType<Journal["restore"]> {
    const texts = this.texts!;
    this.texts = undefined;
    this.facts = new StoredFacts(repairer.runtime.world, repairer.facts);
    const meta = (this.unwritten = this.metaOf(repairer));
    if (texts.size === 0) return { inputs: first };

    const records = new Records(texts, this.checksums);
    this.changes = records.head.changes + 1;
    const differing = (["program", "goal", "strategy"] as const).find((field) => records.meta[field] !== meta[field]);
    if (differing !== undefined && !this.mayAdopt) {
      const was = differing === "program" ? "" : ` (it was ${records.meta[differing].slice(0, 200)})`;
      throw new StoreError(
        "changed",
        `The ${differing} has changed since the goal was stored${was}. Go back to it, or adopt the new one, which keeps the inputs and facts.`,
      );
    }
    const inputs = records.all<string, unknown>("input").map(([name, rows]) => {
      const variable = repairer.machine.goal.names.get(name);
      if (variable instanceof GoalVariable) return [variable, decodeTerm(rows)] as const;
      throw new StoreError(
        "changed",
        `The stored input ${name} would be lost, since the goal has no such variable. Unset it first.`,
      );
    });
    if (differing !== undefined) {
      this.facts.adopt(records);
      return { inputs };
    }
    this.unwritten = undefined;
    this.facts.restore(records);
    return { inputs, state: restoreProof(repairer, records, inputs) };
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
    const { checksums, facts, unwritten } = this;
    const records = new Map<string, unknown>();
    if (unwritten !== undefined) for (const key of checksums.keys()) records.set(key, undefined);
    if (unwritten !== undefined) records.set("meta", unwritten);
    this.unwritten = undefined;
    for (const [variable, value] of inputs)
      records.set(keyOf("input", (variable as GoalVariable).name), value === undefined ? value : encodeTerm(value));
    for (const [key, record] of unwritten ? facts.all() : facts.edited()) records.set(key, record);
    for (const [key, record] of proofRecords(commit)) records.set(key, record);

    const batch = new Map<string, string | undefined>();
    for (const [key, record] of records) {
      const text = record === undefined ? undefined : JSON.stringify(record);
      if (checksums.enter(key, text)) batch.set(key, text);
    }
    const { fresh, census } = commit.state;
    const head = { changes: this.changes++, fresh, nextActor: census.nextId, nextFact: facts.next };
    return batch.set("head", JSON.stringify({ ...head, checksum: checksums.checksum(head) }));
  }

  private metaOf({ machine: { goal, rules } }: Repairer): Meta {
    return {
      format: FORMAT,
      version: VERSION,
      program: fingerprint(rules.world),
      goal: writeTerm(goal.term, {
        operators: Operators.standard(),
        quoted: true,
        variableName: (variable) => (variable instanceof GoalVariable ? variable.name : "_"),
      }),
      strategy: rules.strategy.name,
      dynamic: this.facts.procedures.map(({ name, arity }) => [name, arity]),
    };
  }
}
