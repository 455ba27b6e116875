// From a caller's options to the laws, cases and machine of a check. Bad options are refused here.
import { strategyOf } from "../../transitions/strategies/choose.js";
import { type Case, type LawOptions, isInformed, loadCase } from "../laws/case.js";
import { type NamedLaw, laws } from "../laws/catalogue.js";
import { readValues } from "../oracle/reading.js";
import { brokenVariants } from "../variants/index.js";
import { type CheckOptions, countOf, refuseUnknownCheckOptions, seedOf } from "./options.js";

export interface Plan {
  readonly seed: number;
  readonly runs: number;
  readonly laws: readonly NamedLaw[];
  readonly given: Case | undefined;
  readonly machine: LawOptions;
  /** The standard rules, with the same budgets. */
  readonly standard: LawOptions;
  /** Whether the machine's rules differ from those. */
  readonly altered: boolean;
  /** Whether the caller's options leave a case less room than it has in a default check. */
  readonly tight: boolean;
  /** Whether the law is tried on random changes to the given program, in place of its own cases. */
  triesGiven(law: NamedLaw): boolean;
}

const DEFAULT_RUNS = 1000;
/** A random program that needs more is seldom one that ends. */
const RANDOM_BUDGET = { maxSteps: 3000, oracleSteps: 2000 };

export function planOf(options: CheckOptions): Plan {
  refuseUnknownCheckOptions(options, "checkLaws()");
  const [seed, runs] = [seedOf(options.seed), countOf("runs", options.runs ?? DEFAULT_RUNS)];
  const given = givenCase(options);
  const machine = machineOf(options);
  // A fault in the program, the goal or the options is the caller's error, and must not pass for a broken law.
  const program = loadCase(given ?? { program: "" });
  program.machine(given?.goal ?? "true", { ...machine, inputs: readValues(given?.inputs ?? {}, program.syntax) });
  const { schemas, lifecycle, strategy, tableRules, onTransition: _, inspect: __, ...budgets } = machine;
  return {
    seed,
    runs,
    laws: chosenLaws(options, machine.only === "paper"),
    given,
    machine,
    standard: { ...budgets, strategy: strategy && strategyOf(strategy).name },
    altered:
      schemas !== undefined || lifecycle !== undefined || tableRules !== undefined || typeof strategy === "object",
    tight: isTight(options.machine ?? {}),
    triesGiven: (law) => given !== undefined && (isStandard(law) || law.cases === undefined),
  };
}

function machineOf({ goal, paper, variant: name, timeout = Infinity, machine: own = {} }: CheckOptions): LawOptions {
  if (typeof timeout !== "number" || !(timeout >= 0)) throw new RangeError("The option timeout must not be negative.");
  const variant = name === undefined ? {} : named("variant", name, brokenVariants).options;
  const schemas = { ...variant.schemas, ...own.schemas };
  const machine: LawOptions = {
    ...(goal === undefined && RANDOM_BUDGET),
    ...(timeout < Infinity && { timeout }),
    ...variant,
    ...Object.fromEntries(Object.entries(own).filter(([, value]) => value !== undefined)),
    schemas: Object.keys(schemas).length > 0 ? schemas : undefined,
  };
  if (!paper && own.only !== "paper") return machine;
  const restricted: LawOptions = { strategy: "paper", ...machine, only: "paper" };
  if (!isInformed(restricted)) return restricted;
  const culprit = own.strategy === undefined ? `the variant ${name}` : "the option machine.strategy";
  throw new RangeError(`The option paper allows only the paper's strategy, but ${culprit} is an informed one.`);
}

function isTight({ maxSteps = Infinity, oracleSteps = Infinity, timeout, bigSteps, choices }: LawOptions): boolean {
  const lowered = maxSteps < RANDOM_BUDGET.maxSteps || oracleSteps < RANDOM_BUDGET.oracleSteps;
  return lowered || timeout !== undefined || bigSteps === false || choices !== undefined;
}

/** A law of the catalogue, or a copy of one. */
export function isStandard(given: NamedLaw): boolean {
  return laws.some((law) => law.name === given.name && law.cases === given.cases);
}

export function isInformedLaw({ name }: Pick<NamedLaw, "name">): boolean {
  return name.startsWith("informed-") || name.startsWith("table-");
}

function givenCase({ program, goal, inputs }: CheckOptions): Case | undefined {
  if (goal === undefined) {
    if (program !== undefined || inputs !== undefined) throw new TypeError("A program or inputs need a goal.");
    return undefined;
  }
  if (typeof goal !== "string" || typeof (program ?? "") !== "string")
    throw new TypeError("The program and the goal must be strings of Prolog text.");
  const texts = Object.entries(inputs ?? {}).map(([name, value]) => {
    if (!["string", "number", "bigint"].includes(typeof value))
      throw new TypeError(`The input ${name} must be a number, or a string of Prolog text.`);
    return [name, String(value)] as const;
  });
  return { program: program ?? "", goal, inputs: Object.fromEntries(texts) };
}

function chosenLaws({ laws: wanted = laws, goal }: CheckOptions, paper: boolean): NamedLaw[] {
  if (!Array.isArray(wanted)) throw new TypeError("The option laws must be an array of names and laws.");
  const all = new Set<NamedLaw>(wanted.map((law) => (typeof law === "string" ? named("law", law, laws) : law)));
  for (const law of all) {
    const hasCases = typeof law?.cases === "function" || (law?.cases === undefined && goal !== undefined);
    if (!hasCases || typeof law?.name !== "string" || typeof law.check !== "function")
      throw new TypeError("A law in the option laws needs a name, and the functions cases() and check().");
  }
  const chosen = [...all].filter((law) => !(paper && isInformedLaw(law)));
  if (chosen.length === 0) throw new RangeError(`No law ${paper ? "of the paper's " : ""}was chosen.`);
  return chosen;
}

function named<T extends { readonly name: string }>(kind: string, name: string, all: readonly T[]): T {
  const found = all.find((each) => each.name === name);
  if (found !== undefined) return found;
  throw new RangeError(`There is no ${kind} ${name}. There are ${all.map((each) => each.name).join(", ")}.`);
}
