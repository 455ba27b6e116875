// The errors that ISO asks for, where the default dialect makes the best of an argument.
import { builtins } from "../../builtins/all.js";
import { characterReaders } from "../../builtins/io/characters.js";
import { streamId } from "../../builtins/io/stream-arguments.js";
import { CHARS, CODES, isUnfinished, expectSpelled, type Spelling } from "../../builtins/text/text-of.js";
import { control, relation, test, type Builtin, type Builtins } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import { readNumber } from "../../syntax/reader.js";
import { expectAtom, expectInteger, expectNatural, expectPartialList, splitList } from "../../terms/expect.js";
import { domainError, permissionError, representationError, syntaxError, typeError } from "../../terms/raised.js";
import {
  Var,
  arityOf,
  deref,
  isCallable,
  isInteger,
  isNumeric,
  isStruct,
  nameOf,
  type Term,
} from "../../terms/term.js";

type Check = (engine: Engine, ...args: Term[]) => void;
type Expectation = (argument: Term) => unknown;

/** One expectation for each argument, which holds only if that is bound. */
function ifBound(...expectations: (Expectation | undefined)[]): Check {
  return (_, ...args) => {
    for (const [i, expect] of expectations.entries()) if (!(args[i] instanceof Var)) expect?.(args[i]);
  };
}

function listOf(expect: Expectation): Expectation {
  return (items) => {
    for (const item of expectPartialList(items)) if (!(item instanceof Var)) expect(item);
  };
}

function expectPair(item: Term): void {
  if (!isStruct(item, "-", 2)) throw typeError("pair", item);
}

/** Neither an alias nor a closed stream will do. */
function expectOpenStream({ world }: Engine, stream: Term): void {
  if (!(stream instanceof Var) && !world.streams.find(streamId(stream) ?? -1)) throw domainError("stream", stream);
}

function expectPublic({ world }: Engine, head: Term, body: Term): void {
  if (!isCallable(head) || !(body instanceof Var || isCallable(body))) return;
  const procedure = world.find(nameOf(head), arityOf(head));
  if (procedure?.dynamic === false) throw permissionError("access", "private_procedure", procedure.indicator);
}

const CHECKS: Readonly<Record<string, Check>> = {
  "atom_chars/2": ifBound(
    expectAtom,
    listOf((each) => CHARS.decode(each)),
  ),
  "atom_codes/2": ifBound(
    expectAtom,
    listOf((each) => CODES.decode(each)),
  ),
  "atom_concat/3": ifBound(expectAtom, expectAtom, expectAtom),
  "sub_atom/5": ifBound(expectAtom, expectNatural, expectNatural, expectNatural),
  "keysort/2": ifBound(undefined, listOf(expectPair)),
  "put_char/2": ifBound(undefined, (each) => CHARS.decode(each)),
  "put_code/2": ifBound(undefined, expectInteger),
  "clause/2": expectPublic,
  "current_predicate/1": (_, asked) => {
    if (isStruct(asked, "/", 2) && isInteger(deref(asked.second))) expectNatural(asked.second);
  },
  "current_input/1": expectOpenStream,
  "current_output/1": expectOpenStream,
  "stream_property/2": (_, stream) => {
    if (typeof stream === "string") throw domainError("stream", stream);
  },
};

function checkingFirst(standard: Builtin, check: Check): Builtin {
  if (standard.kind === "control")
    return control((engine, next, args) => (check(engine, ...args.map(deref)), standard.run(engine, next, args)));
  if (standard.kind === "test")
    return test((engine, ...args) => (check(engine, ...args), standard.run(engine, ...args)));
  return relation((engine, ...args) => (check(engine, ...args), standard.run(engine, ...args)));
}

/** Reads a finished list by ISO's syntax, and leaves the rest to the standard predicate. */
function numberSpelling(key: string, spelling: Spelling): Builtin {
  const { run } = builtins[key] as Builtin & { kind: "test" };
  return test((engine, number, characters) => {
    if (!(number instanceof Var) && !isNumeric(number)) throw typeError("number", number);
    for (const item of splitList(characters).items) if (!(item instanceof Var)) spelling.decode(item);
    if (isUnfinished(characters)) return run(engine, number, characters);
    const value = readNumber(expectSpelled(characters, spelling), "iso");
    if (value === undefined) throw syntaxError("illegal_number");
    return engine.unify(number, value);
  });
}

function refuseNul(code: number): number {
  if (code === 0) throw representationError("character");
  return code;
}

const replacements: [string, Builtin][] = [
  ...Object.entries(CHECKS).map(([key, check]): [string, Builtin] => [key, checkingFirst(builtins[key], check)]),
  ...Object.entries(characterReaders(refuseNul)),
  ["number_chars/2", numberSpelling("number_chars/2", CHARS)],
  ["number_codes/2", numberSpelling("number_codes/2", CODES)],
];

/** Each has the features of the predicate that it replaces. */
export const strictBuiltins: Builtins = Object.fromEntries(
  replacements.map(([key, builtin]) => [key, { ...builtin, features: builtins[key].features }]),
);
