import { Option, type Command } from "commander";
import type { CheckFlags } from "./commands/check.js";
import type { ExploreFlags } from "./commands/explore.js";
import type { RunFlags } from "./commands/run.js";
import type { UiFlags } from "./commands/ui.js";
import type { VerifyFlags } from "./commands/verify.js";
import { declareClusterCommands } from "./declare-cluster.js";
import { withFactsFlags } from "./facts/flags.js";
import {
  collect,
  parseCount,
  parsePath,
  parseSeconds,
  upTo,
  withCommonFlags,
  withDialectFlag,
  withGrantFlags,
  type WatchFlags,
} from "./flags.js";
import { chooseLanguage } from "./languages/choose.js";

const CHANGES = `
Changes, one to a line; commas join the parts of one transaction:
  Qty := 3
  unset(Celsius), Fahrenheit := 212
  retract(price(tea, _)), assert(price(tea, 3))
  replace(price(tea, _), price(tea, 4))
  refresh(file_text('note.txt', _))
Questions, which alter nothing:
  preview(Qty := 3)         what the change would do
  allowed(Qty, [0, 1, 2])   the values that would be accepted
  explain(Qty := 0)         the inputs that conflict, with none to spare
With --store, a line backup('folder') writes a copy of the store.`;

const CHECK_NOTES = `
--paper keeps to the paper's laws. --max-steps is for each case, and --timeout for the whole check.
It exits with 0 if the laws hold, 1 if one is violated, and 3 if time ran out or too little was conclusive.`;

function firstInput(): Option {
  return new Option("--set <INPUT>", "give a first input, such as 'X := 1' (repeatable)").argParser(collect);
}

export function declareRun(reprove: Command, finish: (status: number) => void): void {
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
    finish(await language.run(files, flags));
  });
}

/** Each command's code is imported only when it is chosen. */
export function declareOtherCommands(reprove: Command, finish: (status: number) => void): void {
  const verifyCommand = reprove
    .command("verify")
    .description("check a certificate against a program")
    .argument("<PROOF>", "a certificate from run --proof")
    .argument("[FILE...]", "Prolog files, loaded in order")
    .option("--tree", "print the proof tree too");
  withCommonFlags(verifyCommand).action(async (proof: string, files: string[], flags: VerifyFlags) => {
    const { verify } = await import("./commands/verify.js");
    finish(await verify(proof, files, flags));
  });

  const watchCommand = reprove
    .command("watch")
    .description("keep a goal alive, and read changes to it from standard input")
    .argument("[FILE...]", "Prolog files, loaded in order")
    .option("-g, --goal <GOAL>", "the goal to keep alive; with --view, .dl or .lps files it is optional")
    .option("--view <GOAL>", "print all the answers of this goal as they come and go (repeatable)", collect)
    .addOption(firstInput())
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
    finish(await language.watch(files, flags));
  });

  const exploreCommand = reprove
    .command("explore")
    .description("walk every choice of the paper's machine, and check its invariants")
    .argument("[FILE...]", "Prolog files, loaded in order")
    .requiredOption("-g, --goal <GOAL>", "the goal to explore")
    .addOption(new Option("--dot", "print the graph of states for Graphviz").conflicts("json"))
    .addOption(new Option("--informed", "use the informed strategy, in place of the paper's").conflicts("paper"))
    .option("--max-states <N>", "give up after N states (default: 100000)", parseCount);
  withCommonFlags(exploreCommand).action(async (files: string[], flags: ExploreFlags) => {
    const { explore } = await import("./commands/explore.js");
    finish(await explore(files, flags));
  });

  const uiCommand = reprove
    .command("ui")
    .description("serve the visual debugger on 127.0.0.1")
    .argument("[FILE...]", "Prolog or .lps files, joined in order in the editor")
    .option("-g, --goal <GOAL>", "the goal to open")
    .addOption(firstInput())
    .option("--paper", "use the paper's strategy")
    .option("--port <N>", "listen on this port (default: a free one)", upTo(65535, "a port,"));
  withDialectFlag(withFactsFlags(uiCommand)).action(async (files: string[], flags: UiFlags) => {
    const { ui } = await import("./commands/ui.js");
    finish(await ui(files, flags));
  });

  declareClusterCommands(reprove, finish);

  const checkCommand = reprove
    .command("check")
    .description("test the laws on random programs, or on the one given")
    .argument("[FILE...]", "Prolog files, loaded in order")
    .option("-g, --goal <GOAL>", "the goal to check under random changes")
    .addOption(firstInput())
    .option("--seed <N>", "replay the cases of this seed (default: a random one)", upTo(2 ** 32 - 1, "a whole number"))
    .option("--runs <N>", "try N cases in all, shared among the laws (default: 1000)", parseCount)
    .option("--law <NAME>", "test only this law (repeatable)", collect)
    .option("--variant <NAME>", "test a broken variant of the machine")
    .option("--list", "list the laws and the variants")
    .addHelpText("after", CHECK_NOTES);
  withCommonFlags(checkCommand).action(async (files: string[], flags: CheckFlags) => {
    const { check } = await import("./commands/check.js");
    finish(await check(files, flags));
  });
}
