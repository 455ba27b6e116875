import type { Answer } from "../../actors/answer.js";
import type { Program } from "../../actors/program.js";
import { type MachineOptions, load } from "../../index.js";
import type { Limits } from "../../machine/budget.js";
import { libraries } from "../../machine/extensions/libraries/all.js";
import { strategyOf } from "../../transitions/strategies/choose.js";
import { type OptionNames, refuseUnknownOptions } from "../check/known-options.js";
import { isInstance } from "../oracle/instance.js";
import { Branching } from "./branching.js";
import { failingRun, findCycle, pathTo, type Edge, type Graph } from "./graph.js";
import type { Breach } from "./invariants.js";
import { sldAnswers } from "./reference.js";
import { Walk, type Stop } from "./walk.js";

export const DEFAULT_MAX_STATES = 100_000;

/** The limits apply to the whole walk. The strategy is the paper's by default. */
export interface ExploreOptions extends Limits, Pick<MachineOptions, "schemas" | "strategy" | "lifecycle"> {
  readonly maxStates?: number;
}

// prettier-ignore
const NAMES: OptionNames<ExploreOptions> = {
  schemas: true, strategy: true, lifecycle: true, maxStates: true, maxSteps: true, timeout: true, maxMemory: true,
  signal: true,
};

export interface Violation extends Breach {
  /** The steps from Γ⁰ that show it. */
  readonly path: readonly Edge[];
}

export interface Exploration {
  /** Distinct up to renaming, nearest first. */
  readonly answers: readonly Answer[];
  /** The messages of the balls that some run leaves uncaught. */
  readonly errors: readonly string[];
  /** The first that was found of each invariant. */
  readonly violations: readonly Violation[];
  /** Steps that lead from a state back to an equal one. */
  readonly cycle: readonly Edge[] | undefined;
  /** Whether every step of every reachable state was taken. */
  readonly exhaustive: boolean;
  readonly stopped: Stop | undefined;
  /** "complete" if the answers were held to all of SLD's, "inconclusive" if to some, "none" if the goal is not pure. */
  readonly oracle: "complete" | "inconclusive" | "none";
  readonly states: number;
  readonly transitions: number;
  /** How many transitions led to a state that had been met. */
  readonly merged: number;
  readonly graph: Graph;
}

/** Walks every choice that Check1, Neut1 and Call allow, through all answers. */
export function explore(program: Program | string, goal: string, options: ExploreOptions = {}): Exploration {
  refuseUnknownOptions(options, { name: "explore()", options: NAMES });
  const { maxStates = DEFAULT_MAX_STATES, schemas, lifecycle, strategy: chosen = "paper", ...limits } = options;
  if (!(typeof maxStates === "number" && maxStates >= 1))
    throw new RangeError("The option maxStates must be a number, 1 or more.");
  const loaded = typeof program === "string" ? load(program, { ...limits, libraries }) : program;
  if (typeof loaded?.machine !== "function") throw new TypeError("explore() takes a loaded program, or Prolog text.");

  const choices = new Branching();
  const strategy = choices.bounded(strategyOf(chosen));
  const machine = loaded.machine(goal, { ...limits, schemas, lifecycle, choices, strategy, bigSteps: false });
  const walk = new Walk(machine, choices, maxStates);
  const stopped = walk.run();
  const { graph, found } = walk;
  const violations = [...walk.breaches.values()].map(({ breach, state }) => ({
    ...breach,
    path: pathTo(graph, state),
  }));

  const sld = sldAnswers(machine);
  const unsound = found.find(({ answer }) => !sld?.solutions.some((solution) => isInstance(answer.terms, solution)));
  if (unsound !== undefined && sld?.status === "complete") {
    const message = `${unsound.answer.toString()} is an instance of no SLD answer`;
    violations.push({ invariant: "sound", message, path: pathTo(graph, unsound.states[0]) });
  }
  const someRunEnds = graph.some(({ status }) => status === "failure");
  for (const solution of someRunEnds ? (sld?.solutions ?? []) : []) {
    const covering = found.filter(({ answer }) => isInstance(solution, answer.terms));
    const path = failingRun(graph, new Set(covering.flatMap(({ states }) => states)));
    if (path === undefined) continue;
    const lost = Object.entries(solution).map(([name, term]) => `${name} = ${machine.inspector.show(term)}`);
    violations.push({
      invariant: "complete",
      message: `a run ends without the SLD answer ${lost.join(", ") || "true"}`,
      path,
    });
    break;
  }

  const transitions = graph.reduce((sum, { edges }) => sum + edges.length, 0);
  return {
    answers: found.map(({ answer }) => answer),
    errors: [...new Set(graph.flatMap(({ status, text }) => (status === "error" ? (text ?? []) : [])))],
    violations,
    cycle: findCycle(graph),
    exhaustive: stopped === undefined && graph.every(({ expanded }) => expanded),
    stopped,
    oracle: sld?.status ?? "none",
    states: graph.length,
    transitions,
    merged: transitions - graph.length + 1,
    graph,
  };
}
