// Ranks stop a cycle from holding itself up. An answer stands if it has a support whose premises all rank below it.
import { PriorityQueue } from "../../collections/priority-queue.js";
import { charge } from "../../effort.js";
import type { Forest } from "./forest.js";
import { promote } from "./lists.js";
import { Fork, Support, subtree, type Node } from "./nodes.js";
import { ABSENT, Answer, DOUBTED } from "./table.js";

/** The decisions of a repair. The laws replace them with wrong ones, to see that they notice. */
export interface TableRules {
  /** Whether a support of this rank keeps an answer of that rank out of doubt. */
  readonly upholds: (support: number, answer: number) => boolean;
  /** Whether an answer in doubt is kept, given the rank of a support that is not in doubt. */
  readonly rescues: (support: number) => boolean;
  /** Whether a negation, a condition or the like is proved again when a fact that it looked for comes or goes. */
  readonly reconsiders: (edit: "added" | "removed") => boolean;
}

export const tableRules: TableRules = {
  upholds: (support, answer) => support <= answer,
  rescues: () => true,
  reconsiders: () => true,
};

/** One more than the highest rank among its premises. `DOUBTED` if one of them is absent or in doubt. */
export function rankOf(support: Node): number {
  let highest = 0;
  for (let node = support; ; node = node.parent) {
    const { premise } = node;
    if (premise instanceof Answer) highest = Math.max(highest, premise.standing === ABSENT ? DOUBTED : premise.rank);
    if (!(node.parent instanceof Fork)) return Math.min(highest + 1, DOUBTED);
  }
}

/** The support of least rank. */
export function bestSupport(answer: Answer): Support | undefined {
  let best: Support | undefined;
  let least = DOUBTED;
  for (let support = answer.supports; support !== undefined; support = support.nextSupport) {
    charge(1);
    const rank = rankOf(support);
    if (rank >= least) continue;
    best = support;
    least = rank;
  }
  return best;
}

export function supportsBelow(node: Node): Support[] {
  return node instanceof Support ? [node] : subtree(node).filter((each) => each instanceof Support);
}

/** The supports that have this answer among their premises, in the tables that are `near`. */
function dependents(answer: Answer, near: (use: Node, answer: Answer) => boolean): Support[] {
  const supports: Support[] = [];
  for (let use = answer.uses; use !== undefined; use = use.nextUse)
    if (near(use, answer)) for (const support of supportsBelow(use)) supports.push(support);
  return supports;
}

export function stands(answer: Answer, { upholds }: TableRules): boolean {
  for (let support = answer.supports; support !== undefined; support = support.nextSupport) {
    charge(1);
    const rank = rankOf(support);
    if (rank < DOUBTED && upholds(rank, answer.rank)) return (promote(support), true);
  }
  return false;
}

/**
 * Doubts each suspect that no longer stands, and what rests on it. Then it rescues, lowest rank first, those that have
 * an undoubted support. It gives each doubted answer with its old rank. The rest still have the rank `DOUBTED`.
 */
export function doubtAndRescue(
  suspects: Answer[],
  near: (use: Node, answer: Answer) => boolean,
  forest: Forest,
  rules: TableRules,
): Map<Answer, number> {
  const doubted = new Map<Answer, number>();
  for (const answer of suspects) {
    if (answer.standing === ABSENT || answer.rank === DOUBTED || stands(answer, rules)) continue;
    doubted.set(answer, answer.rank);
    forest.setAnswer(answer, answer.standing, DOUBTED);
    for (const support of dependents(answer, near)) suspects.push(support.answer);
  }

  const offers = new PriorityQueue<{ answer: Answer; rank: number; place: number }>((a, b) => a.rank - b.rank);
  const offer = (support: Support | undefined): void => {
    const rank = support === undefined ? DOUBTED : rankOf(support);
    if (rank < DOUBTED && rules.rescues(rank)) offers.add({ answer: support!.answer, rank, place: 0 });
  };
  for (const answer of doubted.keys()) offer(bestSupport(answer));
  for (let best = offers.take(); best !== undefined; best = offers.take()) {
    const { answer, rank } = best;
    if (answer.rank !== DOUBTED) continue;
    forest.setAnswer(answer, answer.standing, rank);
    for (const support of dependents(answer, near))
      if (support.answer.rank === DOUBTED && doubted.has(support.answer)) offer(support);
  }
  return doubted;
}

/** The consumers through which a support rests on an answer, along one well-founded proof. */
export function consumersBetween(support: Support, premise: Answer): Set<Fork> {
  const consumers = new Set<Fork>();
  const supports = new Set([support]);
  for (const each of supports)
    for (let node: Node = each; node.parent instanceof Fork; node = node.parent) {
      const used = node.premise;
      if (used === premise) consumers.add(node.parent);
      if (!(used instanceof Answer) || used.rank <= premise.rank) continue;
      const isBelow = used.table.visit === undefined && used.table.level < premise.table.level;
      const proof = isBelow ? undefined : bestSupport(used);
      if (proof !== undefined) supports.add(proof);
    }
  return consumers;
}
