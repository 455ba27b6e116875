import type { Atom } from "../terms/term.js";
import { isCore } from "./core.js";
import type { Extension } from "./extension.js";
import { Procedure, type NativeCode } from "./procedure.js";
import type { World } from "./world.js";

/** Makes the procedure that a program's extensions have for a name. */
export function supply(world: World, name: Atom, arity: number): Procedure | undefined {
  const procedure = world.ask((extension) => {
    const found = suppliedBy(extension, name, arity, world);
    if (found !== undefined) found.needsImport = extension.waitsFor === "import";
    return found;
  });
  if (procedure === undefined) return undefined;
  const shortcut = world.ask(({ shortcuts }) => shortcuts?.[`${name}/${arity}`]);
  procedure.shortcut = shortcut && adapted(shortcut, name, arity, world);
  return procedure;
}

function suppliedBy(
  { builtins, library, definitions }: Extension,
  name: Atom,
  arity: number,
  world: World,
): Procedure | undefined {
  const origin = isCore(name, arity) ? "core" : "library";
  const code = builtins?.[`${name}/${arity}`];
  if (code !== undefined)
    return new Procedure(name, arity, origin, { kind: "builtin", code: adapted(code, name, arity, world) });
  const clauses = library?.clausesOf(name, arity, world.goalArguments);
  if (!clauses?.length) return undefined;
  const procedure = new Procedure(name, arity, origin, definitions?.[`${name}/${arity}`] ?? library!.definition);
  for (const clause of clauses) procedure.clauses.add(clause);
  return procedure;
}

function adapted(code: NativeCode, name: Atom, arity: number, { extensions }: World): NativeCode {
  return extensions.reduce(
    (inner, { adapters }) => adapters?.[`${name}/${arity}`]?.(inner as never, arity) ?? inner,
    code,
  );
}
