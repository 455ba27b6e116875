// A failure as a Prolog file. All but the program is in comments, with the commands that run and replay it.
import { type Case, inputsAfter, showChange } from "../laws/case.js";
import { wholeGoal } from "../laws/walk.js";
import { isInformedLaw } from "./plan.js";
import type { Failure } from "./trial.js";

const FILE = "counterexample.pl";

/** Says how to meet a law's failure again. */
export type Replay = (law: string, runs: number) => string;

export function showCounterexample(law: string, failure: Failure, replay: Replay): string {
  const { sample, message, runs, strategy } = failure;
  const informed = strategy
    ? strategy === "informed"
    : isInformedLaw({ name: law }) || message.includes("informed strategy");
  const notes = [
    `The law ${law} is violated.`,
    message,
    ...(sample.init?.length ? [`Proven beforehand (Init): ${sample.init.join(", ")}`] : []),
    ...(sample.choices === undefined || informed ? [] : [`The machine's choices: seededChoices(${sample.choices})`]),
    "",
    "To replay the failure:",
    `  ${replay(law, runs)}`,
    `To run the case under the standard rules, with this text in ${FILE}:`,
    ...commandsFor(failure, informed).map((command) => `  ${command}`),
  ];
  // The laws that count proofs supply tick/1 from the host.
  const tick = "ticks" in sample ? ["tick(Actor) :- writeln(proved(Actor))."] : [];
  return [commented(notes.join("\n")), "", sample.program.trim(), ...tick].join("\n").trimEnd();
}

export function commented(text: string): string {
  return text.replace(/^/gm, "% ").replace(/ +$/gm, "");
}

export function shellWord(text: string): string {
  return /^[\w./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

/** A case with changes is watched. If the failure was not in a live goal, it is also run as a query. */
function commandsFor({ sample, message }: Failure, informed: boolean): string[] {
  const { inputs = {}, changes = [] } = sample;
  if (changes.length === 0 && !sample.views?.length) return [runCommand(sample, informed)];
  const watch = watchCommand([FILE], { ...sample, goal: wholeGoal(sample) }, informed);
  if (/(^|: )(on opening|change \d+ \()/.test(message)) return [watch];
  const sets = [inputs];
  for (const change of changes) sets.push(inputsAfter(sets.at(-1)!, change));
  const failing = sets.find((set) => message.includes(`with inputs ${showChange({ set })}: `)) ?? inputs;
  return [watch, runCommand({ ...sample, inputs: failing }, informed)];
}

export function watchCommand(
  files: readonly string[],
  { goal, inputs = {}, changes = [], views = [] }: Omit<Case, "program">,
  informed: boolean,
): string {
  const lines = changes.map(showChange).filter((line) => line !== showChange({}));
  const sets = Object.entries(inputs).flatMap(([name, value]) => ["--set", `${name} := ${value}`]);
  const words = [
    "reprove",
    "watch",
    ...files,
    "-g",
    goal,
    ...sets,
    ...views.flatMap((view) => ["--view", view]),
    ...(informed ? [] : ["--paper"]),
  ];
  return `${["printf", "%s\\n", ...lines].map(shellWord).join(" ")} | ${words.map(shellWord).join(" ")}`;
}

function runCommand(sample: Case, informed: boolean): string {
  const bound = Object.entries(sample.inputs ?? {}).map(([name, value]) => `${name} = ${value}`);
  const goal = bound.length === 0 ? wholeGoal(sample) : [...bound, `(${wholeGoal(sample)})`].join(", ");
  return `reprove run ${FILE} -g ${shellWord(goal)} --all${informed ? "" : " --paper"}`;
}
