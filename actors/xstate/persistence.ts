// xstate would persist the context as it stands, with the whole program in it. This gives it plain JSON instead.
import type { AnyActorScope, AnyMachineSnapshot, AnyStateMachine } from "xstate";
import { messageOf } from "../../machine/errors.js";
import type { Answer } from "../answer.js";
import type { Change } from "../live/change.js";
import { decodeChange, decodeValues, encodeChange, encodeValues } from "../live/records/encoded-change.js";
import type { EncodedChange, EncodedValues } from "../live/records/encoded-change.js";
import { concluded, type LiveGoalContext, type LiveGoalInput } from "./machine.js";

interface Persisted {
  readonly status: "active" | "done";
  readonly value: string;
  readonly context: {
    /** The goal, or else the inputs that it was to open with. */
    readonly saved?: unknown;
    readonly inputs?: EncodedValues;
    readonly queue: readonly EncodedChange[];
    readonly closing: boolean;
    readonly error?: string;
  };
}

/** For a snapshot that is restored in the process that made it, without JSON in between. */
const origins = new WeakMap<object, LiveGoalInput>();

/** `inputOf` makes the machine's input of the actor's own. `definition` is what a persisted snapshot is restored with. */
export function persistable<Machine extends AnyStateMachine>(
  machine: Machine,
  inputOf: (input: never) => LiveGoalInput,
  definition?: LiveGoalInput,
): Machine {
  return Object.assign(Object.create(machine) as Machine, {
    getInitialSnapshot: (scope: AnyActorScope, input: never) => machine.getInitialSnapshot(scope, inputOf(input)),
    getPersistedSnapshot: persist,
    restoreSnapshot: (persisted: Persisted, scope: AnyActorScope) =>
      restore(machine, persisted, scope, definition ?? origins.get(persisted)),
    provide: (parts: Parameters<AnyStateMachine["provide"]>[0]) =>
      persistable(machine.provide(parts), inputOf, definition),
  });
}

function persist({ status, value, context, error: fault }: AnyMachineSnapshot): Persisted {
  if (context === undefined) throw fault;
  const { program, goal, options, live, queue, closing, error } = context as LiveGoalContext;
  const saved = live?.save() ?? options?.saved;
  const [inputs] = saved === undefined ? unlessIllFormed(() => encodeValues(options?.inputs ?? {})) : [];
  // The change under way may have been committed a moment ago.
  const waiting = queue.filter((change) => !concluded.has(change));
  const persisted: Persisted = {
    status: status === "done" ? status : "active",
    value: value as string,
    context: {
      ...(saved !== undefined && { saved }),
      ...(inputs && { inputs }),
      queue: waiting.flatMap((change: Change) => unlessIllFormed(() => encodeChange(change))),
      closing,
      ...(error !== undefined && { error: messageOf(error) }),
    },
  };
  origins.set(persisted, { program, goal, options });
  return persisted;
}

/** What is left out would only have been an error. */
function unlessIllFormed<T>(encode: () => T): T[] {
  try {
    return [encode()];
  } catch (error) {
    if (error instanceof TypeError) return [];
    throw error;
  }
}

/** An actor that had not finished opens its goal again, from the saved one. */
function restore(
  machine: AnyStateMachine,
  persisted: Persisted,
  scope: AnyActorScope,
  definition: LiveGoalInput | undefined,
): AnyMachineSnapshot {
  if (definition === undefined)
    throw new TypeError("A persisted snapshot holds no program. Restore it with the logic from fromLiveGoal().");
  if (!Array.isArray(persisted?.context?.queue)) throw new TypeError("This is no persisted snapshot of a live goal.");
  const { saved, inputs, queue, closing, error: message } = persisted.context;
  const options = { ...definition.options, saved, ...(inputs && { inputs: decodeValues(inputs) }) };
  const input = { ...definition, options, queue: queue.map(decodeChange), closing };
  if (persisted.status !== "done") return machine.getInitialSnapshot(scope, input);
  const output: { answer?: Answer; error?: unknown } = {
    error: message === undefined ? undefined : new Error(message),
  };
  try {
    if (persisted.value === "closed") output.answer = lastAnswer(input);
  } catch (error) {
    output.error = error;
  }
  const blank = {
    status: "done",
    value: output.answer === undefined ? "failed" : "closed",
    context: {},
    children: {},
    output: undefined,
    error: undefined,
  };
  return Object.assign(machine.restoreSnapshot(blank as never, scope), {
    output,
    context: { ...input, ...output, stale: [] },
  });
}

function lastAnswer({ program, goal, options }: LiveGoalInput): Answer {
  const live = program.open(goal, { ...options, paused: true });
  live.close();
  return live.getSnapshot();
}
