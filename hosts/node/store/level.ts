import type { ClassicLevel } from "classic-level";

export type Level = ClassicLevel;

/** Opening replays the log, which holds about this much at most. */
const LOG_BYTES = 256 * 1024;

export async function openLevel(path: string, createIfMissing: boolean): Promise<Level> {
  // A native addon, so only those who open a store load it.
  const { ClassicLevel } = await import("classic-level");
  // Uncompressed, so that table.ts can follow the indexes.
  const level = new ClassicLevel(path, { createIfMissing, compression: false, writeBufferSize: LOG_BYTES });
  await level.open();
  return level;
}
