// From a caller's options to the laws, cases and machine of a check. Bad options are refused here.
import { load } from "../../index.js";
import type { Case, LawOptions } from "../laws/case.js";
import { type NamedLaw, laws } from "../laws/catalogue.js";
import { readValues } from "../oracle/reading.js";
import { brokenVariants } from "../variants/index.js";

export interface CheckOptions {
  /** Prolog text. With a goal, the cases are random changes to it; without, they are random programs. */
  readonly program?: string;
  readonly goal?: string;
  /** The goal's first inputs. A string is Prolog text. */
  readonly inputs?: Readonly<Record<string, string | number | bigint>>;
  /** The number of cases in all, shared among the laws. */
  readonly runs?: number;
  /** From 0 to 2^32 - 1. By default it is random. */
  readonly seed?: number;
  /** Names from the catalogue, or laws of one's own. By default, the whole catalogue. */
  readonly laws?: readonly (string | NamedLaw)[];
  /** Leaves out the informed strategy's laws. */
  readonly paper?: boolean;
  /** The name of a broken variant to check in place of the machine. */
  readonly variant?: string;
  /** Replaced schemas, a strategy or choices, and the budgets of each case. */
  readonly machine?: LawOptions;
  /** Milliseconds for the whole check. */
  readonly timeout?: number;
  /** Called after each case. */
  readonly onProgress?: (done: number, runs: number) => void;
}

export interface Plan {
  readonly seed: number;
  readonly runs: number;
  readonly laws: readonly NamedLaw[];
  readonly given: Case | undefined;
  readonly machine: LawOptions;
}

export const MAX_SEED = 2 ** 32 - 1;
const DEFAULT_RUNS = 1000;
/** A random program that needs more is seldom one that ends. */
const RANDOM_BUDGET = { maxSteps: 3000, oracleSteps: 2000 };

export function planOf(options: CheckOptions): Plan {
  const { seed = Math.floor(Math.random() * 2 ** 31), runs = DEFAULT_RUNS, timeout = Infinity } = options;
  if (!Number.isInteger(seed) || seed < 0 || seed > MAX_SEED)
    throw new RangeError(`seed must be a whole number from 0 to ${MAX_SEED}.`);
  if (!Number.isSafeInteger(runs) || runs < 1) throw new RangeError("runs must be a whole number, 1 or more.");
  if (typeof timeout !== "number" || !(timeout >= 0)) throw new RangeError("timeout must not be negative.");
  const given = givenCase(options);
  const variant = options.variant === undefined ? {} : named("variant", options.variant, brokenVariants).options;
  const schemas = { ...variant.schemas, ...options.machine?.schemas };
  const machine: LawOptions = {
    ...(given === undefined && RANDOM_BUDGET),
    ...(options.paper && { strategy: "paper" }),
    ...(timeout < Infinity && { timeout }),
    ...variant,
    ...options.machine,
    schemas: Object.keys(schemas).length > 0 ? schemas : undefined,
  };
  // A fault in the program, the goal or the options is the caller's error, and must not pass for a broken law.
  load(given?.program ?? "").machine(given?.goal ?? "true", { ...machine, inputs: readValues(given?.inputs ?? {}) });
  return { seed, runs, laws: chosenLaws(options), given, machine };
}

export function isInformedLaw({ name }: NamedLaw): boolean {
  return name.startsWith("informed-");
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

function chosenLaws({ laws: wanted = laws, paper }: CheckOptions): NamedLaw[] {
  const all = new Set(wanted.map((law) => (typeof law === "string" ? named("law", law, laws) : law)));
  const chosen = [...all].filter((law) => !(paper && isInformedLaw(law)));
  if (chosen.length === 0) throw new RangeError(`No law ${paper ? "of the paper's " : ""}was chosen.`);
  return chosen;
}

function named<T extends { readonly name: string }>(kind: string, name: string, all: readonly T[]): T {
  const found = all.find((each) => each.name === name);
  if (found !== undefined) return found;
  throw new RangeError(`There is no ${kind} ${name}. There are ${all.map((each) => each.name).join(", ")}.`);
}
