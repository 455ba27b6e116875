import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { declareLint } from "./declare-lint.js";
import { declareOtherCommands, declareRun } from "./declare.js";
import { withGrantFlags, withProofFlags, type GrantFlags, type ProofFlags } from "./flags.js";
import { expectProlog } from "./languages/choose.js";
import { reportFailure } from "./messages.js";
import { Status } from "./status.js";
import { flushOut, writeErr, writeOut } from "./streams.js";

const EPILOGUE = `
Examples:
  reprove examples/first.pl
  reprove run examples/first.pl -g '@p(X), X := 2' --paper --trace
  reprove watch -g '@(Total is 4 * Qty)' --set 'Qty := 2'

Exit status:
  0 an answer, 1 none, 2 an error, 3 a limit was reached; halt(N) exits with N`;

/** Runs the command that the arguments name. */
export async function dispatch(args: readonly string[]): Promise<number> {
  let status: number = Status.yes;
  const reprove = rootCommand().argument("[FILE...]", "Prolog files to load before the first query");
  withGrantFlags(withProofFlags(reprove)).action(async (files: string[], flags: ProofFlags & GrantFlags) => {
    const { toplevel } = await import("./commands/toplevel.js");
    status = await toplevel(files, flags);
  });

  const finish = (outcome: number): number => (status = outcome);
  declareRun(reprove, finish);
  // Declaring the others takes longer than a small proof does.
  if (args[0] !== "run") {
    declareOtherCommands(reprove, finish);
    declareLint(reprove, finish);
  }

  // The toplevel's flags would be lost on a command, and a limit must not be dropped in silence.
  reprove.hook("preSubcommand", (_, command) => {
    if (Object.keys(reprove.opts()).length > 0) reprove.error(`reprove: flags go after the command ${command.name()}`);
  });

  reprove.hook("preAction", (_, command) => {
    // The arguments of `goals` are not all files.
    const readsOthers = ["run", "watch", "ui"].includes(command.name()) || command.parent?.name() === "goals";
    if (!readsOthers) expectProlog(command, command.args);
  });

  try {
    await reprove.parseAsync(args, { from: "user" });
    return status;
  } catch (error) {
    // Commander has already printed its message, or the help that was asked for.
    if (error instanceof CommanderError) return error.exitCode === 0 ? Status.yes : Status.error;
    return reportFailure(error);
  } finally {
    flushOut();
  }
}

/** Commander's own would need the version at every start. */
function printVersion(): never {
  const manifest = readFileSync(new URL("../../../package.json", import.meta.url), "utf8");
  const { version } = JSON.parse(manifest) as { version: string };
  writeOut(`${version}\n`);
  throw new CommanderError(0, "commander.version", version);
}

function rootCommand(): Command {
  return new Command("reprove")
    .description("A Prolog whose proofs repair themselves. With no command, it starts the interactive toplevel.")
    .enablePositionalOptions()
    .helpCommand(true)
    .option("-V, --version", "output the version number")
    .on("option:version", printVersion)
    .addHelpText("afterAll", ({ command }) => (["reprove", "run", "watch"].includes(command.name()) ? EPILOGUE : ""))
    .showHelpAfterError("(add --help for usage)")
    .configureOutput({
      writeOut,
      writeErr,
      outputError: (message, write) => write(message.replace(/^error:/, "reprove:")),
    })
    .exitOverride();
}
