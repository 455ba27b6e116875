// Input and output by character, code, byte and line.
import { evaluate } from "../../arithmetic/evaluate.js";
import { test, type Builtins } from "../../engine/builtin.js";
import { END } from "../../streams/input-stream.js";
import { expectBound, expectInteger } from "../../terms/expect.js";
import { representationError, typeError } from "../../terms/raised.js";
import { Var, type Term } from "../../terms/term.js";
import { CHARS, CODES, isCharacter, isCharacterCode, spell } from "../text/text-of.js";
import { printing, readable, withOptionalStream, writable, type Content } from "./stream-arguments.js";

interface Unit {
  readonly content: Content;
  /** Raises an error if no read could give this term. */
  check(expected: Term): void;
  toTerm(code: number): Term;
}

function isByte(term: Term): term is number {
  return typeof term === "number" && term >= 0 && term <= 0xff;
}

const CHARACTER: Unit = {
  content: "text",
  check(expected) {
    if (expected !== "end_of_file" && !isCharacter(expected)) throw typeError("in_character", expected);
  },
  toTerm: (code) => (code === END ? "end_of_file" : String.fromCodePoint(code)),
};

const CODE: Unit = {
  content: "text",
  check(expected) {
    const code = expectInteger(expected);
    if (code !== END && !isCharacterCode(code)) throw representationError("in_character_code");
  },
  toTerm: (code) => code,
};

const BYTE: Unit = {
  content: "binary",
  check(expected) {
    if (expected !== END && !isByte(expected)) throw typeError("in_byte", expected);
  },
  toTerm: (code) => code,
};

function reading(name: string, method: "get" | "peek", unit: Unit): Builtins {
  return withOptionalStream(name, 1, (engine, stream, result) => {
    if (!(result instanceof Var)) unit.check(result);
    return engine.unify(result, unit.toTerm(readable(engine, stream, unit.content)[method]()));
  });
}

/** The predicates that read or peek at one character. `vet` may refuse its code. */
export function characterReaders(vet?: (code: number) => number): Builtins {
  const [character, code] = [CHARACTER, CODE].map((unit): Unit =>
    vet === undefined ? unit : { ...unit, toTerm: (each) => unit.toTerm(vet(each)) },
  );
  return {
    ...reading("get_char", "get", character),
    ...reading("peek_char", "peek", character),
    ...reading("get_code", "get", code),
    ...reading("peek_code", "peek", code),
  };
}

export const characterBuiltins: Builtins = {
  ...characterReaders(),
  ...reading("get_byte", "get", BYTE),
  ...reading("peek_byte", "peek", BYTE),

  ...printing("put_char", 1, (_, character) => CHARS.decode(character)),
  ...printing("put_code", 1, (_, code) => CODES.decode(code)),
  ...printing("nl", 0, () => "\n"),
  ...printing("tab", 1, (_, count) => " ".repeat(Math.max(0, Number(expectInteger(evaluate(count)))))),
  ...withOptionalStream("put_byte", 1, (engine, stream, byte) => {
    if (!isByte(byte)) throw typeError("byte", expectBound(byte));
    writable(engine, stream, "binary").write(String.fromCharCode(byte));
    return true;
  }),

  "read_line_to_codes/2": test((engine, stream, codes) => {
    const line = readable(engine, stream, "text").line();
    return engine.unify(codes, line === undefined ? "end_of_file" : spell(engine, line, CODES));
  }),

  // There are no strings, so the line is an atom.
  "read_line_to_string/2": test((engine, stream, text) => {
    return engine.unify(text, readable(engine, stream, "text").line() ?? "end_of_file");
  }),
};
