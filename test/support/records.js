import { openRecorded } from "../../dist/hosts/durable/open.js";

/** The records of one goal, in memory. */
export class MemoryStore {
  lastBatch = new Map();

  constructor(entries = []) {
    this.records = new Map(entries);
  }

  open(program, goal, options) {
    const write = async (batch) => {
      this.lastBatch = batch;
      for (const [key, text] of batch)
        if (text === undefined) this.records.delete(key);
        else this.records.set(key, text);
    };
    return openRecorded(program, goal, { ...options, records: this.records, write });
  }

  count(kind) {
    return [...this.records.keys()].filter((key) => key.startsWith(`${kind}/`)).length;
  }
}

export function lengthOf(records) {
  return [...records].reduce((sum, [key, text = ""]) => sum + key.length + text.length, 0);
}
