import { SourceError, type LiveGoal, type LiveOptions, type Program } from "../../index.js";
import { RecordJournal } from "./journal.js";
import type { Batch } from "../../actors/live/records/records.js";

export type { Batch };

export interface RecordedOptions extends Omit<LiveOptions, "journal"> {
  /** All that is stored now. With none, the goal is new, and only then do `inputs` count. */
  readonly records: Iterable<readonly [string, string]>;
  /** Must apply the batch atomically, and resolve only once it is safe. */
  readonly write: (batch: Batch) => Promise<void>;
  /** If the program, the goal or the strategy has changed, proves the goal anew with the stored inputs and facts. */
  readonly adopt?: boolean;
  /** Rewrites records of an older version while opening. Otherwise the first change does that. */
  readonly upgrade?: boolean;
}

/** Opens a live goal whose committed proof is kept as records, in any store that can write a batch atomically. */
export async function openRecorded(program: Program, goal: string, options: RecordedOptions): Promise<LiveGoal> {
  const { records, write, adopt = false, upgrade = false, ...rest } = options;
  const texts = new Map(records);
  const journal = new RecordJournal(texts, write, adopt);
  let live: LiveGoal;
  try {
    live = await program.openAsync(goal, { ...rest, adopt, journal });
  } catch (error) {
    if (!(journal.records?.isPrecaution === true && error instanceof SourceError)) throw error;
    // The precaution can wait for the next adoption.
    return openRecorded(program, goal, { ...options, records: texts, adopt: false });
  }
  try {
    if (upgrade) await journal.upgrade();
    return live;
  } catch (error) {
    live.close();
    throw error;
  }
}
