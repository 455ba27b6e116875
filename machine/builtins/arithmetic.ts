import { compareNumbers, evaluate } from "../arithmetic/evaluate.js";
import { findFunction } from "../arithmetic/functions.js";
import { sum } from "../arithmetic/integers.js";
import {
  having,
  relation,
  test,
  type Builtin,
  type Builtins,
  type Solution,
  type Solutions,
} from "../engine/builtin.js";
import { CHANCE, EFFECTS } from "../program/reach.js";
import type { Engine } from "../engine/engine.js";
import type { World } from "../program/world.js";
import { expectAtom, expectBound, expectInteger } from "../terms/expect.js";
import { domainError, instantiationError, typeError } from "../terms/raised.js";
import { Float, Var, isNumeric, list, type Atom, type Integer, type Numeric, type Term } from "../terms/term.js";

const add = findFunction("+", 2)!;
const subtract = findFunction("-", 2)!;

function comparison(holds: (order: number) => boolean): Builtin {
  return test(({ flags: { dialect } }, left, right) =>
    holds(compareNumbers(evaluate(left, dialect), evaluate(right, dialect))),
  );
}

function expectCount(argument: Term): Integer {
  const count = expectInteger(argument);
  if (count < 0) throw typeError("not_less_than_zero", count);
  return count;
}

function expectNumber(argument: Term): Numeric {
  const term = expectBound(argument);
  if (!isNumeric(term)) throw typeError("number", term);
  return term;
}

function succ(engine: Engine, before: Term, after: Term): boolean {
  if (before instanceof Var) return expectCount(after) > 0 && engine.unify(before, sum(expectCount(after), -1));
  const next = sum(expectCount(before), 1);
  return after instanceof Var ? engine.unify(after, next) : expectCount(after) === next;
}

function plus(engine: Engine, x: Term, y: Term, total: Term): boolean {
  if (x instanceof Var && y instanceof Var) throw instantiationError();
  if (x instanceof Var) return engine.unify(x, subtract(expectNumber(total), expectNumber(y)));
  if (y instanceof Var) return engine.unify(y, subtract(expectNumber(total), expectNumber(x)));
  return engine.unify(total, add(expectNumber(x), expectNumber(y)));
}

function between(_: Engine, from: Term, to: Term, value: Term): Solutions {
  const low = expectInteger(from);
  const high = to === "inf" || to === "infinite" ? Infinity : expectInteger(to);
  if (value instanceof Var) return low <= high && countUp(low, high);
  const given = expectInteger(value);
  return low <= given && given <= high;
}

function* countUp(low: Integer, high: Integer): Generator<Solution, Solution> {
  for (let each = low; each < high; each = sum(each, 1)) yield [undefined, undefined, each];
  return [undefined, undefined, high];
}

/** When each program last read each clock. Programs share no entry, and an entry goes with its program. */
const lastReadings = new WeakMap<World, Map<Atom, number>>();

function statistic(engine: Engine, key: Atom): Term {
  if (key === "cputime" || key === "process_cputime") return evaluate("cputime");
  if (key === "inferences") return engine.runtime.budget.steps;
  if (key !== "runtime" && key !== "walltime") throw domainError("key", key);
  const readings = lastReadings.get(engine.world) ?? new Map<Atom, number>();
  const now = Math.floor(performance.now());
  const sinceLast = now - (readings.get(key) ?? 0);
  lastReadings.set(engine.world, readings.set(key, now));
  return list([now, sinceLast]);
}

export const arithmeticBuiltins: Builtins = {
  "is/2": test((engine, result, expression) => engine.unify(result, evaluate(expression, engine.flags.dialect))),
  "=:=/2": comparison((order) => order === 0),
  "=\\=/2": comparison((order) => order !== 0),
  "</2": comparison((order) => order < 0),
  ">/2": comparison((order) => order > 0),
  "=</2": comparison((order) => order <= 0),
  ">=/2": comparison((order) => order >= 0),
  "succ/2": test(succ),
  "plus/3": test(plus),
  "between/3": relation(between),
  ...having(EFFECTS | CHANCE, {
    "get_time/1": test((engine, time) => engine.unify(time, new Float(Date.now() / 1000))),
    "statistics/2": test((engine, key, value) => engine.unify(value, statistic(engine, expectAtom(key)))),
  }),
};
