// From the name that a program gives a file to the text in it.
import { messageOf } from "../errors.js";
import type { World } from "../program/world.js";
import type { Files } from "../streams/host.js";
import { decodeText, firstGuess } from "../syntax/decode.js";
import { Places } from "../syntax/places.js";
import { expectBound, splitList } from "../terms/expect.js";
import { domainError, existenceError, explained, permissionError, type Raised } from "../terms/raised.js";
import { NIL, PrologString, Struct, Var, struct, isStruct, type Term } from "../terms/term.js";
import type { Load } from "./load.js";

export interface Source {
  /** What messages call it. */
  readonly name: string;
  /** Bytes may be in any encoding that `decodeText` knows. */
  readonly text: string | Uint8Array;
  /** Its full name, if it is a file. Loading the same path again replaces its clauses. */
  readonly path?: string;
}

const DECLARES_LATIN = /^\s*:-\s*encoding\(\s*iso_latin_1\s*\)/m;

export function textOf(load: Load, { name, text: content }: Source): string {
  if (typeof content === "string") return content;
  const { text, guessed } = decodeText(content);
  if (guessed && !DECLARES_LATIN.test(text)) {
    const site = { file: name, place: new Places(text).at(firstGuess(content)) };
    load.warn(site, "this text is not UTF-8, so it was read as Windows-1252; save the file as UTF-8 to be sure");
  }
  return text;
}

type FileSource = Required<Source>;

export function findSource(load: Load, specification: Term): FileSource {
  if (load.world.host.files === undefined && !isAliased(specification))
    throw cannotLoad(pathIn(specification), "the host has granted no access to files");
  const found = seekSource(load, specification);
  if (found !== undefined) return found;
  throw existenceError("source_sink", isAliased(specification) ? specification : pathIn(specification));
}

/** Looks beside the file that is being read, first with `.pl` added. */
export function seekSource({ world, readings }: Load, specification: Term): FileSource | undefined {
  const { files } = world.host;
  const from = readings.at(-1);
  for (const written of pathsOf(world, specification))
    for (const candidate of written.endsWith(".pl") ? [written] : [`${written}.pl`, written]) {
      const found = files && tryFile(files, candidate, from?.path ?? from?.name);
      if (found !== undefined) return found;
    }
  return undefined;
}

function isAliased(specification: Term): specification is Struct & { readonly aliased: true } {
  return specification instanceof Struct && specification.args.length === 1;
}

/** Aliases that lead to one another further than this form a circle. */
const MOST_ALIASES = 8;

/** `Alias(Path)` is below each folder that the program's `file_search_path/2` gives for the alias. */
export function pathsOf(world: World, specification: Term, depth = 0): string[] {
  if (!isAliased(specification)) return [pathIn(specification)];
  const [folder, folders] = [new Var(0), new Var(1)];
  const questions = [struct("file_search_path", [specification.name, folder])];
  if (specification.name === "library") questions.push(struct("library_directory", [folder]));
  return questions
    .filter(({ name, args }) => depth < MOST_ALIASES && world.find(name, args.length)?.origin === "user")
    .map((goal) => world.prove({ term: struct("findall", [folder, goal, folders]), size: 2 })!.term as Struct)
    .flatMap(({ args }) => splitList(args[2]).items)
    .flatMap((each) => pathsOf(world, each, depth + 1))
    .map((path) => `${path}/${pathIn(specification.args[0])}`);
}

export function cannotLoad(name: string, reason: string): Raised {
  return explained(permissionError("load", "source_sink", name), reason);
}

function tryFile(files: Files, name: string, from: string | undefined): FileSource | undefined {
  try {
    const path = files.resolve(name, from === undefined ? undefined : files.resolve(from));
    const text = files.read(path);
    return text && { name: path, path, text };
  } catch (error) {
    throw cannotLoad(name, messageOf(error));
  }
}

/** A path is an atom, a text in double quotes, or steps such as `lib/util`. */
export function pathIn(specification: Term): string {
  const steps: string[] = [];
  for (let rest: Term | undefined = specification; rest !== undefined;) {
    const term = expectBound(rest);
    const step: Term = isStruct(term, "/", 2) ? expectBound(term.args[1]) : term;
    const text = typeof step === "string" ? step : step instanceof PrologString ? step.text : textOfCodes(step);
    if (text === undefined) throw domainError("source_sink", specification);
    steps.push(text);
    rest = isStruct(term, "/", 2) ? term.args[0] : undefined;
  }
  return steps.reverse().join("/");
}

/** The text of a list of character codes, if the term is one. */
export function textOfCodes(term: Term): string | undefined {
  const { items, tail } = splitList(term);
  const isCode = (item: Term): item is number => typeof item === "number" && item > 0 && item <= 0x10ffff;
  if (tail !== NIL || items.length === 0 || !items.every(isCode)) return undefined;
  return items.map((code) => String.fromCodePoint(code)).join("");
}

/** What a `load` function was given, as a list of sources. `undefined` if it is neither text, bytes nor a list. */
export function toSources(
  given: string | Uint8Array | readonly Source[],
  name = "program",
): readonly Source[] | undefined {
  if (typeof given === "string" || given instanceof Uint8Array) return [{ name, text: given }];
  return Array.isArray(given) ? given : undefined;
}
