import { Option, type Command } from "commander";
import { withClusterFlags, type ClusterFlags } from "./cluster-flags.js";
import type { ReplaceFlags } from "./commands/goals.js";
import type { ServeFlags } from "./commands/serve.js";
import { parseCount, parseSeconds, withDialectFlag } from "./flags.js";
import { expectProlog } from "./languages/choose.js";

/** A goal's program and facts are in the cluster's log, so that every worker has the same. */
function withoutFacts(command: Command): Command {
  const remedy = "a client gives a goal its facts, with readFacts() from reprove/node and a change's assert";
  return command
    .addOption(new Option("--facts <NAME=FILE>").hideHelp())
    .on("option:facts", () => command.error(`error: --facts does not apply to a cluster; ${remedy}`));
}

export function declareClusterCommands(reprove: Command, finish: (status: number) => void): void {
  const serveCommand = reprove
    .command("serve")
    .description("host live goals, as one worker of a cluster on NATS JetStream")
    .option(
      "--replicas <N>",
      "copies of the log; a stream with fewer is refused (default for a new one: 3)",
      parseCount,
    )
    .option("--max-warm <N>", "keep at most N goals in memory (default: 1000)", parseCount)
    .option("--max-steps <N>", "give up a change after N steps (default: 10000000)", parseCount)
    .option("--timeout <SECONDS>", "give up a change after this long (default: 2)", parseSeconds)
    .option("--max-memory <MB>", "give up a change once the heap has grown by this much (default: 256)", parseCount)
    .option("--load-timeout <SECONDS>", "give up a program's directives after this long (default: 0.25)", parseSeconds);
  withClusterFlags(withoutFacts(serveCommand)).action(async (flags: ServeFlags) => {
    const { serve } = await import("./commands/serve.js");
    finish(await serve(flags));
  });

  const goals = reprove.command("goals").description("list or delete the goals of a cluster, or replace a program");

  const listCommand = goals.command("list").description("print the name of each goal");
  withClusterFlags(listCommand).action(async (flags: ClusterFlags) => {
    const { listGoals } = await import("./commands/goals.js");
    finish(await listGoals(flags));
  });

  const deleteCommand = goals
    .command("delete")
    .description("remove a goal and its log for good")
    .argument("<NAME>", "the goal's name");
  withClusterFlags(deleteCommand).action(async (name: string, flags: ClusterFlags) => {
    const { deleteGoal } = await import("./commands/goals.js");
    finish(await deleteGoal(name, flags));
  });

  const replaceCommand = goals
    .command("replace")
    .description("give a goal a new program, keeping its inputs and facts")
    .argument("<NAME>", "the goal's name")
    .argument("<FILE>", "a Prolog file")
    .option("-g, --goal <GOAL>", "the goal to prove from now on (default: the same)");
  withDialectFlag(replaceCommand);
  withClusterFlags(withoutFacts(replaceCommand)).action(async (name: string, file: string, flags: ReplaceFlags) => {
    expectProlog(replaceCommand, [file]);
    const { replaceProgram } = await import("./commands/goals.js");
    finish(await replaceProgram(name, file, flags));
  });
}
