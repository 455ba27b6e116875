import { type CheckReport, checkLaws } from "./check.js";
import { type CheckOptions, refuseUnknownCheckOptions } from "./options.js";
import { conclusion, showReport } from "./report-text.js";

/** A law was violated, or too little was decided to say that the laws hold. */
export class LawError extends Error {
  override readonly name = "LawError";
  declare readonly report: CheckReport;

  constructor(report: CheckReport) {
    super(report.status === "violated" ? `${conclusion(report)}\n\n${showReport(report)}` : showReport(report));
    // Not enumerable, or a test runner would print it all a second time.
    Object.defineProperty(this, "report", { value: report });
  }
}

/** Few enough to fit mocha's default timeout, for a small program. */
const DEFAULT_RUNS = 200;

/** For a test suite: `checkLaws`, which throws a `LawError` unless the laws hold. */
export function assertLaws(options: CheckOptions = {}): CheckReport {
  refuseUnknownCheckOptions(options, "assertLaws()");
  const report = checkLaws({ ...options, runs: options.runs ?? DEFAULT_RUNS });
  if (report.status !== "holds") throw new LawError(report);
  return report;
}
