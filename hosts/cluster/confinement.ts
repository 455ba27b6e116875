// How a client's program is run: with no files, sources or output, and under limits.
import { NoAnswerError } from "../../actors/live/report/refusal.js";
import { load, type LoadOptions, type Program } from "../../index.js";
import type { Signal } from "../../machine/budget.js";
import { HaltError, LimitError, messageOf } from "../../machine/errors.js";
import { libraries } from "../../machine/extensions/libraries/all.js";
import { PrologError } from "../../machine/terms/prolog-error.js";
import { StoreError } from "../../actors/live/records/errors.js";
import { imageOf, programFrom, type Image } from "../durable/image.js";
import { ClusterError } from "./errors.js";
import type { WorkerSettings } from "./options.js";
import type { Failure } from "./protocol.js";

const LONGEST_MESSAGE = 2000;

/** Runs the directives, and gives what they left behind. */
export function loadImage(text: string, settings: WorkerSettings, timeout: number): Image {
  // A time limit applies to each directive. This signal bounds them all together.
  const deadline = processorTime() + timeout;
  const signal: Signal = {
    get aborted(): boolean {
      return processorTime() > deadline;
    },
    reason: new LimitError("time", `The program did not load within ${timeout / 1000} s.`),
    addEventListener(): void {},
    removeEventListener(): void {},
  };
  return imageOf(load(text, { ...confined(settings), signal }));
}

export function confinedProgram(image: Image, settings: WorkerSettings): Program {
  return programFrom(image, confined(settings));
}

function confined({ maxSteps, maxMemory }: WorkerSettings): LoadOptions {
  const discard = (): void => {};
  return { libraries, maxSteps, maxMemory, output: discard, errorOutput: discard, onWarning: discard };
}

/** In milliseconds. By the wall clock, a busy machine would turn sound programs away. */
function processorTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

export function failureOf(error: unknown): Failure {
  return { reason: reasonOf(error), message: messageOf(error).slice(0, LONGEST_MESSAGE) };
}

function reasonOf(error: unknown): Failure["reason"] {
  if (error instanceof ClusterError) return error.reason;
  if (error instanceof LimitError) return "limit";
  if (error instanceof NoAnswerError) return "no-answer";
  if (error instanceof PrologError || error instanceof HaltError) return "program";
  if (error instanceof StoreError)
    return error.reason === "version" || error.reason === "changed" ? error.reason : "damaged";
  return "invalid";
}
