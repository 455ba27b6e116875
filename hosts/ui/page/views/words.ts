import type { Phase } from "../../../../machine/state/phase.js";

export const PHASE_NAMES: Record<Phase, string> = {
  proving: "proving",
  awaitingChild: "awaiting child",
  neutralizing: "neutralizing",
  restarting: "restarting",
  awaitingReproof: "awaiting re-proof",
  undoing: "undoing",
  unborn: "unborn",
  proven: "proven",
  neutral: "neutral",
  failed: "failed",
  retired: "retired",
};

export function numeral(count: number): string {
  return count.toLocaleString("en");
}

export function counted(count: number, noun: string): string {
  return `${numeral(count)} ${noun}${count === 1 ? "" : "s"}`;
}
