// A live goal as a statechart, to be created, spawned or invoked like any xstate actor.
import { assign, enqueueActions, fromCallback, fromPromise, setup, type EventObject } from "xstate";
import type { Answer } from "../answer.js";
import type { LiveOptions, Program } from "../program.js";
import type { Change } from "../live/change.js";
import { GOAL_STATES, type GoalEvent } from "../live/goal-chart.js";
import type { LiveGoal } from "../live/live-goal.js";
import type { Report } from "../live/report/report.js";
import type { Stale } from "../live/sources/staleness.js";
import { combine, type Work } from "../live/work.js";
import { SourceError } from "../sources/call.js";
import type { Fields, Values } from "../values.js";

export interface LiveGoalInput {
  readonly program: Program;
  readonly goal: string;
  readonly options?: LiveOptions;
}

export interface LiveGoalContext<Shape extends Fields = Values> extends LiveGoalInput {
  /** For reading, once the goal is open. Changes are sent as events. */
  readonly live: LiveGoal<Shape> | undefined;
  readonly answer: Answer<Shape> | undefined;
  /** Of the last change that was accepted or refused. */
  readonly report: Report | undefined;
  /** What the opening or the latest change threw. The error of a source goes when no call is stale any more. */
  readonly error: unknown;
  readonly stale: readonly Stale[];
  /** The changes that have not finished. While repairing, the first is the one under way. */
  readonly queue: readonly Change<Shape>[];
  /** `close` has come, and waits for the changes before it. */
  readonly closing: boolean;
}

export type LiveGoalEvent<Shape extends Fields = Values> =
  ({ readonly type: "change" } & Change<Shape>) | { readonly type: "close" };

export type LiveGoalEmitted<Shape extends Fields = Values> =
  | { readonly type: "opened"; readonly answer: Answer<Shape> }
  | {
      readonly type: "accepted";
      readonly change: Change<Shape>;
      readonly report: Report;
      readonly answer: Answer<Shape>;
    }
  | {
      readonly type: "refused";
      readonly change: Change<Shape>;
      readonly report: Report;
      readonly answer: Answer<Shape>;
    }
  /** The answer has changed with no event of the actor's: by a source's value, or by a call on `live`. */
  | { readonly type: "updated"; readonly report: Report; readonly answer: Answer<Shape> }
  | { readonly type: "error"; readonly change: Change<Shape> | undefined; readonly error: unknown };

type HolderEvent =
  | { readonly type: "holder.opened"; readonly live: LiveGoal }
  | { readonly type: "holder.failed"; readonly error: unknown }
  | { readonly type: "holder.updated"; readonly report: Report }
  | { readonly type: "holder.stale"; readonly stale: readonly Stale[] };

/** The changes of events that have been accepted or refused, and their reports. The machine hears of that a moment later. */
export const concluded = new WeakSet<Change | Report>();

/** Owns the goal. It is an actor because xstate runs no exit actions on `stop()`, but does stop children. */
const holder = fromCallback<EventObject, LiveGoalInput>(({ input: { program, goal, options }, sendBack }) => {
  const stopped = new AbortController();
  const open = async (): Promise<LiveGoal> =>
    program.openAsync(goal, { ...options, ...combine(options ?? {}, { signal: stopped.signal }) });
  let held: LiveGoal | undefined;
  open().then(
    (live) => {
      held = live;
      if (stopped.signal.aborted) return live.close();
      live.subscribe({
        next: (report) => concluded.has(report) || sendBack({ type: "holder.updated", report }),
        complete: () => stopped.signal.aborted || sendBack({ type: "close" }),
      });
      live.dispatcher.staleSubscribers.add((stale) => sendBack({ type: "holder.stale", stale }), false);
      sendBack({ type: "holder.opened", live });
    },
    (error: unknown) => sendBack({ type: "holder.failed", error }),
  );
  return () => {
    // This ends the opening, or the change under way.
    stopped.abort();
    held?.close();
  };
});

const repair = fromPromise<Report, LiveGoalContext>(async ({ input: { live, queue } }) => {
  const job = live!.jobOf(queue[0]);
  return live!.dispatcher.whenFree(function* (limits): Work<Report> {
    const report = yield* job(limits);
    concluded.add(queue[0]).add(report);
    return report;
  }, {});
});

function changeOf(event: { readonly type: "change" } & Change): Change {
  const { type: _type, ...change } = event;
  return change;
}

const ENQUEUE = {
  type: "enqueueChange",
  params: ({ event }: { event: { readonly type: "change" } & Change }) => changeOf(event),
} as const;

export const goalMachine = setup({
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
    keepUpdate: enqueueActions(({ context: { live }, enqueue }, report: Report) => {
      const answer = live!.getSnapshot();
      enqueue.assign({ answer, report });
      enqueue.emit({ type: "updated", report, answer });
    }),
    keepStale: assign(({ context: { error } }, stale: readonly Stale[]) => ({
      stale,
      error: stale.length === 0 && error instanceof SourceError ? undefined : error,
    })),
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
    live: undefined,
    answer: undefined,
    report: undefined,
    error: undefined,
    stale: [],
    queue: [],
    closing: false,
    // A restored actor's has the last two as well.
    ...input,
  }),
  invoke: { src: "holder", input: ({ context }) => context },
  on: {
    change: { guard: ({ context }) => !context.closing, actions: ENQUEUE },
    close: { actions: assign({ closing: true }) },
    "holder.updated": { actions: { type: "keepUpdate", params: ({ event }) => event.report } },
    "holder.stale": { actions: { type: "keepStale", params: ({ event }) => event.stale } },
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
