// A live goal as one JSON value: the records that a store would hold.
import { isPlainObject } from "../../values.js";
import type { Repairer } from "../repairer.js";
import { GoalRecords } from "./goal-records.js";
import { FORMAT, VERSION, checkVersion, damaged } from "./records.js";

/** Plain JSON data. Each record is text, so a database that reorders the keys of objects does it no harm. */
export type Saved = {
  readonly format: string;
  readonly version: number;
  readonly records: Readonly<Record<string, string>>;
};

export function save(repairer: Repairer): Saved {
  const records = Object.fromEntries(new GoalRecords(repairer).whole()) as Saved["records"];
  return { format: FORMAT, version: VERSION, records };
}

/** Checks the wrapping. `Records` checks what is inside. */
export function recordsIn(data: unknown): Map<string, string> {
  const saved = data as Saved;
  if (typeof data === "string") throw damaged("it is text, where the data from JSON.parse should be");
  if (!isPlainObject(data) || saved.format !== FORMAT) throw damaged("it is not what save() gives");
  checkVersion(saved.version);
  const records = isPlainObject(saved.records) ? Object.entries(saved.records) : [];
  for (const [key, text] of records) if (typeof text !== "string") throw damaged(`its record "${key}" is not text`);
  return new Map(records);
}
