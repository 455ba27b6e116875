import {
  load,
  type Change,
  type LiveOptions,
  type LoadOptions,
  type MachineOptions,
  type Program,
} from "../../index.js";
import { libraries } from "../../machine/extensions/libraries/all.js";
import { strategyOf } from "../../transitions/strategies/choose.js";
import { readValues } from "../oracle/reading.js";
import { refuseCycles } from "./cycles.js";

/** One transaction. Values and facts are Prolog text. */
export interface CaseChange {
  readonly set?: Readonly<Record<string, string>>;
  readonly unset?: readonly string[];
  readonly assert?: readonly string[];
  readonly retract?: readonly string[];
  /** By name, the text of a set of rules, or `null` to remove it. */
  readonly rules?: Readonly<Record<string, string | null>>;
  /** A limit that is meant to stop the change half way. */
  readonly maxSteps?: number;
}

/** What a law is tried on. It is all text, so that a counterexample can be pasted into a file. */
export interface Case {
  readonly program: string;
  readonly goal: string;
  readonly inputs?: Readonly<Record<string, string>>;
  readonly changes?: readonly CaseChange[];
  /** The goals of views, which share the goal's inputs. Without it, the laws about tables view the goal itself. */
  readonly views?: readonly string[];
  /** The goals of actors that are proven before the goal starts: the paper's Init, with their descendants. */
  readonly init?: readonly string[];
  /** The seed of the machine's choices, for `seededChoices`. Without it the machine makes its default ones. */
  readonly choices?: number;
}

/** The machine's options, which it is given as they are, and the oracle's budget. */
export interface LawOptions extends Omit<MachineOptions, "inputs">, Pick<LiveOptions, "tableRules"> {
  readonly oracleSteps?: number;
  /** A law about both strategies leaves out the informed one, as it does when `strategy` is "paper". */
  readonly only?: "paper";
}

export const ORACLE_STEPS = 20_000;
export const MACHINE_STEPS = 100_000;

/** A case may use any of the package's libraries, and asks for a dialect in its text. */
export function loadCase({ program }: Pick<Case, "program">, options: LoadOptions = {}): Program {
  return load(program, { libraries, ...options });
}

/** Every run of a law has these, so none can hang on a cyclic answer. */
export function machineOptions({ oracleSteps: _steps, only: _only, ...options }: LawOptions): MachineOptions {
  const strategy = strategyOf(options.strategy);
  return {
    maxSteps: MACHINE_STEPS,
    ...options,
    onTransition(transition, before) {
      refuseCycles(transition, before, strategy);
      options.onTransition?.(transition, before);
    },
  };
}

export function isInformed({ strategy }: LawOptions): boolean {
  return strategyOf(strategy).name === "informed";
}

/** The strategies that a law about both is to run. */
export function strategiesOf({ only, strategy }: LawOptions): readonly ("paper" | "informed")[] {
  return only === "paper" || strategy === "paper" ? ["paper"] : ["paper", "informed"];
}

/** The options under one kind of strategy. A `Strategy` object stands in for the standard one of its own kind. */
export function under(kind: "paper" | "informed", options: LawOptions): LawOptions {
  const standsIn = typeof options.strategy === "object" && isInformed(options) === (kind === "informed");
  return standsIn ? options : { ...options, strategy: kind };
}

export function toChange({ set = {}, unset = [], assert = [], retract = [], rules }: CaseChange): Change {
  return {
    set: readValues(set),
    unset: [...unset],
    assert: [...assert],
    retract: [...retract],
    ...(rules && { rules }),
  };
}

/** Removals come first. */
export function inputsAfter<T>(
  inputs: Readonly<Record<string, T>>,
  { set, unset = [] }: { readonly set?: Readonly<Record<string, T>>; readonly unset?: readonly string[] },
): Record<string, T> {
  return { ...Object.fromEntries(Object.entries(inputs).filter(([name]) => !unset.includes(name))), ...set };
}

/** As a line for `reprove watch`, which has no words for `rules` and `maxSteps`. */
export function showChange({
  set = {},
  unset = [],
  assert = [],
  retract = [],
  rules = {},
  maxSteps,
}: CaseChange): string {
  const parts = [
    ...unset.map((name) => `unset(${name})`),
    ...retract.map((fact) => `retract(${fact})`),
    ...Object.entries(set).map(([name, value]) => `${name} := ${value}`),
    ...assert.map((fact) => `assert(${fact})`),
    ...Object.entries(rules).map(([name, text]) => `rules(${name}, ${JSON.stringify(text)})`),
    ...(maxSteps === undefined ? [] : [`max_steps(${maxSteps})`]),
  ];
  return parts.join(", ") || "(nothing)";
}

export function showCase({ program, goal, inputs = {}, changes = [], init = [], views = [], choices }: Case): string {
  const lines = [
    program,
    ...init.map((each) => `% init: ${each}`),
    `% goal: ${goal}`,
    ...views.map((each) => `% view: ${each}`),
    ...(Object.keys(inputs).length === 0 ? [] : [`% inputs: ${showChange({ set: inputs })}`]),
    ...changes.map((change, i) => `% change ${i + 1}: ${showChange(change)}`),
    ...(choices === undefined ? [] : [`% choices: seededChoices(${choices})`]),
  ];
  return lines.join("\n").trimStart();
}
