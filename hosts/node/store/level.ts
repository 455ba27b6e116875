import type { ClassicLevel } from "classic-level";

export type Level = ClassicLevel;

/** Opening replays the log, which holds about this much at most. */
const LOG_BYTES = 256 * 1024;

export async function openLevel(path: string, createIfMissing: boolean): Promise<Level> {
  // A native addon, so only those who open a store load it.
  const { ClassicLevel } = await import("classic-level");
  const level = new ClassicLevel(path, { createIfMissing, writeBufferSize: LOG_BYTES });
  await level.open();
  return level;
}
