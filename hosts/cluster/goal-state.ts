// What a goal's log says, as plain data.
import type { Image } from "../durable/image.js";
import type { Definition, Failure, Outcome } from "./protocol.js";

/** What became of a change. The digest tells a retry from another change with the same id. */
export interface Receipt {
  readonly id: string;
  readonly digest: string;
  readonly result: { readonly outcome: Outcome } | { readonly failure: Failure };
}

/** `null` deletes a record. */
export type Edits = readonly (readonly [string, string | null])[];

/** An entry with no receipt is a read: by being accepted, it proves that its writer was up to date. */
export interface Entry {
  readonly receipt?: Receipt;
  readonly batch?: Edits;
}

/** All that a proof is restored from. */
export interface Basis {
  readonly definition: Definition;
  /** The program as its directives left it. Format 1 has none. */
  readonly image?: Image;
  readonly records: Iterable<readonly [string, string]>;
}

export interface Snapshot extends Basis {
  readonly name: string;
  readonly version: number;
  readonly receipts: readonly Receipt[];
}

/** How many of a goal's latest change ids are remembered. */
const ID_WINDOW = 1000;

export class GoalState implements Basis {
  readonly name: string;
  definition: Definition;
  image: Image | undefined;
  version: number;
  readonly records: Map<string, string>;
  readonly receipts: Map<string, Receipt>;

  constructor({ name, definition, image, version, records, receipts }: Snapshot) {
    [this.name, this.definition, this.image, this.version] = [name, definition, image, version];
    this.records = new Map(records);
    this.receipts = new Map(receipts.map((receipt) => [receipt.id, receipt]));
  }

  absorb({ receipt, batch = [] }: Entry): void {
    for (const [key, text] of batch) {
      if (text === null) this.records.delete(key);
      else this.records.set(key, text);
    }
    if (receipt === undefined) return;
    if ("outcome" in receipt.result) this.version = receipt.result.outcome.version;
    this.receipts.set(receipt.id, receipt);
    if (this.receipts.size > ID_WINDOW) this.receipts.delete(this.receipts.keys().next().value!);
  }

  snapshot(): Snapshot {
    const { name, definition, image, version, records, receipts } = this;
    return { name, definition, image, version, records: [...records], receipts: [...receipts.values()] };
  }
}
