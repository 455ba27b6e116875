// Reduced ordered decision diagrams. A node is a number, and its children are older than it is.
import { charge } from "../../../../effort.js";

export type Node = number;
export const [FALSE, TRUE]: readonly Node[] = [0, 1];

/** A connective's values for 00, 01, 10 and 11. */
export type Connective = readonly [Node, Node, Node, Node];
export const AND: Connective = [0, 0, 0, 1];
export const OR: Connective = [0, 1, 1, 1];
export const XOR: Connective = [0, 1, 1, 0];

interface Decision {
  /** The number of its variable. The higher ones are nearer to the root. */
  readonly level: number;
  readonly low: Node;
  readonly high: Node;
}

export class Diagrams {
  private readonly decisions: Decision[] = [FALSE, TRUE].map((leaf) => ({ level: -1, low: leaf, high: leaf }));
  private readonly unique = new Map<string, Node>();

  variable(level: number): Node {
    return this.node(level, FALSE, TRUE);
  }

  combine(connective: Connective, left: Node, right: Node): Node {
    const results = new Map<number, Node>();
    const keyOf = (a: Node, b: Node): number => a * 2 ** 26 + b;
    const known = (a: Node, b: Node): Node | undefined => atOnce(connective, a, b) ?? results.get(keyOf(a, b));
    for (const pending = [[left, right]]; known(left, right) === undefined;) {
      charge(4);
      const [a, b] = pending.at(-1)!;
      const level = Math.max(this.decisions[a].level, this.decisions[b].level);
      const [[a0, a1], [b0, b1]] = [this.branches(a, level), this.branches(b, level)];
      const [low, high] = [known(a0, b0), known(a1, b1)];
      if (low === undefined) pending.push([a0, b0]);
      else if (high === undefined) pending.push([a1, b1]);
      else {
        results.set(keyOf(a, b), this.node(level, low, high));
        pending.pop();
      }
    }
    return known(left, right)!;
  }

  /** True where some value of the variable makes `root` true. */
  without(level: number, root: Node): Node {
    return this.fold(root, [FALSE, TRUE], (decision, low, high) =>
      decision.level === level ? this.combine(OR, low, high) : this.node(decision.level, low, high),
    );
  }

  /** The number of solutions over so many variables. */
  count(root: Node, variables: number): bigint {
    return this.fold(root, [0n, 1n << BigInt(variables)], (_, low, high) => (low + high) / 2n);
  }

  /** The levels whose variable has the same value in every solution. */
  forced(root: Node): Map<number, Node> {
    const values = new Map<number, Node>();
    let [reached, previous] = [this.decisions[root].level, Infinity];
    const decisions = this.below(root).map((node) => this.decisions[node]);
    for (const { level, low, high } of decisions.sort((a, b) => b.level - a.level)) {
      const only = low === FALSE ? TRUE : high === FALSE ? FALSE : undefined;
      // An edge that passes over a level leaves its variable free.
      if (level !== previous && level === reached && only !== undefined) values.set(level, only);
      else if (values.get(level) !== only) values.delete(level);
      for (const child of [low, high]) if (child !== FALSE) reached = Math.min(reached, this.decisions[child].level);
      previous = level;
    }
    return values;
  }

  private branches(node: Node, level: number): readonly [Node, Node] {
    const decision = this.decisions[node];
    return decision.level === level ? [decision.low, decision.high] : [node, node];
  }

  private node(level: number, low: Node, high: Node): Node {
    if (low === high) return low;
    const key = `${level} ${low} ${high}`;
    if (!this.unique.has(key)) this.unique.set(key, this.decisions.push({ level, low, high }) - 1);
    return this.unique.get(key)!;
  }

  /** Without the leaves, and children first. */
  private below(root: Node): Node[] {
    const nodes = new Set([root]);
    for (const node of nodes) {
      charge(2);
      nodes.add(this.decisions[node].low).add(this.decisions[node].high);
    }
    return [...nodes].filter((node) => node > TRUE).sort((a, b) => a - b);
  }

  private fold<T>(root: Node, leaves: readonly [T, T], join: (decision: Decision, low: T, high: T) => T): T {
    const values = new Map<Node, T>(leaves.entries());
    for (const node of this.below(root)) {
      const decision = this.decisions[node];
      values.set(node, join(decision, values.get(decision.low)!, values.get(decision.high)!));
    }
    return values.get(root)!;
  }
}

/** The result, if a leaf makes it a leaf or the other operand. */
function atOnce(connective: Connective, a: Node, b: Node): Node | undefined {
  if (a > TRUE && b > TRUE) return undefined;
  const [other, ifFalse, ifTrue] =
    a <= TRUE ? [b, connective[2 * a], connective[2 * a + 1]] : [a, connective[b], connective[2 + b]];
  if (ifFalse === ifTrue || other === FALSE) return ifFalse;
  return other === TRUE ? ifTrue : ifTrue === TRUE ? other : undefined;
}
