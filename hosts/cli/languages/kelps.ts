import { isatty } from "node:tty";
import { loadKelps, type KelpsProgram } from "../../../languages/kelps/index.js";
import { LimitError } from "../../../machine/errors.js";
import { readSource } from "../../node/files.js";
import { tablesOf } from "../facts/tables.js";
import type { CommonFlags, GrantFlags } from "../flags.js";
import { StandardInput } from "../input.js";
import { reachOf } from "../load.js";
import { loadOptions, queryOptions } from "../options.js";
import { Status } from "../status.js";
import { flushOut } from "../streams.js";
import { withoutComments } from "../watch/lines.js";
import { isExpected } from "../watch/loop.js";
import { pipedLines } from "../watch/piped-lines.js";
import { typedLines, withQuietCycles } from "./kelps/lines.js";
import { HumanTimeline, JsonTimeline, type Timeline } from "./kelps/timeline.js";

export interface KelpsFlags extends CommonFlags, GrantFlags {
  readonly goal?: string;
}

/** `reprove run FILE.lps`: prints the timeline up to `maxTime`. The status is "no" if a goal was lost. */
export async function run(files: readonly string[], flags: KelpsFlags): Promise<Status> {
  return withProgram(files, flags, new StandardInput(), async (program, timeline) => {
    const execution = await program.startAsync();
    let lost = false;
    timeline.cycle(execution.current);
    while (execution.time < program.maxTime && !execution.terminated) {
      const cycle = await execution.stepAsync();
      timeline.cycle(cycle);
      lost ||= cycle.failed.length > 0;
    }
    timeline.pending(execution.goals);
    return lost ? Status.no : Status.yes;
  });
}

/** `reprove watch FILE.lps`: runs a cycle for each line of events, and answers it before it reads the next. */
export async function watch(files: readonly string[], flags: KelpsFlags): Promise<Status> {
  return withProgram(files, flags, undefined, async (program, timeline) => {
    const execution = await program.startAsync();
    timeline.cycle(execution.current);
    flushOut();
    const lines = isatty(0) && isatty(1) && !flags.json ? typedLines(program.events) : pipedLines(process.stdin);
    for await (const { text, origin } of withoutComments(withQuietCycles(lines))) {
      try {
        timeline.cycle(await execution.stepAsync(text, { origin }));
      } catch (error) {
        if (!isExpected(error)) throw error;
        timeline.failed(error, origin);
      }
      flushOut();
      if (execution.terminated) break;
    }
    process.stdin.destroy();
    timeline.pending(execution.goals);
    return Status.yes;
  });
}

async function withProgram(
  files: readonly string[],
  flags: KelpsFlags,
  input: StandardInput | undefined,
  work: (program: KelpsProgram, timeline: Timeline) => Promise<Status>,
): Promise<Status> {
  const timeline = flags.json ? new JsonTimeline(false) : new HumanTimeline(false);
  const reach = await reachOf(files, flags);
  try {
    if (flags.goal !== undefined) throw new TypeError("An .lps program runs by its rules, so it takes no -g.");
    const options = {
      ...loadOptions(queryOptions(flags), timeline, input),
      factTables: await tablesOf(flags),
      files: reach.files,
      sources: reach.sources,
    };
    return await work(loadKelps(files.map(readSource), options), timeline);
  } catch (error) {
    if (!isExpected(error)) throw error;
    timeline.failed(error);
    return error instanceof LimitError ? Status.limit : Status.error;
  } finally {
    reach.close();
  }
}
