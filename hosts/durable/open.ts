import type { LiveGoal, LiveOptions, Program } from "../../index.js";
import { RecordJournal } from "./journal.js";
import type { Batch } from "./records.js";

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
  const journal = new RecordJournal(new Map(records), write, adopt);
  const live = await program.openAsync(goal, { ...rest, journal });
  try {
    if (upgrade) await journal.upgrade();
    return live;
  } catch (error) {
    live.close();
    throw error;
  }
}
