// Cases for one given program and goal: they differ in their first inputs, their changes and the machine's choices.
import fc from "fast-check";
import { formatAtom } from "../../machine/syntax/writer.js";
import { argsOf, isGround, type Callable, type Term } from "../../machine/terms/term.js";
import { changeSequences, inputChanges } from "../arbitraries/changes.js";
import { weighted } from "../arbitraries/weighted.js";
import { ORACLE_STEPS, inputsAfter, type Case, type CaseChange } from "../laws/case.js";
import { Database, keyOf } from "../oracle/database.js";
import { readOne, readValues } from "../oracle/reading.js";
import { solveIn, type SldResult } from "../oracle/sld.js";
import { OutOfScopeError } from "../oracle/stops.js";
import { Vocabulary } from "./vocabulary.js";

export interface ProgramCase extends Case {
  /** Whether the oracle finds an answer under the first inputs. */
  readonly opens: boolean;
}

type Inputs = Readonly<Record<string, string>>;
type Changes = fc.Arbitrary<CaseChange>;

/** `undefined` where the oracle has no opinion. */
type Ask = (inputs: Inputs, database: Database) => SldResult | undefined;

/** With `keepThrowing`, no case leaves out the changes on which plain Prolog throws. */
export function programCases(
  given: Case,
  oracleSteps: number = ORACLE_STEPS,
  { keepThrowing = false } = {},
): fc.Arbitrary<ProgramCase> {
  const { goal, inputs = {} } = given;
  const choices = fc.option(fc.nat(), { nil: undefined });
  const database = inScope(() => Database.read(given.program));
  if (database === undefined) return choices.map((seed) => ({ ...given, choices: seed, opens: false }));

  const ask: Ask = (values, facts) => inScope(() => solveIn(facts, goal, readValues(values), oracleSteps));
  const { term, variables } = readOne(goal);
  const names = [...variables.keys()].filter((name) => !name.startsWith("_"));
  // Leaving out an input shows what else it could be.
  const freed = Object.keys(inputs).map((name) => inputsAfter(inputs, { unset: [name] }));
  const answers = [inputs, ...freed].flatMap((values) => ask(values, database)?.solutions ?? []);
  const seen = [readValues(inputs), ...answers];
  const vocabulary = new Vocabulary(database.allClauses(), term, Object.values(seen[0]));
  const valuesOf = (name: string): Term[] => seen.flatMap((values) => (name in values ? [values[name]] : []));
  const values = new Map(names.map((name) => [name, vocabulary.like(valuesOf(name))]));

  // What the author made an input is the likeliest to change.
  const likely = [...names, ...Object.keys(inputs).flatMap((name) => (values.has(name) ? [name, name, name] : []))];
  const ofInputs = names.length > 0 ? [inputChanges(fc.constantFrom(...likely), (name) => values.get(name)!)] : [];
  const ofFacts = database.dynamicKeys().map((key) => factChanges(key, database, vocabulary));
  const kinds = [...ofInputs, ...(ofFacts.length > 0 ? [fc.oneof(...ofFacts)] : [])];
  const opens = (start: Inputs): boolean => (ask(start, database)?.solutions.length ?? 0) > 0;
  const givenOpens = opens(inputs);

  const parts = fc.record({
    changes: kinds.length > 0 ? changeSequences(fc.oneof(...kinds)) : fc.constant<CaseChange[]>([]),
    preludes:
      ofInputs.length > 0 ? fc.array(ofInputs[0], { maxLength: givenOpens ? 2 : 8 }) : fc.constant<CaseChange[]>([]),
    wild: weighted([9, fc.constant(false)], [1, fc.constant(true)]),
    choices,
  });
  return fc.noBias(parts).map(({ changes, preludes, wild, choices }) => {
    let next = inputs;
    const varied = preludes.map((change) => (next = inputsAfter(next, change))).findLast(opens);
    const start = varied ?? inputs;
    const opened = varied !== undefined || givenOpens;
    const kept = keepThrowing || wild || !opened ? changes : decidable(changes, start, database, ask);
    return { ...given, inputs: start, changes: kept, choices, opens: opened };
  });
}

/** Where plain Prolog throws, the contract promises little, so most cases leave out the changes that make it. */
function decidable(changes: readonly CaseChange[], inputs: Inputs, database: Database, ask: Ask): CaseChange[] {
  return changes.filter((change) => {
    const values = inputsAfter(inputs, change);
    let facts = database;
    for (const pattern of change.retract ?? []) facts = facts.without(readOne(pattern).term);
    for (const fact of change.assert ?? []) facts = facts.with(readOne(fact).term);
    const result = ask(values, facts);
    if (result === undefined || result.thrown !== undefined) return false;
    if (result.solutions.length === 0) return result.status === "complete";
    [inputs, database] = [values, facts];
    return true;
  });
}

function factChanges(key: string, database: Database, vocabulary: Vocabulary): Changes {
  const slash = key.lastIndexOf("/");
  const name = formatAtom(key.slice(0, slash));
  const rows = database.facts().filter((fact) => keyOf(fact) === key && isGround(fact));
  const columns = Array.from({ length: Number(key.slice(slash + 1)) }, (_, i) =>
    vocabulary.like(rows.map((row) => argsOf(row as Callable)[i])),
  );
  const fact = (args: readonly string[]): string => (args.length === 0 ? `(${name})` : `${name}(${args.join(", ")})`);
  const sameKey = (args: readonly string[]): string => fact(args.map((arg, i) => (i === 0 ? arg : "_")));
  const tuples = fc.tuple(...columns);
  return weighted<CaseChange>(
    [3, tuples.map((args) => ({ assert: [fact(args)] }))],
    [1, tuples.map((args) => ({ retract: [fact(args)] }))],
    [2, tuples.map((args) => ({ retract: [sameKey(args)] }))],
    [3, tuples.map((args) => ({ retract: [sameKey(args)], assert: [fact(args)] }))],
  );
}

function inScope<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof OutOfScopeError) return undefined;
    throw error;
  }
}
