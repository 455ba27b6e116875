import { InvalidArgumentError, type Command } from "commander";
import { isCore } from "../../machine/program/core.js";
import type { LintFlags } from "./commands/lint.js";
import { withFactsFlags } from "./facts/flags.js";
import { collect, withDialectFlag } from "./flags.js";

const NOTES = `
It runs only the directives that declare or load something, and lets those write nothing.
It exits with 0 if it finds nothing, 1 if it finds something, and 2 if the program does not load.`;

export function declareLint(reprove: Command, finish: (status: number) => void): void {
  const command = reprove
    .command("lint")
    .description("list likely mistakes in a program")
    .argument("<FILE...>", "Prolog files, loaded in order")
    .option("--host <NAME/ARITY>", "a predicate or source that the application supplies (repeatable)", collectIndicator)
    .option("--json", "print one JSON object per line")
    .addHelpText("after", NOTES);
  withDialectFlag(withFactsFlags(command)).action(async (files: string[], flags: LintFlags) => {
    const { lintFiles } = await import("./commands/lint.js");
    finish(await lintFiles(files, flags));
  });
}

function collectIndicator(text: string, earlier?: readonly string[]): string[] {
  const [, name, arity] = /^(.+)\/(\d{1,4})$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError("Expected a name and an arity, such as log/1.");
  if (isCore(name, Number(arity))) throw new InvalidArgumentError("That is built in, and a host cannot replace it.");
  return collect(text, earlier);
}
