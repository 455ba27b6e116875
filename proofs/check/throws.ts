// The inputs on which a given program throws. No law forbids that, but its author wants to know.
import fc from "fast-check";
import { type LiveGoal, PrologError, type Program } from "../../index.js";
import { argsOf, isCallable, isStruct, nameOf, type Term } from "../../machine/terms/term.js";
import {
  type Case,
  type CaseChange,
  type LawOptions,
  isInformed,
  machineOptions,
  toChange,
  loadCase,
} from "../laws/case.js";
import { readValues } from "../oracle/reading.js";
import { programCases } from "./program-cases.js";

export interface Thrown {
  readonly message: string;
  readonly goal: string;
  readonly strategy: "informed" | "paper";
  readonly inputs: Readonly<Record<string, string>>;
  /** The last one throws. With none, the opening does. */
  readonly changes: readonly CaseChange[];
}

interface Search {
  readonly seed: number;
  readonly runs: number;
  /** As `Date.now()` gives it. */
  readonly deadline: number;
}

type History = Pick<Thrown, "inputs" | "changes">;

interface Incident extends History {
  readonly kind: string;
  readonly message: string;
}

const MOST_HISTORIES = 100;

/** A short example of each kind of error that random changes meet. */
export function throwsOf(given: Case, machine: LawOptions, { seed, runs, deadline }: Search): Thrown[] {
  const program = loadCase(given, { output() {} });
  const play = (history: History): Incident[] =>
    Date.now() < deadline ? incidentsIn(program, given.goal, history, machine) : [];
  const histories = programCases(given, machine.oracleSteps, { keepThrowing: true });
  const found = new Map<string, Incident>();
  for (let run = 0; run < Math.min(runs, MOST_HISTORIES) && Date.now() < deadline; run++) {
    const [{ inputs = {}, changes = [] }] = fc.sample(histories, { seed: seed + run, numRuns: 1 });
    for (const incident of play({ inputs, changes }))
      if (!found.has(incident.kind)) found.set(incident.kind, shortened(incident, given.inputs ?? {}, play));
  }
  const strategy = isInformed(machine) ? "informed" : "paper";
  return [...found.values()].map(({ message, inputs, changes }) => ({
    message,
    inputs,
    changes,
    goal: given.goal,
    strategy,
  }));
}

function incidentsIn(program: Program, goal: string, { inputs, changes }: History, machine: LawOptions): Incident[] {
  const incidents: Incident[] = [];
  let live: LiveGoal | undefined;
  for (let made = 0; made <= changes.length; made++) {
    try {
      if (live !== undefined) live.change(toChange(changes[made - 1]));
      else live = program.open(goal, { ...machineOptions(machine), inputs: readValues(inputs, program.syntax) });
    } catch (error) {
      // Anything else, such as a limit, is for the laws to judge.
      if (!(error instanceof PrologError)) break;
      incidents.push({ kind: kindOf(error.term), message: error.message, inputs, changes: changes.slice(0, made) });
      if (live === undefined) break;
    }
  }
  live?.close();
  return incidents;
}

function shortened(best: Incident, firstInputs: History["inputs"], play: (history: History) => Incident[]): Incident {
  for (;;) {
    const { kind, inputs, changes } = best;
    const simpler = [
      ...(inputs === firstInputs ? [] : [{ inputs: firstInputs, changes }]),
      ...changes
        .flatMap((change, i) => [changes.toSpliced(i, 1), ...partsOf(change).map((part) => changes.with(i, part))])
        .map((fewer) => ({ inputs, changes: fewer })),
    ];
    let next: Incident | undefined;
    for (const history of simpler) next ??= play(history).find((incident) => incident.kind === kind);
    if (next === undefined) return best;
    best = next;
  }
}

/** The single edits of a transaction that has several. */
function partsOf({ set = {}, unset = [], assert = [], retract = [] }: CaseChange): CaseChange[] {
  const parts = [
    ...Object.entries(set).map(([name, value]) => ({ set: { [name]: value } })),
    ...unset.map((name) => ({ unset: [name] })),
    ...assert.map((fact) => ({ assert: [fact] })),
    ...retract.map((fact) => ({ retract: [fact] })),
  ];
  return parts.length > 1 ? parts : [];
}

/** An error's name and class without its culprit, such as `type_error evaluable`, or the name of any other ball. */
function kindOf(ball: Term): string {
  const named = (term: Term | undefined): string => (term !== undefined && isCallable(term) ? nameOf(term) : "");
  if (!isStruct(ball, "error", 2)) return named(ball);
  const [formal] = ball.args;
  return `${named(formal)} ${named(isCallable(formal) ? argsOf(formal)[0] : undefined)}`;
}
