// Opening, choosing and closing streams.
import { test, type Builtins } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import type { FileSettings } from "../../streams/files.js";
import type { Mode, Stream } from "../../streams/stream.js";
import { expectAtom, expectBound } from "../../terms/expect.js";
import { Raised, domainError, isoError, permissionError } from "../../terms/raised.js";
import { CONS, NIL, Var, isStruct, struct, type Atom, type Term } from "../../terms/term.js";
import { textOf } from "../text/text-of.js";
import { expectOptions, type Option } from "./options.js";
import { expectInput, expectOutput, expectStream, streamId, withOptionalStream } from "./stream-arguments.js";

function expectPath(argument: Term): Atom {
  const source = expectBound(argument);
  const path = isStruct(source, CONS, 2) ? textOf(source) : source;
  if (typeof path !== "string") throw domainError("source_sink", source);
  return path;
}

function expectMode(argument: Term): Mode {
  const mode = expectAtom(argument);
  if (mode !== "read" && mode !== "write" && mode !== "append") throw domainError("io_mode", mode);
  return mode;
}

function settingOf(option: Option): Partial<FileSettings> {
  switch (option.name) {
    case "type":
      return { binary: option.oneOf("text", "binary") === "binary" };
    case "eof_action":
      return { eofAction: option.oneOf("error", "eof_code", "reset") };
    case "reposition":
      return { reposition: option.boolean() };
    case "encoding": {
      const encoding = option.oneOf("utf8", "UTF-8", "text", "ascii", "octet", "iso_latin_1");
      return { bytewise: encoding === "octet" || encoding === "iso_latin_1" };
    }
    default:
      throw option.invalid();
  }
}

function open(engine: Engine, source: Term, mode: Term, result: Term, options: Term = NIL): boolean {
  const { streams } = engine.world;
  const path = expectPath(source);
  const canMove = mode === "read" || (mode === "write" && engine.world.dialect === "iso");
  let settings: FileSettings = { mode: expectMode(mode), eofAction: "error", reposition: canMove };
  const aliases: Atom[] = [];
  for (const option of expectOptions(options, "stream_option")) {
    if (option.name === "alias") aliases.push(option.atom());
    else settings = { ...settings, ...settingOf(option) };
  }
  if (!(result instanceof Var)) throw isoError(struct("uninstantiation_error", [result]));
  const taken = aliases.find((alias) => streams.find(alias) !== undefined);
  if (taken !== undefined) throw permissionError("open", "source_sink", struct("alias", [taken]));
  if (settings.reposition && !canMove) throw permissionError("open", "source_sink", struct("reposition", ["true"]));
  return engine.unify(result, streams.open(path, settings, aliases).term);
}

function close(engine: Engine, stream: Term, options: Term = NIL): boolean {
  let force = false;
  for (const option of expectOptions(options, "close_option")) {
    if (option.name !== "force") throw option.invalid();
    force = option.boolean();
  }
  const closing = expectStream(engine, stream);
  try {
    engine.world.streams.close(closing);
  } catch (error) {
    if (!force || !(error instanceof Raised)) throw error;
  }
  return true;
}

function isCurrent(engine: Engine, term: Term, current: Stream): boolean {
  if (typeof term === "string" && engine.world.streams.find(term)) return engine.world.streams.find(term) === current;
  if (!(term instanceof Var) && streamId(term) === undefined) throw domainError("stream", term);
  return engine.unify(term, current.term);
}

/** Edinburgh's predicates take a stream or a file. An opened file goes by its name, so naming it again resumes it. */
function streamOrFile(engine: Engine, source: Term, mode: Mode): Term {
  if (source === "user" || streamId(source) !== undefined) return source;
  const { streams } = engine.world;
  const path = expectPath(source);
  return (streams.find(path) ?? streams.open(path, { mode, eofAction: "eof_code" }, [path])).term;
}

function setInput(engine: Engine, stream: Term): boolean {
  engine.world.streams.input = expectInput(engine, stream);
  return true;
}

function setOutput(engine: Engine, stream: Term): boolean {
  engine.world.streams.output = expectOutput(engine, stream);
  return true;
}

export const openBuiltins: Builtins = {
  "open/3": test(open),
  "open/4": test(open),
  "close/1": test(close),
  "close/2": test(close),
  "current_input/1": test((engine, stream) => isCurrent(engine, stream, engine.world.streams.input)),
  "current_output/1": test((engine, stream) => isCurrent(engine, stream, engine.world.streams.output)),
  "set_input/1": test(setInput),
  "set_output/1": test(setOutput),

  ...withOptionalStream("flush_output", 0, (engine, stream) => {
    expectOutput(engine, stream ?? engine.world.streams.output.term).flush();
    return true;
  }),

  "see/1": test((engine, source) => setInput(engine, streamOrFile(engine, source, "read"))),
  "tell/1": test((engine, sink) => setOutput(engine, streamOrFile(engine, sink, "write"))),
  "append/1": test((engine, sink) => setOutput(engine, streamOrFile(engine, sink, "append"))),
  "seen/0": test((engine) => close(engine, engine.world.streams.input.term)),
  "told/0": test((engine) => close(engine, engine.world.streams.output.term) && setOutput(engine, "user")),
  "seeing/1": test((engine, stream) => {
    const { input, userInput } = engine.world.streams;
    return engine.unify(stream, input === userInput ? "user" : input.term);
  }),
  "telling/1": test((engine, stream) => {
    const { output, userOutput } = engine.world.streams;
    return engine.unify(stream, output === userOutput ? "user" : output.term);
  }),

  "$begin_capture/0": test((engine) => {
    engine.world.streams.beginCapture();
    return true;
  }),
  "$end_capture/1": test((engine, text) => engine.unify(text, engine.world.streams.endCapture())),
};
