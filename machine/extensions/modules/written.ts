// From a goal with stored names back to the goal as a module would write it.
import { splitName, stripModule } from "../../database/qualified.js";
import { INTERNAL } from "../../program/library.js";
import type { Walk } from "../../terms/rebuild.js";
import { argsOf, isCallable, isStruct, nameOf, type Term } from "../../terms/term.js";
import { rolesOf, type Role } from "./arguments.js";
import type { Module } from "./module.js";
import type { Names } from "./names.js";
import { passesArguments } from "./resolver.js";
import { Branch, rewrite } from "./rewrite.js";

interface Context {
  readonly role: NonNullable<Role>;
  /** Its module has been written in front of it already. */
  readonly isQualified?: boolean;
}

export function asWritten(names: Names, module: Module, root: Term, walk: Walk): Term {
  return rewrite<Context>(root, { role: 0 }, (stored, { role, isQualified }) => {
    const term = walk(stored);
    if (isStruct(term, ":", 2)) {
      const [owner, inner] = stripModule(module.name, term, walk);
      return owner === module.name && module !== names.user ? inner : term;
    }
    if (role === ":" || !isCallable(term)) return term;
    const args = argsOf(term);
    const extra = typeof role === "number" ? role : 0;
    const within = (name: string, roles: readonly Role[]): Branch<Context> =>
      new Branch(
        name,
        args,
        roles.map((each) => (each === undefined ? undefined : { role: each })),
      );
    if (passesArguments(term)) return within(term.name, [role, role]);
    if (isStruct(term, "^", 2) || isStruct(term, "{}", 1))
      return within(
        term.name,
        args.map((_, i) => (i === args.length - 1 ? 0 : undefined)),
      );
    const procedure = names.world.find(nameOf(term), args.length + extra);
    const [owner, name] = splitName(nameOf(term)) ?? [
      undefined,
      nameOf(term).replace(INTERNAL, (prefix, at) => (at === 0 ? "" : prefix)),
    ];
    const isOwn =
      owner === module.name || (procedure !== undefined && names.find(module, name, procedure.arity) === procedure);
    const home = owner ?? (procedure?.origin === "user" ? names.homeOf(procedure).module.name : undefined);
    if (!isOwn && !isQualified && home !== undefined)
      return new Branch(":", [home, term], [undefined, { role, isQualified: true }]);
    return within(name, procedure === undefined ? [] : rolesOf(names, procedure, args, walk));
  });
}
