// The bundled command offers every library, but most programs use none. So the build writes an outline of each, and
// the libraries' own code is loaded only when a program names something that is in an outline.
import type { Extension } from "../../machine/program/extension.js";
import { STATIC } from "../../machine/program/procedure.js";

const TABLES = ["builtins", "calls", "directives"] as const;

/** Plain JSON. A list of names is one text, with a line break on both sides of each, which takes no time to load. */
export interface Outline {
  readonly data: Pick<Extension, "provides" | "waitsFor" | "keeps">;
  /** All the members that the extension has besides. */
  readonly members: readonly (keyof Extension)[];
  /** For an extension that every program has: the names in its tables, and in its library. */
  readonly names: Partial<Record<(typeof TABLES)[number] | "library", string>>;
}

export function outlineOf({ provides, waitsFor, keeps, ...rest }: Extension): Outline {
  const names: Outline["names"] = {};
  if (waitsFor === undefined) {
    for (const table of TABLES) if (rest[table]) names[table] = joined(Object.keys(rest[table]));
    if (rest.library?.definition === STATIC) names.library = joined(rest.library.names());
  }
  return { data: { provides, waitsFor, keeps }, members: Object.keys(rest) as (keyof Extension)[], names };
}

/** Stands for the extension that `load` gives, and calls that as late as it can. */
export function deferred({ data, members, names }: Outline, load: () => Extension): Extension {
  const extension = { ...data };
  for (const member of members) {
    const listed = names[member as keyof Outline["names"]];
    const get = (): never => load()[member] as never;
    const value = listed && (member === "library" ? deferredLibrary : deferredTable)(listed, get);
    Object.defineProperty(extension, member, value ? { value, enumerable: true } : { get, enumerable: true });
  }
  return extension;
}

function deferredTable(listed: string, load: () => Record<string, unknown>): object {
  return new Proxy(
    {},
    {
      get: (_, key) => (typeof key === "string" && lists(listed, key) ? load()[key] : undefined),
      has: (_, key) => key in load(),
      ownKeys: () => Reflect.ownKeys(load()),
      getOwnPropertyDescriptor: (_, key) => Reflect.getOwnPropertyDescriptor(load(), key),
    },
  );
}

function deferredLibrary(listed: string, load: () => NonNullable<Extension["library"]>): Extension["library"] {
  return {
    definition: STATIC,
    names: () => load().names(),
    clausesOf: (name, ...rest) => (lists(listed, name) ? load().clausesOf(name, ...rest) : []),
  };
}

function joined(names: readonly string[]): string {
  return `\n${names.join("\n")}\n`;
}

function lists(listed: string, name: string): boolean {
  return listed.includes(`\n${name}\n`);
}
