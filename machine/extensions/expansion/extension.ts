// `term_expansion/2` and `goal_expansion/2`.
import { matchingRows } from "../../builtins/io/rows.js";
import { USER, qualifiedName } from "../../database/qualified.js";
import { having, relation, test } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import { LoadHistory } from "../../loader/history.js";
import type { Extension, Written } from "../../program/extension.js";
import { INTERNAL, Library } from "../../program/library.js";
import type { Procedure } from "../../program/procedure.js";
import { EFFECTS } from "../../program/reach.js";
import type { World } from "../../program/world.js";
import { expectAtom, splitList } from "../../terms/expect.js";
import { asIs } from "../../terms/rebuild.js";
import { toTemplate, type Template } from "../../terms/template.js";
import { NIL, Var, indicator, list, struct, type Atom, type Struct, type Term } from "../../terms/term.js";
import { EXPANSION } from "./library.js";

/** The module's own, then `user`'s, then `system`'s. */
function hooksOf(world: World, module: Atom, name: Atom): Procedure[] {
  const found = [4, 2].map((arity) => world.findOwn(name, arity));
  if (world.modulesInUse !== undefined) {
    const own = (owner: Atom): (Procedure | undefined)[] =>
      [4, 2].map((arity) => world.findOwn(qualifiedName(owner, name), arity));
    if (module !== USER) found.unshift(...own(module));
    found.push(...own("system"));
  }
  return found.filter((hook): hook is Procedure => hook?.origin === "user");
}

function isActive(world: World, module: Atom): boolean {
  return hooksOf(world, module, "term_expansion").length > 0 || hooksOf(world, module, "goal_expansion").length > 0;
}

function rewrite(world: World, module: Atom, { term, size, variables = new Map() }: Written): Template[] {
  const names = list([...variables].map(([name, variable]) => struct("=", [name, variable])));
  const goal = struct(`${INTERNAL}$expand_source`, [term, names, module, new Var(size)]);
  const expanded = (world.prove({ term: goal, size: size + 1 })?.term as Struct | undefined)?.arg(3) ?? term;
  const { items, tail } = splitList(expanded);
  return (tail === NIL ? items : [expanded]).map((each) => toTemplate(each, asIs));
}

/** What a goal that expands a term knows of it. */
class SourceTerm {
  context: [key: Atom, value: Term][] = [];
}

function contextOf({ world, runtime }: Engine): [key: Atom, value: Term][] {
  const load = world.parts.get(LoadHistory).current;
  const reading = load?.readings.at(-1);
  if (load === undefined || reading === undefined) return [];
  const file = reading.path ?? reading.name;
  const source = load.readings.find(({ unit }) => unit === reading.unit)!;
  return [
    ["module", load.module],
    ["file", file],
    ["source", source.path ?? source.name],
    ["directory", /^(.*)[/\\]/s.exec(file)?.[1] ?? "."],
    ["dialect", world.dialect],
    ...runtime.parts.get(SourceTerm).context,
  ];
}

export const expansion: Extension = {
  rewriter: { isHook: (name) => name.endsWith("_expansion"), isActive, rewrite },
  library: new Library([EXPANSION]),
  // Like `expand_term/2`, it calls goals that no caller can know.
  calls: { "expand_goal/2": [undefined, undefined, 0] },
  builtins: having(EFFECTS, {
    "$hooks/3": test((engine, module, name, hooks) => {
      const found = hooksOf(engine.world, expectAtom(module), expectAtom(name));
      return engine.unify(hooks, list(found.map((hook) => indicator(hook.name, hook.arity))));
    }),
    "$note_source/2": test(({ runtime }, term, names) => {
      runtime.parts.get(SourceTerm).context = [
        ["term", term],
        ["variable_names", names],
      ];
      return true;
    }),
    "$source_module/1": test((engine, module) =>
      engine.unify(module, engine.world.parts.get(LoadHistory).current?.module ?? USER),
    ),
    "prolog_load_context/2": relation((engine, key, value) => matchingRows(engine, [key, value], contextOf(engine))),
    "source_location/2": relation(({ world }) => {
      const site = world.parts.get(LoadHistory).current?.readings.at(-1)?.site;
      return site !== undefined && [site.file, site.place.line];
    }),
  }),
};
