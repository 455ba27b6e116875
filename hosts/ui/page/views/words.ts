import type { Phase } from "../../../../machine/state/phase.js";
import type { ActorView } from "../../protocol.js";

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

/** A cancelled actor has no tag, since its phase says what became of it. */
export const MARK_NAMES: Partial<Record<ActorView["mark"], string>> = {
  reproved: "re-proved",
  reproving: "being re-proved",
  new: "new",
  kept: "kept",
};

export function markCounts(actors: readonly ActorView[]): { mark: string; text: string }[] {
  return Object.entries(MARK_NAMES).flatMap(([mark, name]) => {
    const count = actors.filter((actor) => actor.mark === mark).length;
    return count === 0 ? [] : [{ mark, text: `${numeral(count)} ${name}` }];
  });
}

export function numeral(count: number): string {
  return count.toLocaleString("en");
}

export function counted(count: number, noun: string): string {
  return `${numeral(count)} ${noun}${count === 1 ? "" : "s"}`;
}
