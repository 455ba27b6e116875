// The table of an aggregate's goal. It keeps every solution, duplicates too, and knows Prolog's order of them.
import { compareNumbers, evaluate } from "../../arithmetic/evaluate.js";
import { difference, sum } from "../../arithmetic/integers.js";
import { PriorityQueue } from "../../collections/priority-queue.js";
import type { StoredClause } from "../../database/bucket.js";
import { charge, chargingTo } from "../../effort.js";
import { compareTerms } from "../../terms/compare.js";
import { identical } from "../../terms/identical.js";
import { Raised } from "../../terms/raised.js";
import { asIs } from "../../terms/rebuild.js";
import { Float, isGround, isInteger, isStruct, type Integer, type Numeric } from "../../terms/term.js";
import type { Struct, Term } from "../../terms/term.js";
import { Fork, Node, Watch, type Parent, type Premise } from "./nodes.js";
import { Answer, Table, Thrown, inStandardOrder } from "./table.js";

export type AggregateKind = "bag" | "sum" | "max" | "min";

/** Templates that aggregate to the same as all the solutions do, or the ball that plain Prolog would meet first. */
export type Found = { readonly items: readonly Term[] } | { readonly ball: Term };

export class Solution extends Node {
  declare readonly table: Aggregate;

  constructor(
    table: Aggregate,
    parent: Parent,
    premise: Premise | undefined,
    serial: number,
    readonly term: Term,
  ) {
    super(table, parent, premise, serial);
  }

  enter(): void {
    this.table.count(this, 1);
  }

  leave(): void {
    this.table.count(this, -1);
  }
}

/** A branch that threw `term`. */
class Failure extends Solution {
  override enter(): void {
    (this.table.failures ??= new Set()).add(this);
  }

  override leave(): void {
    this.table.failures!.delete(this);
  }
}

/** A list. */
export class Aggregate extends Table {
  failures: Set<Solution> | undefined = undefined;
  /** What the last reader got. */
  latest: Found | undefined = undefined;

  static of(term: Struct): Aggregate {
    const { name } = term;
    return new (name === "bag" ? Aggregate : name === "sum" ? Sum : Extreme)(term, undefined);
  }

  /** What is kept of a result, which is still a term of the engine's. */
  reduce(result: Term): Term {
    return result;
  }

  solution(parent: Parent, premise: Premise | undefined, serial: number, term: Term, isBall: boolean): Solution {
    return new (isBall ? Failure : this.Solution)(this, parent, premise, serial, term);
  }

  protected get Solution(): typeof Solution {
    return Solution;
  }

  count(_solution: Solution, _sign: 1 | -1): void {}

  found(): Found {
    if (this.latest !== undefined) return this.latest;
    const failures = [...(this.failures ?? [])];
    if (failures.length === 0) return (this.latest = { items: this.items() });
    return (this.latest = { ball: failures.reduce((a, b) => (inPrologOrder(a, b) < 0 ? a : b)).term });
  }

  protected items(): Term[] {
    const items: Term[] = [];
    for (const pending: (Node | Parent)[] = [this]; pending.length > 0;) {
      const node = pending.pop()!;
      charge(1);
      if (node instanceof Solution) items.push(node.term);
      else if (node instanceof Fork || node === this)
        for (const child of lastFirst(node as Parent)) pending.push(child);
    }
    return items;
  }

  override reset(): void {
    super.reset();
    this.latest = undefined;
  }
}

/** Integers are added as they come and go. With anything else, the library adds the items in order. */
class Sum extends Aggregate {
  private total: Integer = 0;
  private others = 0;

  override reduce(result: Term): Term {
    const value = valueOf(result);
    return value instanceof Raised ? result : value;
  }

  override count({ term }: Solution, sign: 1 | -1): void {
    if (!isInteger(term)) this.others += sign;
    else if (typeof term === "number" && typeof this.total === "number")
      this.total = (sign > 0 ? sum : difference)(this.total, term);
    else this.total = chargingTo(undefined, () => (sign > 0 ? sum : difference)(this.total, term));
  }

  protected override items(): Term[] {
    return this.others === 0 ? [this.total] : super.items();
  }
}

/** Its term is `Key-Witness`. */
class Contender extends Solution {
  place = 0;
  /** The key's value, `undefined` if it is no expression, or `null` if it has no place in either order. */
  readonly value = valueOfKey(keyOf(this));
}

/** As in the library, keys compete by value if all have one, and otherwise in the standard order. The first of equals wins. */
class Extreme extends Aggregate {
  private readonly sign = (this.term as Struct).name === "min" ? 1 : -1;
  private readonly byValue = new PriorityQueue<Contender>(
    (a, b) => this.sign * compareNumbers(a.value!, b.value!) || inPrologOrder(a, b),
  );
  private readonly byOrder = new PriorityQueue<Contender>(
    (a, b) => this.sign * compareTerms(keyOf(a), keyOf(b), asIs) || inPrologOrder(a, b),
  );
  private unordered = 0;

  protected override get Solution(): typeof Solution {
    return Contender;
  }

  override count(solution: Solution, sign: 1 | -1): void {
    const contender = solution as Contender;
    if (contender.value === null) return void (this.unordered += sign);
    const queue = contender.value === undefined ? this.byOrder : this.byValue;
    // A limit must not stop the queue half way.
    chargingTo(undefined, () => (sign > 0 ? queue.add(contender) : queue.remove(contender)));
  }

  protected override items(): Term[] {
    const firsts = [this.byValue.first, this.byOrder.first].filter((first) => first !== undefined);
    return firsts.length > 1 || this.unordered > 0 ? super.items() : firsts.map(({ term }) => term);
  }
}

function keyOf({ term }: Contender): Term {
  return (term as Struct).args[0];
}

function valueOfKey(key: Term): Numeric | undefined | null {
  const value = valueOf(key);
  if (!(value instanceof Raised)) return value instanceof Float && Number.isNaN(value.value) ? null : value;
  return isGround(key) && isStruct((value.ball as Struct).args[0], "type_error", 2) ? undefined : null;
}

function valueOf(term: Term): Numeric | Raised {
  try {
    return evaluate(term);
  } catch (error) {
    if (error instanceof Raised) return error;
    throw error;
  }
}

export function isSameOutcome(a: Found, b: Found): boolean {
  if ("ball" in a || "ball" in b) return "ball" in a && "ball" in b && identical(a.ball, b.ball);
  return a.items.length === b.items.length && a.items.every((item, i) => identical(item, b.items[i]));
}

function lastFirst({ child }: Parent): Node[] {
  const children: Node[] = [];
  for (; child !== undefined; child = child.sibling) if (!(child instanceof Watch)) children.push(child);
  return children.sort((a, b) => amongSiblings(b, a));
}

/** Facts come in their order. A table throws its least ball, or gives its answers in the standard order. */
function amongSiblings(a: Node, b: Node): number {
  const [x, y] = [a.premise, b.premise];
  if (x === y) return a.serial - b.serial;
  if (!(x instanceof Answer && y instanceof Answer)) return (x as StoredClause).order - (y as StoredClause).order;
  return (
    Number(y instanceof Thrown) - Number(x instanceof Thrown) ||
    (x instanceof Thrown ? inStandardOrder : x.table.order)(x, y)
  );
}

function inPrologOrder(a: Node, b: Node): number {
  const depthOf = (node: Node): number => {
    let depth = 0;
    for (let { parent } = node; parent instanceof Fork; parent = parent.parent) depth++;
    return depth;
  };
  let excess = depthOf(a) - depthOf(b);
  for (; excess > 0; excess--) a = a.parent as Fork;
  for (; excess < 0; excess++) b = b.parent as Fork;
  while (a.parent !== b.parent) [a, b] = [a.parent as Fork, b.parent as Fork];
  return amongSiblings(a, b);
}
