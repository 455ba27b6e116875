// A live goal as a statechart, to be created, spawned or invoked like any xstate actor.
import { assign, enqueueActions, fromCallback, fromPromise, setup, type EventObject } from "xstate";
import type { Answer } from "../answer.js";
import type { LiveOptions, Program } from "../program.js";
import type { Change } from "./change.js";
import { GOAL_STATES, type GoalEvent } from "./goal-chart.js";
import type { LiveGoal } from "./live-goal.js";
import type { Report } from "./report/report.js";
import { combine } from "./work.js";

export interface LiveGoalInput {
  readonly program: Program;
  readonly goal: string;
  readonly options?: LiveOptions;
}

export interface LiveGoalContext extends LiveGoalInput {
  /** For reading, once the goal is open. Changes are sent as events. */
  readonly live: LiveGoal | undefined;
  readonly answer: Answer | undefined;
  /** Of the last change that was accepted or refused. */
  readonly report: Report | undefined;
  /** What the opening or the latest change threw. */
  readonly error: unknown;
  /** The changes that have not finished. While repairing, the first is the one under way. */
  readonly queue: readonly Change[];
  /** `close` has come, and waits for the changes before it. */
  readonly closing: boolean;
}

export type LiveGoalEvent = ({ readonly type: "change" } & Change) | { readonly type: "close" };

export type LiveGoalEmitted =
  | { readonly type: "opened"; readonly answer: Answer }
  | { readonly type: "accepted"; readonly change: Change; readonly report: Report; readonly answer: Answer }
  | { readonly type: "refused"; readonly change: Change; readonly report: Report; readonly answer: Answer }
  | { readonly type: "error"; readonly change: Change | undefined; readonly error: unknown };

type HolderEvent =
  | { readonly type: "holder.opened"; readonly live: LiveGoal }
  | { readonly type: "holder.failed"; readonly error: unknown };

/** Owns the goal. It is an actor because xstate runs no exit actions on `stop()`, but does stop children. */
const holder = fromCallback<EventObject, LiveGoalInput>(({ input: { program, goal, options }, sendBack }) => {
  const stopped = new AbortController();
  const open = async (): Promise<LiveGoal> =>
    program.openAsync(goal, { ...options, ...combine(options ?? {}, { signal: stopped.signal }) });
  let held: LiveGoal | undefined;
  open().then(
    (live) => {
      held = live;
      if (stopped.signal.aborted) live.close();
      else sendBack({ type: "holder.opened", live });
    },
    (error: unknown) => sendBack({ type: "holder.failed", error }),
  );
  return () => {
    // This ends the opening, or the change under way.
    stopped.abort();
    held?.close();
  };
});

const repair = fromPromise<Report, LiveGoalContext>(({ input: { live, queue } }) => live!.changeAsync(queue[0]));

function changeOf(event: { readonly type: "change" } & Change): Change {
  const { type: _type, ...change } = event;
  return change;
}

const ENQUEUE = {
  type: "enqueueChange",
  params: ({ event }: { event: { readonly type: "change" } & Change }) => changeOf(event),
} as const;

/** `close` lets the changes before it finish. Stopping the actor aborts them. */
export const liveGoalLogic = setup({
  types: {
    input: {} as LiveGoalInput,
    context: {} as LiveGoalContext,
    events: {} as LiveGoalEvent | HolderEvent | { readonly type: GoalEvent },
    emitted: {} as LiveGoalEmitted,
    output: {} as Pick<LiveGoalContext, "answer" | "error">,
  },
  actors: { holder, repair },
  actions: {
    proceed: enqueueActions(({ context: { queue, closing }, enqueue }) => {
      if (queue.length > 0) enqueue.raise({ type: "goal.changing" });
      else if (closing) enqueue.raise({ type: "goal.closed" });
    }),
    enqueueChange: assign({ queue: ({ context }, change: Change) => [...context.queue, change] }),
    keepGoal: enqueueActions(({ enqueue }, live: LiveGoal) => {
      const answer = live.getSnapshot();
      enqueue.assign({ live, answer });
      enqueue.emit({ type: "opened", answer });
      enqueue.raise({ type: "goal.opened" });
    }),
    keepReport: enqueueActions(({ context: { live, queue }, enqueue }, report: Report) => {
      const answer = live!.getSnapshot();
      enqueue.assign({ answer, report, error: undefined, queue: queue.slice(1) });
      enqueue.emit({ type: report.status === "refused" ? "refused" : "accepted", change: queue[0], report, answer });
      enqueue.raise({ type: report.status === "refused" ? "goal.refused" : "goal.accepted" });
    }),
    keepError: enqueueActions(({ context: { live, queue }, enqueue }, { error }: { error: unknown }) => {
      const wasRepairing = live !== undefined;
      enqueue.assign({ error, queue: wasRepairing ? queue.slice(1) : queue });
      enqueue.emit({ type: "error", change: wasRepairing ? queue[0] : undefined, error });
      enqueue.raise({ type: wasRepairing ? "goal.threw" : "goal.failed" });
    }),
  },
}).createMachine({
  id: "liveGoal",
  context: ({ input }) => ({
    ...input,
    live: undefined,
    answer: undefined,
    report: undefined,
    error: undefined,
    queue: [],
    closing: false,
  }),
  invoke: { src: "holder", input: ({ context }) => context },
  on: {
    change: { guard: ({ context }) => !context.closing, actions: ENQUEUE },
    close: { actions: assign({ closing: true }) },
  },
  initial: "opening",
  // The chart's own edges are the only ones. What is added here does the work, and raises their events.
  states: {
    ...GOAL_STATES,
    opening: {
      on: {
        ...GOAL_STATES.opening.on,
        "holder.opened": { actions: { type: "keepGoal", params: ({ event }) => event.live } },
        "holder.failed": { actions: { type: "keepError", params: ({ event }) => event } },
      },
    },
    settled: {
      entry: "proceed",
      on: {
        ...GOAL_STATES.settled.on,
        change: { actions: [ENQUEUE, "proceed"] },
        close: { actions: [assign({ closing: true }), "proceed"] },
      },
    },
    repairing: {
      ...GOAL_STATES.repairing,
      invoke: {
        src: "repair",
        input: ({ context }) => context,
        onDone: { actions: { type: "keepReport", params: ({ event }) => event.output } },
        onError: { actions: { type: "keepError", params: ({ event }) => event } },
      },
    },
  },
  output: ({ context: { answer, error } }) => ({ answer, error }),
});
