// Finds the stream that an argument names, or raises ISO's error.
import { test, type Builtins } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import { InputStream } from "../../streams/input-stream.js";
import { OutputStream } from "../../streams/output-stream.js";
import { STREAM, type Stream } from "../../streams/stream.js";
import { expectBound } from "../../terms/expect.js";
import { domainError, existenceError, permissionError } from "../../terms/raised.js";
import { deref, isStruct, type Term } from "../../terms/term.js";

export type Content = "text" | "binary";

/** The id in a stream term, be that stream open or not. */
export function streamId(term: Term): number | undefined {
  const id = isStruct(term, STREAM, 1) ? deref(term.first) : undefined;
  return typeof id === "number" ? id : undefined;
}

export function expectStream(engine: Engine, argument: Term): Stream {
  const term = expectBound(argument);
  const key = typeof term === "string" ? term : streamId(term);
  if (key === undefined) throw domainError("stream_or_alias", term);
  const stream = engine.world.streams.find(key) ?? currentNamed(engine, key);
  if (stream === undefined) throw existenceError("stream", term);
  return stream;
}

/** SWI-Prolog has aliases for the current streams. */
function currentNamed({ world }: Engine, key: Term): Stream | undefined {
  if (world.dialect !== "swi") return undefined;
  return key === "current_input" ? world.streams.input : key === "current_output" ? world.streams.output : undefined;
}

export function expectInput(engine: Engine, term: Term): InputStream {
  const stream = term === "user" ? engine.world.streams.userInput : expectStream(engine, term);
  if (!(stream instanceof InputStream)) throw permissionError("input", "stream", term);
  return stream;
}

export function expectOutput(engine: Engine, term: Term): OutputStream {
  const stream = term === "user" ? engine.world.streams.userOutput : expectStream(engine, term);
  if (!(stream instanceof OutputStream)) throw permissionError("output", "stream", term);
  return stream;
}

/** The stream to read from now. With no term, that is the current input. */
export function readable(engine: Engine, term: Term | undefined, content: Content): InputStream {
  const stream = term === undefined ? engine.world.streams.input : expectInput(engine, term);
  checkContent(stream, content, "input", term);
  if (!stream.isPastEnd) return stream;
  const { eofAction } = stream.settings;
  if (eofAction === "error") throw permissionError("input", "past_end_of_stream", term ?? stream.term);
  if (eofAction === "reset") stream.reset();
  return stream;
}

/** The stream to write to now. With no term, that is the current output. */
export function writable(engine: Engine, term: Term | undefined, content: Content): OutputStream {
  const stream = term === undefined ? engine.world.streams.output : expectOutput(engine, term);
  checkContent(stream, content, "output", term);
  return stream;
}

function checkContent(stream: Stream, content: Content, direction: string, term: Term | undefined): void {
  if (stream.binary === (content === "binary")) return;
  throw permissionError(direction, stream.binary ? "binary_stream" : "text_stream", term ?? stream.term);
}

/** Defines `name/arity`, for which `run` gets no stream, and its twin that takes a stream first. */
export function withOptionalStream(
  name: string,
  arity: number,
  run: (engine: Engine, stream: Term | undefined, ...args: Term[]) => boolean,
): Builtins {
  return {
    [`${name}/${arity}`]: test((engine, ...args) => run(engine, undefined, ...args)),
    [`${name}/${arity + 1}`]: test(run),
  };
}

/** As `withOptionalStream`, for a predicate that only writes a text. */
export function printing(name: string, arity: number, textOf: (engine: Engine, ...args: Term[]) => string): Builtins {
  return withOptionalStream(name, arity, (engine, stream, ...args) => {
    writable(engine, stream, "text").write(textOf(engine, ...args));
    return true;
  });
}
