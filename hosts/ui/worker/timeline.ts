import { loadKelps, type Cycle, type Failure } from "../../../languages/kelps/index.js";
import { libraries } from "../../../machine/extensions/libraries/all.js";
import type { Outcome, Setup } from "../protocol.js";
import type { Listener } from "./listener.js";

const MOST_CYCLES = 2000;

/** Runs an .lps program. The cycles before an error are still shown. */
export function runTimeline(setup: Setup, listener: Listener): Outcome {
  const timeline: Cycle[] = [];
  let pending: Failure[] = [];
  const outcome = listener.outcomeOf(() => {
    const program = loadKelps(setup.program, { ...listener.host, libraries });
    const execution = program.start();
    try {
      timeline.push({ ...execution.current });
      while (execution.time < program.maxTime && !execution.terminated) {
        if (timeline.length === MOST_CYCLES)
          return { status: "limit", message: `Only the first ${MOST_CYCLES} cycles are shown.` };
        timeline.push({ ...execution.step() });
      }
      return { status: "opened" };
    } finally {
      pending = execution.goals;
    }
  });
  return { ...outcome, timeline, pending };
}
