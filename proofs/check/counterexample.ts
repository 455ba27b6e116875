// A failure as a Prolog file. All but the program is in comments, with the commands that run and replay it.
import { type Case, showChange } from "../laws/case.js";
import { wholeGoal } from "../laws/walk.js";
import type { Failure } from "./trial.js";

const FILE = "counterexample.pl";

/** Says how to meet a law's failure again. */
export type Replay = (law: string, runs: number) => string;

export function showCounterexample(law: string, { sample, message, runs }: Failure, replay: Replay): string {
  const informed = law.startsWith("informed-") || message.includes("informed strategy");
  const notes = [
    `The law ${law} is violated.`,
    message,
    ...(sample.init?.length ? [`Proven beforehand (Init): ${sample.init.join(", ")}`] : []),
    ...(sample.choices === undefined || informed ? [] : [`The machine's choices: seededChoices(${sample.choices})`]),
    "",
    "To replay the failure:",
    `  ${replay(law, runs)}`,
    `To run the case under the standard rules, with this text in ${FILE}:`,
    `  ${informed && sample.changes?.length && law !== "informed-order" ? watchCommand(sample) : runCommand(sample, informed)}`,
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

function watchCommand({ goal, inputs = {}, changes = [] }: Case): string {
  const lines = changes.map(showChange).filter((line) => line !== showChange({}));
  const sets = Object.entries(inputs).map(([name, value]) => ` --set ${shellWord(`${name} := ${value}`)}`);
  return `printf '%s\\n' ${lines.map(shellWord).join(" ")} | reprove watch ${FILE} -g ${shellWord(goal)}${sets.join("")}`;
}

function runCommand(sample: Case, informed: boolean): string {
  const bound = Object.entries(sample.inputs ?? {}).map(([name, value]) => `${name} = ${value}`);
  const goal = bound.length === 0 ? wholeGoal(sample) : [...bound, `(${wholeGoal(sample)})`].join(", ");
  return `reprove run ${FILE} -g ${shellWord(goal)} --all${informed ? "" : " --paper"}`;
}
