// What a program can find out about its modules and their predicates.
import { matchingRows } from "../../builtins/io/rows.js";
import { USER, stripModule } from "../../database/qualified.js";
import { relation, type Builtins, type Solution } from "../../engine/builtin.js";
import type { Procedure } from "../../program/procedure.js";
import { rebuild } from "../../terms/rebuild.js";
import { Var, deref, indicator, isInteger, isStruct, list, struct, type Atom, type Term } from "../../terms/term.js";
import type { Adapter } from "./adapters.js";
import type { Module } from "./module.js";
import { modulesOf } from "./modules.js";
import type { Names } from "./names.js";
import { isCopy } from "./transparent.js";

function modulesNamed({ all }: Names, name: Term): Module[] {
  return name instanceof Var ? [...all.values()] : [all.get(name as Atom) ?? []].flat();
}

function propertiesOf({ system }: Names, module: Module): Term[] {
  const exported = [...module.exports.entries()].map(([name, arity]) => indicator(name, arity));
  const operators = module.exportedOperators.map(({ priority, type, name }) => struct("op", [priority, type, name]));
  return [
    struct("class", [module === system ? "system" : "user"]),
    ...(module.path === undefined ? [] : [struct("file", [module.path])]),
    struct("exports", [list(exported)]),
    struct("exported_operators", [list(operators)]),
  ];
}

/** The predicates of a module, or of each. `user` has all that are stored under plain names. */
export function* predicatesIn(names: Names, module: Module | undefined): Generator<readonly [Module, Atom, Procedure]> {
  for (const procedure of names.world.listedProcedures()) {
    const home = names.homeOf(procedure);
    if (procedure.origin !== "user" || isCopy(procedure)) continue;
    if (module === undefined || home.module === module) yield [home.module, home.name, procedure];
    else if (module === names.user && home.name === procedure.name) yield [module, home.name, procedure];
  }
}

/** The parts of `Module:Name/Arity`, any of which may be unbound. If the whole `indicator` is, so are the last two. */
interface Question {
  readonly module: Term;
  readonly indicator: Term;
  readonly name: Term;
  readonly arity: Term;
}

function questionIn(written: Term): Question {
  const [outer, term] = stripModule(USER, written, deref);
  const [qualifier, asked] = isStruct(term, ":", 2) ? term.args.map(deref) : [outer, term];
  const isGrammar = isStruct(asked, "//", 2) && typeof deref(asked.second) === "number";
  const [left, right] = isGrammar || isStruct(asked, "/", 2) ? asked.args.map(deref) : [asked, asked];
  const [module, name] = isStruct(left, ":", 2) ? left.args.map(deref) : [qualifier, left];
  return { module, indicator: asked, name, arity: isGrammar ? (right as number) + 2 : right };
}

function* currentPredicates(names: Names, written: Term, asked: Question): Generator<Solution, Solution> {
  const module = typeof asked.module === "string" ? names.module(asked.module) : undefined;
  if (module !== undefined && typeof asked.name === "string" && typeof asked.arity === "number")
    return names.find(module, asked.name, asked.arity)?.origin === "user";
  for (const [home, name, { arity }] of predicatesIn(names, module)) {
    if ((typeof asked.name === "string" && asked.name !== name) || (isInteger(asked.arity) && asked.arity !== arity))
      continue;
    const values = new Map<Term, Term>([
      [asked.module, home.name],
      [asked.name, name],
      [asked.arity, arity],
      [asked.indicator, indicator(name, arity)],
    ]);
    yield [rebuild(written, deref, (variable) => values.get(variable) ?? variable)];
  }
  return false;
}

export const currentPredicate: Adapter = (inner) => {
  if (inner.kind !== "relation") return inner;
  const run: typeof inner.run = (engine, written) => {
    const asked = questionIn(written);
    const { module, name, arity } = asked;
    const isWellFormed =
      (name instanceof Var || typeof name === "string") && (arity instanceof Var || (isInteger(arity) && arity >= 0));
    const isPlain =
      engine.world.modulesInUse === undefined &&
      module === USER &&
      asked.indicator === written &&
      !isStruct(written, "//", 2);
    if (isPlain || !isWellFormed) return inner.run(engine, asked.indicator);
    return currentPredicates(modulesOf(engine.world).names, written, asked);
  };
  return { ...inner, run };
};

export const reflectionBuiltins: Builtins = {
  "current_module/1": relation((engine, name) => {
    const rows = modulesNamed(modulesOf(engine.world).names, name).map((module) => [module.name]);
    return matchingRows(engine, [name], rows);
  }),
  "module_property/2": relation((engine, name, property) => {
    const { names } = modulesOf(engine.world);
    const rows = modulesNamed(names, name).flatMap((module) =>
      propertiesOf(names, module).map((each) => [module.name, each]),
    );
    return matchingRows(engine, [name, property], rows);
  }),
};
