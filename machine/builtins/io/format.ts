import type { Builtins } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import { describeBall } from "../../program/messages.js";
import { expectBound } from "../../terms/expect.js";
import { NIL, Struct, isStruct, type Term } from "../../terms/term.js";
import { CHARS, CODES, asString, spell } from "../text/text-of.js";
import { formatText } from "./formatter.js";
import { withHooks, withHooksAndStream, type Hooks } from "./hooks.js";
import { writable } from "./stream-arguments.js";
import { quotedText } from "./styles.js";

const TERM_SINKS: ReadonlySet<string> = new Set(["atom/1", "string/1", "codes/1", "codes/2", "chars/1", "chars/2"]);

const MESSAGE_PREFIXES: ReadonlyMap<Term, string> = new Map([
  ["error", "Error: "],
  ["warning", "Warning: "],
]);

function fillSink(engine: Engine, { name, args: [result, tail] }: Struct, text: string): boolean {
  if (name === "atom") return engine.unify(result, text);
  if (name === "string") return engine.unify(result, asString(engine, text));
  return engine.unify(result, spell(engine, text, name === "codes" ? CODES : CHARS, tail));
}

function format(engine: Engine, hooks: Hooks, sink: Term | undefined, template: Term, args: Term): boolean {
  if (sink instanceof Struct && TERM_SINKS.has(`${sink.name}/${sink.arity}`))
    return fillSink(engine, sink, formatText(engine, hooks, template, args, 0));
  const stream = writable(engine, sink, "text");
  stream.write(formatText(engine, hooks, template, args, stream.column));
  return true;
}

function messageText(engine: Engine, hooks: Hooks, message: Term): string {
  if (isStruct(message, "format", 2)) return formatText(engine, hooks, message.first, message.second, 0);
  if (isStruct(message, "error", 2)) return describeBall(engine.toTemplate(message).term, engine.world);
  return quotedText(message, engine.world.operators);
}

export const formatBuiltins: Builtins = {
  "format/1": withHooks("format", (engine, hooks, template) => format(engine, hooks, undefined, template, NIL)),
  ...withHooksAndStream("format", 2, format),

  "print_message/2": withHooks("print_message", (engine, hooks, kind, message) => {
    if (expectBound(kind) === "silent") return true;
    engine.world.streams.warn(`${MESSAGE_PREFIXES.get(kind) ?? "% "}${messageText(engine, hooks, message)}\n`);
    return true;
  }),
};
