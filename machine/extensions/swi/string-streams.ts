// Streams that read a text, and strings that are read from a stream.
import { readable } from "../../builtins/io/stream-arguments.js";
import { CodePoints } from "../../builtins/text/code-points.js";
import { expectText } from "../../builtins/text/text-of.js";
import { charge } from "../../effort.js";
import { having, test, type Builtins } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import { CHANCE, EFFECTS } from "../../program/reach.js";
import { END, type InputStream } from "../../streams/input-stream.js";
import { expectNatural } from "../../terms/expect.js";
import { PrologString, Var, type Term } from "../../terms/term.js";

function openString(engine: Engine, text: Term, result: Term): boolean {
  return engine.unify(result, engine.world.streams.openText(expectText(text)).term);
}

/** Stops at the end of the stream, after so many characters, or when it has taken one of the separators. */
function take(stream: InputStream, most: number, separators?: ReadonlySet<string>): { taken: string[]; last: number } {
  const taken: string[] = [];
  while (taken.length < most) {
    charge(2);
    const code = stream.get();
    if (code === END || separators?.has(String.fromCodePoint(code))) return { taken, last: code };
    taken.push(String.fromCodePoint(code));
  }
  return { taken, last: END };
}

function readCounted(engine: Engine, source: Term, length: Term, result: Term): boolean {
  const most = length instanceof Var ? Infinity : expectNatural(length);
  const { taken } = take(readable(engine, source, "text"), most);
  return (
    (most < Infinity || engine.unify(length, taken.length)) && engine.unify(result, new PrologString(taken.join("")))
  );
}

function readDelimited(engine: Engine, source: Term, ends: Term, pads: Term, end: Term, result: Term): boolean {
  const [separators, padding] = [ends, pads].map((text) => new Set(expectText(text)));
  const stream = readable(engine, source, "text");
  // Padding comes first, so a run of separators that are padding too acts as one.
  for (; stream.peek() !== END && padding.has(String.fromCodePoint(stream.peek())); stream.get()) charge(2);
  const { taken, last } = take(stream, Infinity, separators);
  while (taken.length > 0 && padding.has(taken.at(-1)!)) taken.pop();
  return engine.unify(end, last) && engine.unify(result, new PrologString(taken.join("")));
}

function peekString(engine: Engine, source: Term, length: Term, result: Term): boolean {
  const count = expectNatural(length);
  const stream = readable(engine, source, "text");
  const ahead = (): CodePoints => new CodePoints(stream.text.slice(stream.offset, stream.offset + 2 * count));
  while (ahead().length < count) if (!stream.fetch()) break;
  return engine.unify(result, new PrologString(ahead().slice(0, Math.min(count, ahead().length))));
}

export const stringStreamBuiltins: Builtins = {
  ...having(EFFECTS, { "open_string/2": test(openString) }),
  ...having(EFFECTS | CHANCE, {
    "read_string/3": test(readCounted),
    "read_string/5": test(readDelimited),
    "peek_string/3": test(peekString),
    "read_line_to_string/2": test((engine, source, result) => {
      const line = readable(engine, source, "text").line();
      return engine.unify(result, line === undefined ? "end_of_file" : new PrologString(line));
    }),
  }),
};
