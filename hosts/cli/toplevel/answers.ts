import type { Program, Query, QueryOptions } from "../../../index.js";
import { HaltError } from "../../../machine/errors.js";
import { paint } from "../colour.js";
import { reportFailure } from "../messages.js";
import type { HumanPrinter } from "../printers.js";
import { flushOut, writeErr } from "../streams.js";
import type { Dialogue } from "./dialogue.js";

const FLUSH_INTERVAL_MS = 20;

export interface Toplevel {
  readonly program: Program;
  readonly options: QueryOptions;
  readonly dialogue: Dialogue;
  readonly printer: HumanPrinter;
}

/** Runs one query for as long as its answers are wanted. Only `halt` gets out as an error. */
export async function answerQuery(toplevel: Toplevel, text: string): Promise<void> {
  const { program, options, printer } = toplevel;
  const controller = new AbortController();
  const interrupt = (): void => controller.abort();
  const flusher = setInterval(flushOut, FLUSH_INTERVAL_MS);
  process.on("SIGINT", interrupt);
  try {
    await showAnswers(toplevel, program.query(text, { ...options, signal: controller.signal }));
  } catch (error) {
    printer.freshLine();
    if (error instanceof HaltError) throw error;
    if (controller.signal.aborted) writeErr("Interrupted.\n");
    else reportFailure(error, "");
  } finally {
    process.off("SIGINT", interrupt);
    clearInterval(flusher);
  }
}

async function showAnswers({ dialogue, printer }: Toplevel, query: Query): Promise<void> {
  for await (const answer of query) {
    printer.freshLine();
    const text = answer.toString();
    printer.output(text === "true" ? paint("stdout", "strong", text) : text);
    if (query.exhausted) return printer.output(".\n");
    printer.output(" ");
    if (!(await dialogue.wantsMore())) return printer.output(".\n");
    printer.output(";\n");
  }
  printer.freshLine();
  printer.output(`${paint("stdout", "error", "false")}.\n`);
}
