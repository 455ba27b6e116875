import { expectBound, expectInteger, expectList } from "../../../terms/expect.js";
import { domainError } from "../../../terms/raised.js";
import { isStruct, list, struct, type Integer, type Struct, type Term } from "../../../terms/term.js";
import { postLinear } from "../arithmetic/linear.js";
import { Sum } from "../arithmetic/sum.js";
import { Domain } from "../domains/domain.js";
import { listOf, type Cell } from "../store/cell.js";
import type { Constraint } from "../store/constraint.js";
import type { Propagation } from "../store/propagation.js";
import { Matching } from "./matching.js";
import { expectRows, postTuple } from "./tuples.js";

export function postCardinality(run: Propagation, variables: Term, pairs: Term, options: Term): boolean {
  const items = run.cells(variables);
  const counts = new Map<Integer, Cell>();
  for (const pair of expectList(pairs).map(expectBound)) {
    if (!isStruct(pair, "-", 2)) throw domainError("gcc_pair", pair);
    const key = expectInteger(pair.first);
    if (counts.has(key)) throw domainError("gcc_unique_key_pairs", pairs);
    counts.set(key, run.cell(pair.second));
  }
  const keys = [...counts.keys()];
  const domain = Domain.of(keys);
  const given = expectList(options).map(expectBound);
  const isByValue = given.some((option) => isStruct(option, "consistency", 1) && expectBound(option.first) === "value");
  return (
    items.every((item) => run.within(item, domain)) &&
    [...counts.values()].every((count) => run.between(count, 0, items.length)) &&
    run.post(new Cardinality(items, keys, [...counts.values()], isByValue)) &&
    given.every((option) => !isStruct(option, "cost", 2) || postCost(run, items, keys, option))
  );
}

/** `cost(Total, Matrix)` has a row for each item, and a column for each key. */
function postCost(run: Propagation, items: readonly Cell[], keys: readonly Integer[], { args }: Struct): boolean {
  const matrix = expectRows(args[1]);
  if (matrix.length !== items.length) return false;
  const sum = new Sum([run.cell(args[0])], [-1]);
  for (const [i, costs] of matrix.entries()) {
    const cost = run.newCell();
    const rows = costs.slice(0, keys.length).map((amount, column) => [keys[column], amount]);
    postTuple(run, [items[i], cost], rows);
    sum.plus(1, cost);
  }
  return postLinear(run, sum, "#=");
}

/** Each key is the value of as many items as its count says, and the items have no other values. */
class Cardinality implements Constraint {
  readonly cells: readonly Cell[];
  readonly wakesOn = "domain";
  readonly isCostly = true;
  private readonly numbers: ReadonlyMap<Integer, number>;

  constructor(
    private readonly items: readonly Cell[],
    private readonly keys: readonly Integer[],
    private readonly counts: readonly Cell[],
    /** It only counts, and does no matching. */
    private readonly isByValue: boolean,
  ) {
    this.cells = [...items, ...counts];
    this.numbers = new Map(keys.map((key, i) => [key, i]));
  }

  propagate(run: Propagation): boolean {
    const { items, keys, counts } = this;
    const options = items.map(({ domain }) => domain.values().map((value) => this.numbers.get(value)!));
    const [sure, possible] = [keys.map(() => 0), keys.map(() => 0)];
    for (const numbers of options) {
      if (numbers.length === 1) sure[numbers[0]]++;
      for (const number of numbers) possible[number]++;
    }
    if (!counts.every((count, i) => run.between(count, sure[i], possible[i]))) return false;
    const fewest = counts.map(({ domain }) => Number(domain.min));
    const most = counts.map(({ domain }) => Number(domain.max));
    // The counts add up to the number of items.
    const [spare, excess] = [fewest, most].map((each) => each.reduce((rest, count) => rest - count, items.length));
    if (!counts.every((count, i) => run.between(count, most[i] + excess, fewest[i] + spare))) return false;
    if (options.every(({ length }) => length === 1)) return run.retire();
    const matching = this.isByValue ? undefined : new Matching(options, fewest, most);
    if (matching?.solve() === false) return false;
    return options.every((numbers, i) => {
      if (numbers.length === 1) return true;
      const needed = numbers.find((number) => fewest[number] === possible[number]);
      if (needed !== undefined) return run.fix(items[i], keys[needed]);
      const fits = (number: number): boolean => matching?.allows(i, number) ?? sure[number] < most[number];
      return numbers.every((number) => fits(number) || run.remove(items[i], keys[number]));
    });
  }

  goal(): Struct {
    const pairs = this.keys.map((key, i) => struct("-", [key, this.counts[i].term]));
    const options = this.isByValue ? [list([struct("consistency", ["value"])])] : [];
    return struct("global_cardinality", [listOf(this.items), list(pairs), ...options]);
  }
}
