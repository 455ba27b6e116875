import type { ClassicLevel } from "classic-level";

export type Level = ClassicLevel;

export async function openLevel(path: string, createIfMissing: boolean): Promise<Level> {
  // A native addon, so only those who open a store load it.
  const { ClassicLevel } = await import("classic-level");
  // Uncompressed, so that table.ts can follow the indexes.
  const level = new ClassicLevel(path, { createIfMissing, compression: false });
  await level.open();
  return level;
}
