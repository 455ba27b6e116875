import type { Answer } from "../../../../index.js";
import type { Report } from "../../../../languages/dl/index.js";
import { paint } from "../../colour.js";
import { HumanWatchPrinter, JsonWatchPrinter } from "../../watch/printers.js";

/** The goal's first answer: `null` if it has none just now, and `undefined` if there is no goal. */
export type Standing = Answer | null | undefined;

export class JsonBoardPrinter extends JsonWatchPrinter {
  start(facts: readonly string[], { fired }: Report, answer: Standing): void {
    this.line({ status: "opened", answer: answer && answer.text, facts, fired });
  }

  outcome({ status, added, removed, fired, refusal }: Report, answer: Standing, before: Standing): void {
    if (refusal !== undefined) return this.line({ status, refusal });
    const changed = Object.entries(answer?.text ?? {}).filter(([name, text]) => before?.text[name] !== text);
    this.line({ status, changed: Object.fromEntries(changed), answer: answer && answer.text, added, removed, fired });
  }
}

export class HumanBoardPrinter extends HumanWatchPrinter {
  start(facts: readonly string[], report: Report, answer: Standing): void {
    this.outcome({ ...report, added: facts, removed: [] }, answer);
  }

  outcome({ added, removed, fired, refusal }: Report, answer: Standing): void {
    if (refusal !== undefined) return this.line(paint("stdout", "warning", `refused: ${refusal.message}`));
    if (answer === undefined) {
      for (const fact of removed) this.line(`- ${fact}`);
      for (const fact of added) this.line(`+ ${fact}`);
    } else this.line(answer?.toString() ?? "false");
    const counts = new Map<string, number>();
    for (const label of fired) counts.set(label, (counts.get(label) ?? 0) + 1);
    const rules = [...counts].map(([label, count]) => (count === 1 ? label : `${label} (${count} times)`));
    this.line(paint("stdout", "faint", `  fired ${rules.join(", ") || "no rule"}`));
  }
}
