// What a program can ask about a stream, and its position.
import { relation, test, type Builtins, type Solution } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import { END, InputStream } from "../../streams/input-stream.js";
import { OutputStream } from "../../streams/output-stream.js";
import type { Stream } from "../../streams/stream.js";
import { expectBound } from "../../terms/expect.js";
import { domainError, permissionError } from "../../terms/raised.js";
import { Struct, Var, deref, isStruct, struct, type Term } from "../../terms/term.js";
import { matchingRows } from "./rows.js";
import { expectInput, expectStream, streamId, withOptionalStream } from "./stream-arguments.js";

const POSITION = "$stream_position";
const VALUED = ["file_name", "mode", "alias", "position", "end_of_stream", "eof_action", "reposition", "type"];

function isProperty(term: Term): boolean {
  if (term instanceof Struct) return term.arity === 1 && VALUED.includes(term.name);
  return term === "input" || term === "output";
}

function propertiesOf(engine: Engine, stream: Stream): Term[] {
  const unsaid = engine.world.dialect === "iso" ? "reset" : "eof_code";
  const { fileName, mode, eofAction = unsaid, reposition = false } = stream.settings;
  const properties: Term[] = [stream instanceof InputStream ? "input" : "output"];
  const add = (name: string, value: Term): number => properties.push(struct(name, [value]));
  if (fileName !== undefined) add("file_name", fileName);
  add("mode", mode);
  for (const alias of engine.world.streams.aliasesOf(stream)) add("alias", alias);
  if (stream instanceof InputStream) {
    if (reposition) add("position", struct(POSITION, [stream.offset]));
    add("end_of_stream", stream.endState);
  } else if (stream instanceof OutputStream && stream.file !== undefined) {
    stream.flush();
    add("position", struct(POSITION, [stream.file.position]));
  }
  add("eof_action", eofAction);
  add("reposition", String(reposition));
  add("type", stream.binary ? "binary" : "text");
  return properties;
}

function streamProperty(engine: Engine, stream: Term, property: Term): Iterator<Solution, Solution> {
  const { streams } = engine.world;
  const isAlias = typeof stream === "string" && streams.find(stream) !== undefined;
  if (!(stream instanceof Var) && !isAlias && streamId(stream) === undefined) throw domainError("stream", stream);
  if (!(property instanceof Var) && !isProperty(property)) throw domainError("stream_property", property);
  const candidates = stream instanceof Var ? streams.all() : [expectStream(engine, stream)];
  const rows = candidates.flatMap((each) =>
    propertiesOf(engine, each).map((found) => [isAlias ? stream : each.term, found]),
  );
  return matchingRows(engine, [stream, property], rows);
}

function setPosition(engine: Engine, term: Term, position: Term): boolean {
  const stream = expectStream(engine, term);
  const offset = isStruct(position, POSITION, 1) ? deref(position.first) : undefined;
  if (typeof offset !== "number" || offset < 0) throw domainError("stream_position", expectBound(position));
  if (stream instanceof OutputStream && stream.file !== undefined) {
    stream.flush();
    if (offset > stream.file.size) throw domainError("stream_position", position);
    stream.file.position = offset;
    return true;
  }
  if (!(stream instanceof InputStream && stream.settings.reposition))
    throw permissionError("reposition", "stream", term);
  if (offset > stream.text.length) throw domainError("stream_position", position);
  stream.offset = offset;
  stream.reset();
  return true;
}

export const propertyBuiltins: Builtins = {
  "stream_property/2": relation(streamProperty),
  "set_stream_position/2": test(setPosition),
  ...withOptionalStream("at_end_of_stream", 0, (engine, stream) => {
    return expectInput(engine, stream ?? engine.world.streams.input.term).peek() === END;
  }),
};
