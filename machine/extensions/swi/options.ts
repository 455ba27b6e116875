// SWI-Prolog passes over an option that it does not know, and takes `Name = Value` for `Name(Value)`.
import { builtins } from "../../builtins/all.js";
import { expectOptions } from "../../builtins/io/options.js";
import { having, test, type Builtins } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import { describeBall } from "../../program/messages.js";
import { EFFECTS } from "../../program/reach.js";
import { expectBound, expectList } from "../../terms/expect.js";
import { Raised } from "../../terms/raised.js";
import { NIL, PrologString, Struct, deref, isStruct, list, struct, type Term } from "../../terms/term.js";
import { changing, type Adapter } from "../modules/adapters.js";
import { runStandard } from "./standard.js";

const OF_WRITING = /^(quoted|ignore_ops|numbervars|variable_names|max_depth|priority|spacing|fullstop|nl|portray)$/;
const OF_READING = /^(variables|variable_names|singletons)$/;
const OF_OPENING = /^(type|alias|eof_action|reposition|encoding)$/;

/** Those of the options that have one of these names. */
function only(names: RegExp, options: Term): Term {
  const kept = expectList(options).flatMap((item) => {
    const option = expectBound(item);
    const [name, value] = isStruct(option, "=", 2)
      ? option.args.map(deref)
      : option instanceof Struct && option.arity === 1
        ? [option.name, option.first]
        : [option, "true"];
    return typeof name === "string" && names.test(name) ? [struct(name, [value])] : [];
  });
  return list(kept);
}

/** A read past the end gives the end again, unless the options say otherwise. */
function open(engine: Engine, source: Term, mode: Term, stream: Term, options: Term = NIL): boolean {
  const settings = list([struct("eof_action", ["eof_code"])], only(OF_OPENING, options));
  return runStandard("open/4", engine, source, mode, stream, settings);
}

/** Runs a standard predicate that reads a term, whose last argument is its options. */
function reading(key: string): Builtins {
  const run = (engine: Engine, ...args: Term[]): boolean => {
    const given = args.pop()!;
    const { flags, world } = engine;
    const { doubleQuotes } = flags;
    let onFault = "error";
    try {
      for (const option of expectOptions(only(/^(double_quotes|syntax_errors)$/, given), "read_option"))
        if (option.name === "double_quotes") flags.doubleQuotes = option.oneOf("codes", "chars", "atom", "string");
        else onFault = option.oneOf("error", "fail", "quiet", "dec10");
      for (;;)
        try {
          return runStandard(key, engine, ...args, only(OF_READING, given));
        } catch (error) {
          if (onFault === "error" || !isSyntaxError(error)) throw error;
          if (onFault !== "quiet") world.streams.warn(`Warning: ${describeBall(error.ball, world)}\n`);
          if (onFault !== "dec10" || key === "read_term_from_atom/3") return false;
        }
    } finally {
      flags.doubleQuotes = doubleQuotes;
    }
  };
  return { [key]: { ...test(run), features: builtins[key].features } };
}

function isSyntaxError(error: unknown): error is Raised {
  return error instanceof Raised && isStruct(error.ball, "error", 2) && isStruct(error.ball.first, "syntax_error", 1);
}

export const optionBuiltins: Builtins = {
  ...having(EFFECTS, { "open/3": test(open), "open/4": test(open) }),
  ...reading("read_term/2"),
  ...reading("read_term/3"),
  ...reading("read_term_from_atom/3"),
};

const ofPath = changing((_, path) => (path instanceof PrologString ? path.text : path));

export const optionAdapters: Readonly<Record<string, Adapter>> = {
  ...Object.fromEntries(["open/3", "open/4", "see/1", "tell/1", "append/1"].map((key) => [key, ofPath])),
  "write_term/2": changing((_, options) => only(OF_WRITING, options), 1),
  "write_term/3": changing((_, options) => only(OF_WRITING, options), 2),
};
