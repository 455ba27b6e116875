// The table of an aggregate's goal. It keeps every solution, duplicates too, and knows Prolog's order of them.
import { compareNumbers, evaluate } from "../../arithmetic/evaluate.js";
import { difference, sum } from "../../arithmetic/integers.js";
import { PriorityQueue } from "../../collections/priority-queue.js";
import { chargingTo } from "../../effort.js";
import { keepSpecimen } from "../../specimens.js";
import { compareTerms } from "../../terms/compare.js";
import { identical } from "../../terms/identical.js";
import { Raised } from "../../terms/raised.js";
import { asIs, someVariable } from "../../terms/rebuild.js";
import { Float, deref, isInteger, isNumeric, isStruct, struct, type Integer, type Numeric } from "../../terms/term.js";
import type { Struct, Term } from "../../terms/term.js";
import type { Solution } from "./nodes.js";
import { inPrologOrder, solutionsInOrder } from "./prolog-order.js";
import { Table } from "./table.js";

export type AggregateKind = "bag" | "sum" | "max" | "min";

/** Templates that aggregate to the same as all the solutions do, or the ball that plain Prolog would meet first. */
export type Found = { readonly items: readonly Term[] } | { readonly ball: Term };

/** The table behind `findall/3` and `aggregate_all/3`. This class gives all the solutions as a list, and its subclasses less. */
export class Aggregate extends Table {
  private failures: Set<Solution> | undefined = undefined;
  /** Whether its first evaluation was given up. It is then empty, and its readers prove its goal themselves. */
  isDeclined = false;
  /** The room that its first evaluation has taken, in solutions, and how much the size of the data allows it. */
  weight = 0;
  allowance = 0;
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

  /** Hears of a node that has come into its tree, or with -1 left it. */
  count(solution: Solution, sign: 1 | -1): void {
    if (solution.kind === "solution") this.tally(solution, sign);
    else if (sign > 0) (this.failures ??= new Set()).add(solution);
    else this.failures!.delete(solution);
  }

  protected tally(_solution: Solution, _sign: 1 | -1): void {}

  found(): Found {
    if (this.latest !== undefined) return this.latest;
    const failures = [...(this.failures ?? [])];
    if (failures.length === 0) return (this.latest = { items: this.items() });
    return (this.latest = { ball: failures.reduce((a, b) => (inPrologOrder(a, b) < 0 ? a : b)).term });
  }

  protected items(): Term[] {
    return solutionsInOrder(this);
  }

  override reset(): void {
    super.reset();
    this.latest = undefined;
    this.isDeclined = false;
    this.weight = this.allowance = 0;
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

  protected override tally({ term }: Solution, sign: 1 | -1): void {
    if (!isInteger(term)) this.others += sign;
    else if (typeof term === "number" && typeof this.total === "number")
      this.total = (sign > 0 ? sum : difference)(this.total, term);
    else this.total = chargingTo(undefined, () => (sign > 0 ? sum : difference)(this.total, term));
  }

  protected override items(): Term[] {
    return this.others === 0 ? [this.total] : super.items();
  }
}

/** What `Extreme` keeps of a solution is `rated(Rating, Key-Witness)`. The rating is the key's value, or one of these. */
const NO_EXPRESSION = "term";
const UNORDERED = "unordered";

interface Contender {
  readonly solution: Solution;
  readonly key: Term;
  place: number;
}

/** As in the library, keys compete by value if all have one, and otherwise in the standard order. The first of equals wins. */
class Extreme extends Aggregate {
  private readonly byValue = this.queue((a, b) => compareNumbers(a as Numeric, b as Numeric));
  private readonly byOrder = this.queue((a, b) => compareTerms(a, b, asIs));
  private readonly contenders = new Map<Solution, Contender>();
  private unordered = 0;

  override reduce(result: Term): Term {
    return struct("rated", [ratingOf(partOf(result, 0)), result]);
  }

  protected override tally(solution: Solution, sign: 1 | -1): void {
    const rating = partOf(solution.term, 0);
    if (rating === UNORDERED) return void (this.unordered += sign);
    const [queue, key] = isNumeric(rating)
      ? [this.byValue, rating]
      : [this.byOrder, partOf(partOf(solution.term, 1), 0)];
    const contender = this.contenders.get(solution) ?? { solution, key, place: 0 };
    if (!this.contenders.delete(solution)) this.contenders.set(solution, contender);
    // A limit must not stop the queue half way.
    chargingTo(undefined, () => (sign > 0 ? queue.add(contender) : queue.remove(contender)));
  }

  protected override items(): Term[] {
    const firsts = [this.byValue.first, this.byOrder.first].filter((first) => first !== undefined);
    const rated = firsts.length > 1 || this.unordered > 0 ? super.items() : firsts.map(({ solution }) => solution.term);
    return rated.map((term) => partOf(term, 1));
  }

  private queue(compare: (a: Term, b: Term) => number): PriorityQueue<Contender> {
    const sign = (this.term as Struct).name === "min" ? 1 : -1;
    return new PriorityQueue((a, b) => sign * compare(a.key, b.key) || inPrologOrder(a.solution, b.solution));
  }
}

function partOf(term: Term, index: number): Term {
  return (term as Struct).arg(index);
}

function ratingOf(key: Term): Term {
  const value = valueOf(key);
  if (!(value instanceof Raised)) return value instanceof Float && Number.isNaN(value.value) ? UNORDERED : value;
  const isOrdered = isStruct(partOf(value.ball, 0), "type_error", 2) && !someVariable(key, deref, () => true);
  return isOrdered ? NO_EXPRESSION : UNORDERED;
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

keepSpecimen(Aggregate);
keepSpecimen(Sum);
