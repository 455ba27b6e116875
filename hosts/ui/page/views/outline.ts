// Which nodes of a large tree to draw. A node is its place in preorder, so a subtree is a range.

/** A range this small is unfolded whole. */
const SMALL = 100;
/** Of a larger one: about this many nodes, this many levels, and this many of each node's children. */
const [MOST_NODES, MOST_LEVELS, MOST_SIBLINGS] = [60, 12, 20];
/** Unfolding a long run also shows this many nodes spread over it, so that its middle is a few clicks away. */
const LANDMARKS = 10;
/** How many marked nodes are kept in sight, and how many of the nearest ancestors of each. */
const [MOST_MARKED, NEAREST] = [100, 2];

export interface Range {
  readonly start: number;
  readonly end: number;
}

/** A node with its subtree, or a gap: a run of hidden nodes. `indent` counts the ancestors that are drawn. */
export interface Row extends Range {
  readonly kind: "leaf" | "open" | "folded" | "gap";
  readonly indent: number;
}

function spread(nodes: readonly number[]): number[] {
  return Array.from({ length: LANDMARKS }, (_, at) => nodes[Math.floor(((at + 1) * (nodes.length - 1)) / LANDMARKS)]);
}

function nodesOf({ start, end }: Range): number[] {
  return Array.from({ length: end - start }, (_, offset) => start + offset);
}

export class Outline {
  private keys: readonly string[] = [];
  private parents: number[] = [];
  private ends: number[] = [];
  private depths: readonly number[] = [];
  private marked: readonly number[] = [];
  /** The user's folding goes by key, so that it outlasts the tree. */
  private readonly folded = new Set<string>();
  private readonly revealed = new Set<string>();
  /** Marked nodes show through a fold, unless it was made after they were marked. */
  private readonly foldedOverMarks = new Set<string>();

  load(keys: readonly string[], depths: readonly number[]): void {
    [this.keys, this.depths, this.marked, this.parents] = [keys, depths, [], []];
    this.ends = depths.map(() => depths.length);
    const path: number[] = [];
    depths.forEach((depth, node) => {
      while (path.length > 0 && depths[path.at(-1)!] >= depth) this.ends[path.pop()!] = node;
      this.parents.push(path.at(-1) ?? -1);
      path.push(node);
    });
  }

  /** The nodes to keep in sight, the most important first. */
  mark(nodes: readonly number[]): void {
    this.marked = nodes.slice(0, MOST_MARKED);
    this.foldedOverMarks.clear();
  }

  toggle({ kind, start, end }: Row): void {
    const key = this.keys[start];
    if (kind === "open") {
      this.folded.add(key);
      this.foldedOverMarks.add(key);
      return;
    }
    const isReopening = kind === "folded" && this.folded.has(key);
    // The row may be showing through a fold above it, which would go on hiding what it holds.
    for (let node = kind === "gap" ? this.parents[start] : start; node >= 0; node = this.parents[node]) {
      this.folded.delete(this.keys[node]);
      this.foldedOverMarks.delete(this.keys[node]);
    }
    const hidden = { start: kind === "gap" ? start : start + 1, end };
    for (const node of this.sample(hidden, !isReopening)) this.revealed.add(this.keys[node]);
  }

  rows(): Row[] {
    const shown = this.shown();
    const rows: Row[] = [];
    const openEnds: number[] = [];
    for (let node = 0, next = 0; node < this.keys.length;) {
      while (openEnds.length > 0 && openEnds.at(-1)! <= node) openEnds.pop();
      const indent = openEnds.length;
      if (shown[next] === node) {
        const end = this.ends[node];
        const kind = end === node + 1 ? "leaf" : shown[next + 1] < end ? "open" : "folded";
        rows.push({ kind, start: node, end, indent });
        if (kind === "open") openEnds.push(end);
        node = kind === "open" ? node + 1 : end;
        next++;
      } else {
        const end = Math.min(shown[next] ?? this.keys.length, openEnds.at(-1) ?? Infinity);
        rows.push({ kind: "gap", start: node, end, indent });
        node = end;
      }
    }
    return rows;
  }

  private shown(): number[] {
    const sampled = new Set(this.sample({ start: 0, end: this.keys.length }, false));
    const ways = this.waysToMarked();
    const shown: number[] = [];
    let foldEnd = 0;
    for (let node = 0; node < this.keys.length; node++) {
      const key = this.keys[node];
      const isShown = ways.has(node) || (node >= foldEnd && (sampled.has(node) || this.revealed.has(key)));
      if (!isShown) continue;
      shown.push(node);
      if (this.foldedOverMarks.has(key)) node = this.ends[node] - 1;
      else if (this.folded.has(key)) foldEnd = Math.max(foldEnd, this.ends[node]);
    }
    return shown;
  }

  /** Of a long way, only the two ends. */
  private waysToMarked(): Set<number> {
    const ways = new Set<number>();
    for (const marked of this.marked) {
      for (let node = marked, climbed = 0; node >= 0; node = this.parents[node], climbed++) {
        if (climbed <= NEAREST || this.depths[node] < MOST_LEVELS) ways.add(node);
      }
    }
    return ways;
  }

  /** What unfolding a range shows: its top, breadth first. */
  private sample(range: Range, withLandmarks: boolean): number[] {
    if (range.end - range.start <= SMALL) return nodesOf(range);
    const picked: number[] = [];
    const queue = [{ ...range, level: 0 }];
    for (const { start, end, level } of queue) {
      if (picked.length >= MOST_NODES || level === MOST_LEVELS) break;
      let siblings: number[] = [];
      for (let node = start; node < end; node = this.ends[node]) siblings.push(node);
      if (siblings.length > 2 * MOST_SIBLINGS) {
        siblings = [...siblings.slice(0, MOST_SIBLINGS), ...(withLandmarks ? spread(siblings) : siblings.slice(-1))];
      }
      for (const node of siblings) {
        picked.push(node);
        queue.push({ start: node + 1, end: Math.min(this.ends[node], end), level: level + 1 });
      }
    }
    if (!withLandmarks) return picked;
    const tooDeep = nodesOf(range).filter((node) => this.depths[node] - this.depths[range.start] > SMALL);
    return tooDeep.length > 0 ? [...picked, ...spread(tooDeep)] : picked;
  }
}
