import { writeq, type Answer } from "../../actors/answer.js";
import type { FactCopy, Memory } from "./run/memory.js";
import { isStatistic } from "./run/scheduler.js";

export interface Report {
  readonly status: "accepted" | "refused";
  /** The net change of the memory, as `writeq` prints it. */
  readonly added: readonly string[];
  readonly removed: readonly string[];
  /** The label of each firing, in order. */
  readonly fired: readonly string[];
  /** The work done: facts matched, added and removed, actions, and predicate calls. */
  readonly steps: number;
  /** The first answer to the change's `goal`, or `null` if it has none. */
  readonly answer?: Answer | null;
  /** The rule that concluded `false`, and the facts that it matched. */
  readonly refusal?: { readonly rule: string; readonly facts: readonly string[]; readonly message: string };
}

/** A fact that went and came back is no change. */
export function netChange(memory: Memory): Pick<Report, "added" | "removed"> {
  const counts = new Map<string, number>();
  const count = (facts: Iterable<FactCopy>, sign: number): void => {
    for (const { clause } of facts) {
      if (isStatistic(memory.procedureOf(clause.head))) continue;
      const text = writeq(clause.head, memory.world.operators);
      counts.set(text, (counts.get(text) ?? 0) + sign);
    }
  };
  count(memory.transaction.hidden.keys(), -1);
  count(memory.transaction.added.keys(), 1);
  const copies = (sign: number): string[] =>
    [...counts].flatMap(([text, net]) => Array<string>(Math.max(0, net * sign)).fill(text));
  return { added: copies(1), removed: copies(-1) };
}
