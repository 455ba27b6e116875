import {
  HaltError,
  LimitError,
  NoAnswerError,
  PrologError,
  type Diagnostic,
  type LoadOptions,
} from "../../../index.js";
import type { Outcome } from "../protocol.js";

/** A page shows no more of a run's output than this many characters. */
const MOST_OUTPUT = 100_000;

/** What a run writes and warns of, and what its end means to the page. */
export class Listener {
  private output = "";
  private warnings: Diagnostic[] = [];

  readonly host: LoadOptions = {
    name: "program",
    output: (text) => this.write(text),
    errorOutput: (text) => this.write(text),
    onWarning: (warning) => void this.warnings.push(warning),
  };

  /** Runs the job, and tells how it went. Only a fault of the machine gets out. */
  outcomeOf(job: () => Pick<Outcome, "status"> & Partial<Outcome>): Outcome {
    [this.output, this.warnings] = ["", []];
    let ending: ReturnType<typeof job>;
    try {
      ending = job();
    } catch (error) {
      ending = endingOf(error);
    }
    const { output, warnings } = this;
    const diagnostics = [...(ending.diagnostics ?? []), ...warnings];
    return {
      changed: [],
      reasons: [],
      labels: [],
      tooLong: false,
      choices: [],
      turns: [],
      ...ending,
      output,
      diagnostics,
    };
  }

  private write(text: string): void {
    if (this.output.length > MOST_OUTPUT) return;
    this.output += text;
    if (this.output.length > MOST_OUTPUT) this.output = `${this.output.slice(0, MOST_OUTPUT)}\n(the rest is left out)`;
  }
}

function endingOf(error: unknown): Pick<Outcome, "status"> & Partial<Outcome> {
  if (error instanceof NoAnswerError) return { status: "refused", message: error.message, refusal: error.refusal };
  if (error instanceof LimitError) return { status: "limit", message: error.message };
  if (error instanceof PrologError) return { status: "error", message: error.message, diagnostics: error.diagnostics };
  if (error instanceof RangeError || error instanceof TypeError || error instanceof HaltError)
    return { status: "error", message: error.message };
  throw error;
}
