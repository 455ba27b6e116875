// Takes a fresh live goal through one history of changes.
import { toTransaction } from "../../actors/live/change.js";
import { type Change, LimitError, type LiveGoal, NoAnswerError } from "../../index.js";
import { messageOf } from "../../machine/errors.js";
import type { InvariantPlan } from "./options.js";

export interface Breach {
  /** Up to the one that broke the invariant, or threw. */
  readonly changes: readonly Change[];
  readonly message: string;
  readonly error?: unknown;
}

/** What became of the changes. */
export class Outcomes {
  accepted = 0;
  refused = 0;
  limited = 0;
  /** Whether any altered the answer, or had an actor proved. */
  anyEffect = false;
  /** Why the first that was not accepted was not. */
  reason: string | undefined = undefined;
  /** Why the goal did not open, the last time that it did not. */
  unopened: string | undefined = undefined;
}

export async function play(
  plan: InvariantPlan,
  history: readonly Change[],
  outcomes = new Outcomes(),
): Promise<Breach | undefined> {
  const { program, goal, inputs, strategy, maxSteps, timeout, maxMemory, signal } = plan;
  let live: LiveGoal;
  try {
    // A retry on a timer would be a change that is in no history.
    live = await program.openAsync(goal, { inputs, strategy, maxSteps, timeout, maxMemory, signal, retry: false });
  } catch (error) {
    if (!(error instanceof NoAnswerError || error instanceof LimitError)) return thrown("Opening the goal", [], error);
    outcomes.unopened = error.message;
    return undefined;
  }
  try {
    let breach = await judge(plan, live, []);
    for (let made = 1; made <= history.length && breach === undefined; made++) {
      const changes = history.slice(0, made);
      breach = (await applyLast(live, changes, outcomes)) ?? (await judge(plan, live, changes));
    }
    return breach;
  } finally {
    live.close();
  }
}

async function applyLast(live: LiveGoal, changes: readonly Change[], outcomes: Outcomes): Promise<Breach | undefined> {
  // A malformed change is the caller's error, and must not pass for a broken invariant.
  toTransaction(changes.at(-1)!, live.repairer.machine.goal, live.repairer.runtime.world);
  try {
    const { refusal, changed, proved } = await live.changeAsync(changes.at(-1)!);
    outcomes.anyEffect ||= changed.length + proved.length > 0;
    outcomes[refusal === undefined ? "accepted" : "refused"]++;
    outcomes.reason ??= refusal?.message;
  } catch (error) {
    if (!(error instanceof LimitError)) return thrown(`Change ${changes.length}`, changes, error);
    outcomes.limited++;
    outcomes.reason ??= error.message;
  }
  return undefined;
}

async function judge(
  { holds }: InvariantPlan,
  live: LiveGoal,
  changes: readonly Change[],
): Promise<Breach | undefined> {
  const when = changes.length === 0 ? "on opening" : `after change ${changes.length}`;
  try {
    const verdict = await holds(live);
    if (verdict === undefined || verdict) return undefined;
  } catch (error) {
    return thrown(`The invariant, ${when},`, changes, error);
  }
  return { changes, message: `The invariant is broken ${when}, where the answer is ${live.getSnapshot().toString()}` };
}

function thrown(who: string, changes: readonly Change[], error: unknown): Breach {
  return { changes, message: `${who} threw: ${messageOf(error)}`, error };
}
