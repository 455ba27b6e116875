import { readFileSync } from "node:fs";
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import type { ExploreFlags } from "./commands/explore.js";
import { registerCheck } from "./check/register.js";
import type { RunFlags } from "./commands/run.js";
import type { ServeFlags } from "./commands/serve.js";
import type { UiFlags } from "./commands/ui.js";
import type { VerifyFlags } from "./commands/verify.js";
import type { WatchFlags } from "./commands/watch.js";
import {
  collect,
  parseCount,
  parsePath,
  parseSeconds,
  withCommonFlags,
  withGrantFlags,
  withProofFlags,
  type GrantFlags,
  type ProofFlags,
} from "./flags.js";
import { chooseLanguage, expectProlog } from "./languages/choose.js";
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

const CHANGES = `
Changes, one to a line; commas join the parts of one transaction:
  Qty := 3
  unset(Celsius), Fahrenheit := 212
  retract(price(tea, _)), assert(price(tea, 3))
  refresh(file_text('note.txt', _))`;

/** Runs the command that the arguments name. Each command's code is imported only when it is chosen. */
export async function dispatch(args: readonly string[]): Promise<number> {
  let status: number = Status.yes;
  const reprove = rootCommand().argument("[FILE...]", "Prolog files to load before the first query");
  withGrantFlags(withProofFlags(reprove)).action(async (files: string[], flags: ProofFlags & GrantFlags) => {
    const { toplevel } = await import("./commands/toplevel.js");
    status = await toplevel(files, flags);
  });

  const runCommand = reprove
    .command("run")
    .description("prove a goal and print its first answer")
    .argument("[FILE...]", "Prolog files, loaded in order")
    .option("-g, --goal <GOAL>", "the goal to prove; .dl and .lps files need none")
    .addOption(new Option("--all", "print every answer").conflicts("answers"))
    .option("-n, --answers <N>", "print at most N answers", parseCount)
    .addOption(
      new Option("--proof <OUT>", "write the answer's certificate; as text if OUT ends in .txt").conflicts([
        "all",
        "answers",
      ]),
    )
    .option("--trace", "print each transition of the machine");
  withGrantFlags(withCommonFlags(runCommand)).action(async (files: string[], flags: RunFlags) => {
    const language = await (chooseLanguage(runCommand, files) ?? import("./commands/run.js"));
    status = await language.run(files, flags);
  });

  const verifyCommand = reprove
    .command("verify")
    .description("check a certificate against a program")
    .argument("<PROOF>", "a certificate from run --proof")
    .argument("[FILE...]", "Prolog files, loaded in order")
    .option("--tree", "print the proof tree too");
  withCommonFlags(verifyCommand).action(async (proof: string, files: string[], flags: VerifyFlags) => {
    const { verify } = await import("./commands/verify.js");
    status = verify(proof, files, flags);
  });

  const watchCommand = reprove
    .command("watch")
    .description("keep a goal alive, and read changes to it from standard input")
    .argument("[FILE...]", "Prolog files, loaded in order")
    .option("-g, --goal <GOAL>", "the goal to keep alive; .dl and .lps files need none")
    .option("--set <INPUT>", "give a first input, such as 'X := 1' (repeatable)", collect)
    .option("--every <SECONDS>", "poll the goal's sources this often", parseSeconds)
    .option("--store <DIR>", "keep the goal in this folder, and restore it from there", parsePath)
    .addOption(
      new Option("--proof <OUT>", "write the last answer's certificate when the input ends").conflicts("store"),
    )
    .option("--adopt", "take over a store whose program or goal has changed")
    .option("--why", "say why each actor was re-proved")
    .option("--trace", "print each transition of the machine")
    .addHelpText("after", CHANGES);
  withGrantFlags(withCommonFlags(watchCommand)).action(async (files: string[], flags: WatchFlags) => {
    const language = await (chooseLanguage(watchCommand, files) ?? import("./commands/watch.js"));
    status = await language.watch(files, flags);
  });

  const exploreCommand = reprove
    .command("explore")
    .description("walk every choice of the paper's machine, and check its invariants")
    .argument("[FILE...]", "Prolog files, loaded in order")
    .requiredOption("-g, --goal <GOAL>", "the goal to explore")
    .addOption(new Option("--dot", "print the graph of states for Graphviz").conflicts("json"))
    .option("--max-states <N>", "give up after N states (default: 100000)", parseCount);
  withCommonFlags(exploreCommand).action(async (files: string[], flags: ExploreFlags) => {
    const { explore } = await import("./commands/explore.js");
    status = explore(files, flags);
  });

  reprove
    .command("ui")
    .description("serve the visual debugger on 127.0.0.1")
    .argument("[FILE...]", "Prolog or .lps files, joined in order in the editor")
    .option("-g, --goal <GOAL>", "the goal to open")
    .option("--set <INPUT>", "give a first input, such as 'X := 1' (repeatable)", collect)
    .option("--paper", "use the paper's strategy")
    .option("--port <N>", "listen on this port (default: a free one)", parsePort)
    .action(async (files: string[], flags: UiFlags) => {
      const { ui } = await import("./commands/ui.js");
      status = await ui(files, flags);
    });

  reprove
    .command("serve")
    .description("host live goals, as one worker of a cluster on NATS JetStream")
    .option("--server <URL>", "a NATS server; tls:// requires TLS (repeatable; default: $NATS_URL)", collect)
    .option("--namespace <NAME>", "the stream's name, and the prefix of its subjects (default: reprove)")
    .option("--replicas <N>", "copies of the log, if the stream is new (default: 3)", parseCount)
    .option("--max-warm <N>", "keep at most N goals in memory (default: 1000)", parseCount)
    .option("--max-steps <N>", "give up a change after N steps (default: 10000000)", parseCount)
    .option("--timeout <SECONDS>", "give up a change after this long (default: 2)", parseSeconds)
    .option("--max-memory <MB>", "give up a change once the heap has grown by this much (default: 256)", parseCount)
    .option("--load-timeout <SECONDS>", "give up a program's directives after this long (default: 0.25)", parseSeconds)
    .option("--creds <FILE>", "a NATS credentials file")
    .option("--nkey <FILE>", "a file that holds an nkey's seed")
    .option("--tls-ca <FILE>", "require TLS, and trust this authority")
    .option("--tls-cert <FILE>", "the worker's certificate")
    .option("--tls-key <FILE>", "the key of that certificate")
    .option("--json", "print one JSON object per line")
    .addHelpText("after", "\nOther credentials come from NATS_TOKEN, or from NATS_USER and NATS_PASSWORD.")
    .action(async (flags: ServeFlags) => {
      const { serve } = await import("./commands/serve.js");
      status = await serve(flags);
    });

  registerCheck(reprove, (outcome) => (status = outcome));

  // The toplevel's flags would be lost on a command, and a limit must not be dropped in silence.
  reprove.hook("preSubcommand", (_, command) => {
    if (Object.keys(reprove.opts()).length > 0) reprove.error(`reprove: flags go after the command ${command.name()}`);
  });

  reprove.hook("preAction", (_, command) => {
    if (!["run", "watch", "ui"].includes(command.name())) expectProlog(command, command.args);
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

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError("Expected a port, from 0 to 65535.");
}

function rootCommand(): Command {
  const manifest = readFileSync(new URL("../../../package.json", import.meta.url), "utf8");
  const { version } = JSON.parse(manifest) as { version: string };
  return new Command("reprove")
    .description("A Prolog whose proofs repair themselves. With no command, it starts the interactive toplevel.")
    .enablePositionalOptions()
    .helpCommand(true)
    .version(version)
    .addHelpText("afterAll", ({ command }) => (["reprove", "run", "watch"].includes(command.name()) ? EPILOGUE : ""))
    .showHelpAfterError("(add --help for usage)")
    .configureOutput({
      writeOut,
      writeErr,
      outputError: (message, write) => write(message.replace(/^error:/, "reprove:")),
    })
    .exitOverride();
}
