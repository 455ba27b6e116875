import { underName } from "../../machine/database/clause.js";
import { writtenIndicator } from "../../machine/database/qualified.js";
import { describeBall } from "../../machine/program/messages.js";
import type { World } from "../../machine/program/world.js";
import type { Variable } from "../../machine/state/variable.js";
import { PrologError } from "../../machine/terms/prolog-error.js";
import { Raised, permissionError } from "../../machine/terms/raised.js";
import { Struct, Var, argsOf, nameOf, struct, type Term } from "../../machine/terms/term.js";
import type { Inputs } from "../../transitions/rules/strategy.js";
import { writeq } from "../answer.js";
import { parse, unknownName, type GoalVariable, type PreparedGoal } from "../goal.js";
import { sourceOf } from "../sources/builtins.js";
import { TermMaker, isPlainObject, type Fields, type Given, type NameOf, type Value, type Values } from "../values.js";
import type { ClauseChange, Replacement, RulesEdit } from "./facts/edit.js";
import type { FactEdit } from "./facts/own-facts.js";
import { notDynamic, readRules } from "./facts/read-rules.js";
import type { RefreshRequest } from "./sources/refetch.js";

/** One transaction. Removals come first. */
export interface Change<Shape extends Fields = Values> {
  /** Ground values for the goal's variables, which hold until they are replaced or unset. */
  readonly set?: Given<Shape>;
  readonly unset?: readonly NameOf<Shape>[];
  /** Facts of dynamic predicates. A string is read as Prolog text. */
  readonly assert?: readonly Value[];
  /** Removes every fact that unifies with one of these. */
  readonly retract?: readonly Value[];
  /** The first fact that is an instance of `old` gives its place to `fact`, or with `null` just goes. If there is none, `fact` is added. */
  readonly replace?: readonly (readonly [old: Value, fact: Value])[];
  /** Calls of sources to fetch again, such as `"rate(usd, _)"`. Those that nobody reads are left alone. */
  readonly refresh?: readonly Value[];
  /** By name, the text of clauses for dynamic predicates. A set is replaced whole, and `null` removes it. */
  readonly rules?: Readonly<Record<string, string | null>>;
}

/** A change that has been checked, in the machine's terms. */
export interface CheckedChange extends ClauseChange {
  readonly inputs: Inputs;
  readonly refresh: RefreshRequest | undefined;
}

/** For the debugger, which shows each copy of a fact: as the old fact of a `replace`, it passes over so many instances. */
export class LaterInstance {
  constructor(
    readonly pattern: Value,
    readonly earlier: number,
  ) {}
}

const PARTS = ["set", "unset", "assert", "retract", "replace", "refresh", "rules"];
const NOTHING: readonly never[] = [];
export const NO_CHANGE: CheckedChange = {
  inputs: NOTHING,
  assert: NOTHING,
  retract: NOTHING,
  replace: NOTHING,
  rules: NOTHING,
  refresh: undefined,
};
const groundTerms = new TermMaker();

export function toTransaction(change: Change, goal: PreparedGoal, world: World): CheckedChange {
  if (!isPlainObject(change)) throw new TypeError(`A change must be an object with any of ${PARTS.join(", ")}.`);
  for (const part in change)
    if (!PARTS.includes(part)) throw new TypeError(`A change has no part "${part}". It may have ${PARTS.join(", ")}.`);
  const { set = {} } = change;
  const inputs = toInputs(set, goal);
  if (change.unset !== undefined)
    for (const name of new Set(listed(change.unset, "unset") as string[]))
      if (!Object.hasOwn(set, name)) inputs.push([variableOf(goal, name), undefined]);
  return {
    inputs,
    assert: toFacts(change.assert, "assert", world),
    retract: toFacts(change.retract, "retract", world),
    replace: change.replace === undefined ? NOTHING : toReplacements(change.replace, world),
    rules: change.rules === undefined ? NOTHING : toRuleSets(change.rules, world),
    refresh: change.refresh === undefined ? undefined : { patterns: toCalls(change.refresh, world) },
  };
}

/** A change may wait behind a restore, after which the goal has other variables of the same names. */
export function forGoal(change: CheckedChange, goal: PreparedGoal): CheckedChange {
  const own = (variable: Variable): Variable => variableOf(goal, (variable as GoalVariable).name);
  return { ...change, inputs: change.inputs.map(([variable, value]) => [own(variable), value]) };
}

export function toInputs(values: NonNullable<Change["set"]>, goal: PreparedGoal): [Variable, Term | undefined][] {
  const byName = checkedInputs(values);
  return Object.keys(byName).map((name) => [variableOf(goal, name), toInput(name, byName[name])]);
}

export function entriesOf(inputs: unknown): [string, unknown][] {
  return Object.entries(checkedInputs(inputs));
}

function checkedInputs(inputs: unknown): Readonly<Record<string, unknown>> {
  if (!isPlainObject(inputs)) throw new TypeError("Inputs must be an object that maps names to values.");
  return inputs as Record<string, unknown>;
}

export function toInput(name: string, value: unknown): Term {
  try {
    return groundTerms.toTerm(value);
  } catch (error) {
    throw error instanceof TypeError ? new TypeError(`Cannot set ${name}. ${error.message}`) : error;
  }
}

export function variableOf(goal: PreparedGoal, name: string): GoalVariable {
  const variable = goal.variableNamed(name);
  if (variable === undefined)
    throw unknownName(
      name,
      goal.variables.map((each) => each.name),
    );
  return variable;
}

function listed(items: unknown, part: keyof Change): readonly unknown[] {
  if (!Array.isArray(items)) throw new TypeError(`The "${part}" of a change must be an array.`);
  return items;
}

function toFacts(items: unknown, part: keyof Change, world: World): readonly FactEdit[] {
  return items === undefined ? NOTHING : listed(items, part).map((fact) => toFact(fact, world));
}

export function toFirstFacts(items: unknown, world: World): readonly FactEdit[] {
  if (items === undefined || Array.isArray(items)) return toFacts(items, "assert", world);
  throw new TypeError("The option facts must be an array.");
}

function toReplacements(pairs: unknown, world: World): Replacement[] {
  return replacePairs(pairs).map(([old, fact]) => [
    toFact(old instanceof LaterInstance ? old.pattern : old, world),
    fact === null ? undefined : toFact(fact, world),
    old instanceof LaterInstance ? old.earlier : 0,
  ]);
}

export function replacePairs(pairs: unknown): readonly (readonly [unknown, unknown])[] {
  if (Array.isArray(pairs) && pairs.every((pair) => Array.isArray(pair) && pair.length === 2)) return pairs;
  throw new TypeError('The "replace" of a change must be an array of pairs: [[old, new], ...].');
}

function toRuleSets(sets: unknown, world: World): RulesEdit[] {
  if (!isPlainObject(sets)) throw new TypeError('The "rules" of a change must be an object that maps names to texts.');
  return Object.entries(sets).map(([name, text]) => {
    if (text === null) return { name, text: undefined, clauses: NOTHING };
    if (typeof text === "string") return { name, text, clauses: readRules(name, text, world) };
    throw new TypeError(`The rules ${JSON.stringify(name)} must be Prolog text, or null to remove them.`);
  });
}

export function toCalls(items: unknown, world: World): Struct[] {
  return listed(items, "refresh").map((written) => {
    const call = toPattern(written, world);
    if (call instanceof Struct && sourceOf(world.find(call.name, call.args.length)) !== undefined)
      return struct(call.name, call.args.with(-1, new Var(-1)));
    throw new RangeError(`${writeq(call, world.operators)} is no call of a source, so it cannot be refreshed.`);
  });
}

function toPattern(written: unknown, world: World): Term {
  let fresh = 0;
  const maker = new TermMaker({ newVariable: () => new Var(fresh++) });
  return typeof written === "string" ? parse(written, world).term : maker.toTerm(written);
}

function toFact(written: unknown, world: World): FactEdit {
  const term = toPattern(written, world);
  try {
    const clause = world.readClause(term);
    const [name, arity] = [nameOf(clause.head), argsOf(clause.head).length];
    const procedure = world.find(name, arity);
    if (procedure?.dynamic === true && clause.body === "true")
      return { procedure, clause: underName(clause, procedure.name) };
    const shown = writeq(writtenIndicator(name, arity), world.operators);
    const [kind, message] = procedure?.dynamic
      ? ["rule", `A change may assert and retract facts of ${shown}, but not rules. Those go in its "rules".`]
      : ["static_procedure", notDynamic(name, arity, world)];
    throw new PrologError(permissionError("modify", kind, writtenIndicator(name, arity)).ball, message);
  } catch (error) {
    throw error instanceof Raised ? new PrologError(error.ball, describeBall(error.ball, world)) : error;
  }
}
