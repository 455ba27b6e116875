// Random constraints on four variables. Each has its text, and says by plain JavaScript whether given values meet it.
import fc from "fast-check";

export const NAMES = ["A", "B", "C", "D"];

const abs = (x) => (x < 0n ? -x : x);
const mod = (x, y) => ((x % y) + y) % y;
const dividing = (divide) => (x, y) => (y === 0n ? undefined : divide(x, y));
const bits = (x) => x.toString(2);

const BINARY = {
  "+": (x, y) => x + y,
  "-": (x, y) => x - y,
  "*": (x, y) => x * y,
  "//": dividing((x, y) => x / y),
  div: dividing((x, y) => (x - mod(x, y)) / y),
  mod: dividing(mod),
  rem: dividing((x, y) => x % y),
  rdiv: dividing((x, y) => (x % y === 0n ? x / y : undefined)),
  min: (x, y) => (x < y ? x : y),
  max: (x, y) => (x > y ? x : y),
  "/\\": (x, y) => x & y,
  "\\/": (x, y) => x | y,
  xor: (x, y) => x ^ y,
};
/** The right operand stays small. */
const GROWING = {
  "^": (x, y) => (y >= 0n ? x ** y : abs(x) === 1n ? x ** -y : undefined),
  "<<": (x, y) => x << y,
  ">>": (x, y) => x >> y,
};
const UNARY = {
  "-": (x) => -x,
  "\\": (x) => ~x,
  abs,
  sign: (x) => (x === 0n ? x : x / abs(x)),
  msb: (x) => (x < 1n ? undefined : BigInt(bits(x).length - 1)),
  lsb: (x) => (x < 1n ? undefined : BigInt(bits(x).length - 1 - bits(x).lastIndexOf("1"))),
  popcount: (x) => (x < 0n ? undefined : BigInt(bits(x).split("1").length - 1)),
};
const COMPARISONS = {
  "#=": (x, y) => x === y,
  "#\\=": (x, y) => x !== y,
  "#<": (x, y) => x < y,
  "#>": (x, y) => x > y,
  "#=<": (x, y) => x <= y,
  "#>=": (x, y) => x >= y,
};
const CONNECTIVES = {
  "#/\\": (p, q) => p && q,
  "#\\/": (p, q) => p || q,
  "#\\": (p, q) => p !== q,
  "#==>": (p, q) => !p || q,
  "#<==": (p, q) => p || !q,
  "#<==>": (p, q) => p === q,
};

/** `value` takes the four values. fast-check prints a counterexample by `toString`. */
const part = (text, value) => ({ text, value, toString: () => text });
const oneOf = (table) => fc.constantFrom(...Object.keys(table));
const built = (arbitraries, build) => fc.tuple(...arbitraries).map((parts) => build(...parts));
const several = (item, minLength, maxLength = minLength) => fc.array(item, { minLength, maxLength });
const shown = (items) => `[${items.map((item) => (Array.isArray(item) ? shown(item) : item)).join(", ")}]`;
const evaluated = (item, values) =>
  Array.isArray(item) ? item.map((each) => evaluated(each, values)) : item.value(values);
const total = (numbers) => numbers.reduce((sum, number) => sum + number, 0n);
const pairsOf = (items) => items.flatMap((a, i) => items.slice(i + 1).map((b) => [a, b]));
const inOrder = (items, holds) => items.slice(1).every((item, i) => holds(items[i], item));

const constant = (value) => part(`${value}`, () => value);
const integer = (min, max) => fc.bigInt({ min, max }).map(constant);
const variable = fc.nat(3).map((i) => part(NAMES[i], (values) => values[i]));
const item = fc.oneof({ arbitrary: variable, weight: 3 }, integer(-2n, 4n));

const applied =
  (table) =>
  (name, ...operands) =>
    part(`${name}(${operands.join(", ")})`, (values) => {
      const known = evaluated(operands, values);
      return known.includes(undefined) ? undefined : table[name](...known);
    });

function expression(depth, leaf = item, exponent = item) {
  if (depth === 0) return leaf;
  const inner = expression(depth - 1, leaf, exponent);
  return fc.oneof(
    { arbitrary: leaf, weight: 3 },
    { arbitrary: built([oneOf(BINARY), inner, inner], applied(BINARY)), weight: 4 },
    built([fc.constantFrom("+", "-", "*"), inner, inner], applied(BINARY)),
    built([fc.constantFrom("^", "^", "<<", ">>"), inner, exponent], applied(GROWING)),
    built([fc.oneof(oneOf(UNARY), fc.constant("abs")), inner], applied(UNARY)),
  );
}

const compared = (side) =>
  built([oneOf(COMPARISONS), side, side], (...parts) => {
    const { text, value } = applied(COMPARISONS)(...parts);
    return part(text, (values) => value(values) === true);
  });

/** A goal whose arguments are parts, or lists of them. */
const goal = (name, args, holds) =>
  part(`${name}(${shown(args).slice(1, -1)})`, (values) => holds(...evaluated(args, values)));
const literal = (text, value) => part(text, () => value);

export const domain = fc.uniqueArray(fc.bigInt({ min: -4n, max: 6n }), { minLength: 1, maxLength: 6, size: "max" });
export const domainText = (members) => members.map((member) => `(${member})`).join(" \\/ ");

const membership = built([item, domain], (x, members) =>
  goal("in", [x, literal(domainText(members), members)], (value) => members.includes(value)),
);
const tuples = built([several(several(item, 2), 1, 2), several(several(integer(-1n, 3n), 2), 0, 12)], (...args) =>
  goal("tuples_in", args, (given, rows) => given.every((tuple) => rows.some((row) => `${row}` === `${tuple}`))),
);

function formula(depth) {
  if (depth === 0) return fc.oneof({ arbitrary: compared(expression(1)), weight: 5 }, membership, tuples);
  const inner = fc.oneof(formula(depth - 1), formula(0));
  return fc.oneof(
    { arbitrary: built([oneOf(CONNECTIVES), inner, inner], applied(CONNECTIVES)), weight: 4 },
    inner.map((negated) => goal("#\\", [negated], (holds) => !holds)),
  );
}

const isBoolean = (value) => value === 0n || value === 1n;
const comparisonName = oneOf(COMPARISONS).map((name) => literal(name, COMPARISONS[name]));
const calling = (name, args, holds) => built(args, (...parts) => goal(name, parts, holds));
const differ = (values) => new Set(values).size === values.length;
const areApart = (start, length, other, otherLength) => start + length <= other || other + otherLength <= start;
const compound = (name, args) => built(args, (...parts) => goal(name, parts, (...values) => values));
const someVariables = fc
  .shuffledSubarray([0, 1, 2, 3], { minLength: 2 })
  .map((places) => places.map((i) => part(NAMES[i], (values) => values[i])));
const items = fc.oneof(someVariables, several(item, 0, 4));

function isCircuit(successors) {
  const visited = new Set();
  let place = 1n;
  for (; place !== undefined && !visited.has(place); place = successors[Number(place) - 1]) visited.add(place);
  return (
    successors.length === 0 ||
    (place === 1n && visited.size === successors.length && successors.every((next) => visited.has(next)))
  );
}

const counts = fc
  .uniqueArray(fc.tuple(fc.bigInt({ min: -1n, max: 3n }), item), { selector: ([key]) => key, minLength: 2 })
  .map((pairs) => pairs.map(([key, count]) => goal("-", [constant(key), count], (...pair) => pair)));
const hasCounts = (values, pairs) =>
  total(pairs.map(([, count]) => count)) === BigInt(values.length) &&
  pairs.every(([key, count]) => BigInt(values.filter((value) => value === key).length) === count);

const fitsUnder = (tasks, [[limit]]) =>
  tasks.every(([start, duration, end, use]) => duration > 0n && use >= 0n && start + duration === end) &&
  tasks.every(([time]) => total(tasks.map(([start, , end, use]) => (start <= time && time < end ? use : 0n))) <= limit);
/** Its end is its own variable, so that it is seldom refused for the sum alone. */
const task = built([item, fc.oneof(integer(1n, 3n), item), fc.oneof(integer(1n, 2n), item)], (...parts) => parts);

const far = fc.constantFrom(2n ** 53n - 2n, -(2n ** 53n), 2n ** 64n, 3n ** 40n, 94906267n).map(constant);
const farItem = fc.oneof(item, built([fc.constantFrom("+", "*"), variable, far], applied(BINARY)), far);

/** By what they try. */
export const CONSTRAINTS = {
  "one function": built([fc.oneof(expression(1), expression(1)), item], (x, y) =>
    goal("#=", [x, y], (a, b) => a === b),
  ),
  comparisons: compared(expression(2)),
  "big integers": compared(expression(2, farItem, integer(-2n, 4n))),
  formulas: formula(2),
  reification: calling(
    "#<==>",
    [fc.oneof(formula(1), compared(expression(2))), variable],
    (holds, truth) => isBoolean(truth) && holds === (truth === 1n),
  ),
  "connectives of variables": built([oneOf(CONNECTIVES), variable, variable, variable], (name, p, q, r) =>
    part(`#<==>(${name}(${p}, ${q}), ${r})`, (values) => {
      const known = evaluated([p, q, r], values);
      return known.every(isBoolean) && CONNECTIVES[name](known[0] === 1n, known[1] === 1n) === (known[2] === 1n);
    }),
  ),
  sum: calling(
    "sum",
    [items, comparisonName, expression(1)],
    (values, holds, sum) => sum !== undefined && holds(total(values), sum),
  ),
  scalar_product: calling(
    "scalar_product",
    [several(integer(-4n, 4n), 3), several(item, 3), comparisonName, item],
    (factors, values, holds, sum) => holds(total(values.map((value, i) => value * factors[i])), sum),
  ),
  all_different: calling("all_different", [items], differ),
  all_distinct: calling("all_distinct", [items], differ),
  element: calling("element", [item, items, item], (index, values, value) => values[Number(index) - 1] === value),
  tuples_in: tuples,
  global_cardinality: fc.oneof(
    calling("global_cardinality", [items, counts], hasCounts),
    calling("global_cardinality", [items, counts, fc.constant(literal("[consistency(value)]"))], hasCounts),
  ),
  chain: calling("chain", [items, comparisonName.filter(({ text }) => text !== "#\\=")], inOrder),
  circuit: calling("circuit", [items], isCircuit),
  lex_chain: calling("lex_chain", [several(several(item, 3), 2, 3)], (rows) =>
    inOrder(rows, (a, b) => (a.map((x, i) => x - b[i]).find((gap) => gap !== 0n) ?? 0n) <= 0n),
  ),
  zcompare: built([fc.constantFrom("<", "=", ">"), item, item, fc.nat(1e6)], (order, x, y, id) =>
    part(`zcompare(_O${id}, ${x}, ${y}), _O${id} = (${order})`, (values) =>
      COMPARISONS[`#${order}`](...evaluated([x, y], values)),
    ),
  ),
  serialized: calling("serialized", [several(item, 3), several(integer(0n, 3n), 3)], (starts, lengths) =>
    pairsOf(starts.map((start, i) => [start, lengths[i]])).every(([a, b]) => areApart(...a, ...b)),
  ),
  disjoint2: calling(
    "disjoint2",
    [several(compound("r", [item, fc.oneof(integer(1n, 3n), item), item, integer(1n, 3n)]), 2, 3)],
    (boxes) => pairsOf(boxes).every(([a, b]) => areApart(a[0], a[1], b[0], b[1]) || areApart(a[2], a[3], b[2], b[3])),
  ),
  cumulative: built([several(task, 1, 4), integer(1n, 3n), fc.nat(1e6)], (tasks, limit, id) => {
    const terms = tasks.map(([start, duration, use], i) => {
      const end = part(`_E${id}_${i}`, (values) => start.value(values) + duration.value(values));
      return goal("task", [start, duration, end, use, literal("_")], (...values) => values);
    });
    return goal("cumulative", [terms, [goal("limit", [limit], (value) => [value])]], fitsUnder);
  }),
};

/** One unification, which may bind several variables before the solver hears of any. */
export const unification = built([several(variable, 1, 2), several(item, 2)], (left, right) =>
  goal("=", [left, right.slice(0, left.length)], (a, b) => `${a}` === `${b}`),
);

/** Every assignment that meets the constraints, in ascending order. */
export function bruteForce(domains, constraints) {
  const ascending = domains.map((members) => members.toSorted((a, b) => Number(a - b)));
  const all = ascending.reduce((starts, members) => starts.flatMap((start) => members.map((x) => [...start, x])), [[]]);
  return all.filter((values) => constraints.every(({ value }) => value(values)));
}
