import { CONTRACT, type CheckReport } from "./check.js";
import { type Replay, commented, showCounterexample } from "./counterexample.js";
import type { LawReport } from "./trial.js";

const SCHEMAS_PER_LINE = 5;

/** If a law was violated, the whole text is a Prolog file: the shortest counterexample, then the rest as comments. */
export function showReport(report: CheckReport, replay: Replay = replayInCode(report)): string {
  const failed = report.laws.flatMap(({ law, failure }) => (failure ? [{ law, failure }] : []));
  const tables = [lawTable(report.laws), firingTable(report.fired)];
  if (failed.length === 0) return [...tables, conclusion(report)].join("\n\n");

  const texts = failed.map(({ law, failure }) => showCounterexample(law, failure, replay));
  const shortest = texts.reduce((best, text) => (text.length < best.length ? text : best));
  const others = failed.filter((_, i) => texts[i] !== shortest);
  const replays = others.map(({ law, failure }) => `Also violated: ${replay(law, failure.runs)}`);
  return `${shortest}\n\n${commented([...tables, [...replays, conclusion(report)].join("\n")].join("\n\n"))}`;
}

export function conclusion({ status, seed, runs, laws }: CheckReport): string {
  const scope = `${count(runs)} ${runs === 1 ? "case" : "cases"}, seed ${seed}`;
  const held = laws.filter((each) => each.held > 0).length;
  if (status === "violated")
    return `Violated: ${laws.filter(({ failure }) => failure).length} of ${laws.length} laws (${scope}).`;
  if (status === "timeout") return `The time limit was reached, with no law violated so far (${scope}).`;
  if (status === "holds") {
    const rest = held < laws.length ? ", and the others gave no verdict" : "";
    return `Held: ${held} of ${laws.length} laws${rest} (${scope}).`;
  }
  const what = held === 0 ? "no case gave a verdict" : `${CONTRACT} gave no verdict, so no change was judged`;
  return `Inconclusive: ${what} (${scope}). This does not show that the laws hold.`;
}

function replayInCode({ seed }: CheckReport): Replay {
  return (law, runs) => `add the options { laws: [${JSON.stringify(law)}], seed: ${seed}, runs: ${runs} }`;
}

function lawTable(laws: readonly LawReport[]): string {
  const width = Math.max(...laws.map(({ law }) => law.length), 3);
  const row = (law: string, held: string, open: string, note = ""): string =>
    `${law.padEnd(width)}  ${held.padStart(7)}  ${open.padStart(12)}  ${note}`.trimEnd();
  const rows = laws.map(({ law, held, inconclusive, reason = "not tried", failure }) =>
    row(law, count(held), count(inconclusive), failure ? "VIOLATED" : held === 0 ? reason : ""),
  );
  return [row("Law", "Held", "Inconclusive"), ...rows].join("\n");
}

function firingTable(fired: CheckReport["fired"]): string {
  const entries = Object.entries(fired);
  const width = Math.max(...entries.map(([, times]) => count(times).length));
  const cells = entries.map(([label, times]) => `${label.padEnd(7)} ${count(times).padStart(width)}`);
  const lines = ["Schemas fired"];
  while (cells.length > 0) lines.push(cells.splice(0, SCHEMAS_PER_LINE).join("   "));
  return lines.join("\n");
}

function count(value: number): string {
  return value.toLocaleString("en-US");
}
