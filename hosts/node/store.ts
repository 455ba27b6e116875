import type { Fields, Values } from "../../actors/values.js";
import type { LiveGoal, LiveOptions, Program } from "../../index.js";
import { openRecorded, type Batch } from "../durable/open.js";
import { backUp } from "./store/backup.js";
import { Store } from "./store/store.js";

export interface DurableOptions<Shape extends Fields = Values> extends LiveOptions<Shape> {
  /** The folder that holds the goal. It is made if it is missing. */
  readonly store: string;
  /** Takes over the store of a changed program or goal, keeping its inputs and facts. */
  readonly adopt?: boolean;
}

export interface DurableGoal<Shape extends Fields = Values> extends LiveGoal<Shape> {
  /** Whether the store held a goal already. If so, the option `inputs` was not used. */
  readonly restored: boolean;
  /** Writes a copy of the store into a new folder. It holds every change that was acknowledged before the call. */
  backup(folder: string): Promise<void>;
  /** Closes the goal, and resolves when another process may open its store. */
  closeAsync(): Promise<void>;
}

/** Opens a live goal whose every change is on disk before it is acknowledged. */
export async function openDurable<Shape extends Fields = Values>(
  program: Program,
  goal: string,
  options: DurableOptions<NoInfer<Shape>>,
): Promise<DurableGoal<Shape>> {
  const { store: folder, ...rest } = { ...options } as DurableOptions;
  if (typeof folder !== "string" || folder === "")
    throw new TypeError("openDurable() needs the option `store`, the path of a folder.");

  const store = await Store.lock(folder);
  let live: LiveGoal | undefined;
  try {
    const records = await store.read();
    // The value of a source may bring a change while the store is still being opened.
    let accepting: Promise<void> | undefined;
    const write = (batch: Batch): Promise<void> => accepting?.then(() => store.write(batch)) ?? store.write(batch);
    live = await openRecorded(program, goal, { ...rest, records, upgrade: true, write });
    await (accepting = store.accept());
    accepting = undefined;
    return holding(store, live, records.length > 0) as DurableGoal<Fields> as DurableGoal<Shape>;
  } catch (error) {
    live?.close();
    await store.release();
    throw error;
  }
}

function holding(store: Store, live: LiveGoal, restored: boolean): DurableGoal {
  const closeGoal = live.close.bind(live);
  const closeAsync = (): Promise<void> => {
    closeGoal();
    return store.release();
  };
  const backup = async (folder: string): Promise<void> => {
    if (typeof folder !== "string" || folder === "") throw new TypeError("backup() takes the path of a folder.");
    await backUp(store, folder);
  };
  return Object.assign(live, { restored, backup, closeAsync, close: () => void closeAsync() });
}
