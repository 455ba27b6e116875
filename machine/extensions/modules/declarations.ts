// The declarations that give a module a predicate, or say something of one.
import { expectIndicator } from "../../builtins/database.js";
import { USER, inModule, isQualifiedName, stripModule } from "../../database/qualified.js";
import { charge } from "../../effort.js";
import { test, type Builtins } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import { LoadHistory } from "../../loader/history.js";
import { expectAtom } from "../../terms/expect.js";
import { rebuild } from "../../terms/rebuild.js";
import { CONS, NIL, Struct, deref, indicator, isStruct, list, struct, type Atom, type Term } from "../../terms/term.js";
import { changing, type Adapter } from "./adapters.js";
import type { Cause } from "./claims.js";
import { modulesOf } from "./modules.js";

interface Item {
  readonly module: Atom;
  readonly term: Term;
  /** What follows `as`, innermost first. */
  readonly options: readonly Term[];
}

/** The parts of a declaration, which joins them with commas or puts them in a list. */
function itemsIn(declaration: Term): Item[] {
  const items: Item[] = [];
  for (const pending: Item[] = [{ module: USER, term: declaration, options: [] }]; pending.length > 0;) {
    charge(1);
    const { options, ...outer } = pending.pop()!;
    const [module, term] = stripModule(outer.module, outer.term, deref);
    if (isStruct(term, ",", 2) || isStruct(term, CONS, 2))
      pending.push({ module, term: term.second, options }, { module, term: term.first, options });
    else if (isStruct(term, "as", 2)) pending.push({ module, term: term.first, options: [term.second, ...options] });
    else if (isIndicator(term)) {
      const [owner, name] = stripModule(module, term.first, deref);
      items.push({ module: owner, term: struct(term.name, [name, term.second]), options });
    } else if (term !== NIL) items.push({ module, term, options });
  }
  return items;
}

function isIndicator(term: Term): term is Struct & { readonly indicator: true } {
  return isStruct(term, "/", 2) || isStruct(term, "//", 2);
}

/** `table` also takes a head with modes. Whatever else there is, is for the built-in to refuse. */
function declaring(cause: Cause, takesHeads = false): Adapter {
  return changing((engine, declaration) => {
    const items = itemsIn(declaration);
    const isPlain = engine.world.modulesInUse === undefined && items.every(({ module }) => module === USER);
    const stored = items.map(({ module, term, options }) => {
      if (isPlain) return withOptions(term, options);
      if (isIndicator(term)) {
        const { name, arity } = expectIndicator(term);
        term = indicator(claim(engine, module, name, arity, cause), arity);
      } else if (takesHeads && term instanceof Struct && term.name !== ":")
        term = struct(claim(engine, module, term.name, term.arity, cause), term.args);
      return withOptions(term, options);
    });
    return list(stored);
  });
}

function withOptions(term: Term, options: readonly Term[]): Term {
  return options.reduce((inner, option) => struct("as", [inner, option]), term);
}

function claim({ world, runtime }: Engine, module: Atom, name: Atom, arity: number, cause: Cause): Atom {
  const { names, claims, code } = modulesOf(world);
  runtime.database.checkMayModify(inModule(module, indicator(name, arity)));
  // A module's clause that runs as it is written seems to speak for `user`.
  const isUsersOwn = code.resolves || world.parts.get(LoadHistory).current?.module === USER;
  if (module === USER && !isUsersOwn && world.findOwn(name, arity) !== undefined) return name;
  const stored = claims.claim(names.module(module), name, arity, cause);
  world.define(stored, arity);
  return stored;
}

const abolishing = changing(({ world }, written) => {
  if (!isStruct(isIndicator(written) ? deref(written.first) : written, ":", 2)) return written;
  const [{ module, term } = { module: USER, term: written }] = itemsIn(written);
  const { name, arity } = expectIndicator(term);
  const { names } = modulesOf(world);
  const stored = names.nameToChange(names.module(module), name, arity);
  // Or the built-in would find the predicate that the module inherits.
  if (isQualifiedName(stored) && world.findOwn(stored, arity) === undefined) world.declareDynamic(stored, arity);
  return indicator(stored, arity);
});

export const declarationAdapters: Readonly<Record<string, Adapter>> = {
  "dynamic/1": declaring("dynamic"),
  "multifile/1": declaring("multifile"),
  "discontiguous/1": declaring("declaration"),
  "table/1": declaring("declaration", true),
  "abolish/1": abolishing,
};

function declareMeta({ world }: Engine, declaration: Term): boolean {
  for (const { module, term } of itemsIn(declaration)) {
    if (!(term instanceof Struct)) continue;
    const modules = modulesOf(world);
    modules.declareMeta(
      modules.names.module(module),
      term.name,
      term.args.map((arg) => rebuild(arg, deref)),
    );
  }
  world.modulesInUse?.settle();
  return true;
}

export const declarationBuiltins: Builtins = {
  "meta_predicate/1": test(declareMeta),
  "module_transparent/1": test(({ world }, declaration) => {
    const modules = modulesOf(world);
    for (const { module, term } of itemsIn(declaration)) {
      const { name, arity } = expectIndicator(term);
      modules.declareTransparent(modules.names.module(module), name, arity);
    }
    return (modules.settle(), true);
  }),
  "export/1": test(({ world }, declaration) => {
    const { imports, names } = modulesOf(world);
    for (const { module, term } of itemsIn(declaration)) imports.export(names.module(module), [term]);
    return true;
  }),
  "import/1": test(({ world }, written) => {
    const into =
      isStruct(written, ":", 2) && isStruct(deref(written.second), ":", 2) ? expectAtom(written.first) : USER;
    for (const { module, term } of itemsIn(written)) world.modules.import(module, { into, wanted: list([term]) });
    world.modules.settle();
    return true;
  }),
};
