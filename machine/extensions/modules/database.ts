// The database's built-ins know only stored names. These adapters give them those in place of qualified ones.
import { retractMatching } from "../../builtins/database.js";
import { partsOf, toBody } from "../../database/clause.js";
import { USER, inModule, isQualifiedName, splitName, stripModule, writtenIndicator } from "../../database/qualified.js";
import { translateSingleSided } from "../../loader/single-sided.js";
import type { World } from "../../program/world.js";
import { asIs } from "../../terms/rebuild.js";
import { toTemplate } from "../../terms/template.js";
import { argsOf, arityOf, callable, deref, isCallable, isStruct, nameOf, struct } from "../../terms/term.js";
import type { Atom, Callable, Struct, Term } from "../../terms/term.js";
import { changing, type Adapter } from "./adapters.js";
import { checkQualifier } from "./complaints.js";
import { bodyMatcher, inspecting } from "./inspection.js";
import { modulesOf } from "./modules.js";

/** Whether the clause or the head names a module, in either way, that the built-in could mistake. */
function needsModules(world: World, term: Term): boolean {
  const head = isStruct(term, ":-", 2) ? deref(term.first) : term;
  if (!isCallable(head)) return false;
  const name = nameOf(head);
  if (name === ":") return arityOf(head) === 2 && !world.hasColonFacts;
  return isQualifiedName(name) && !world.findOwn(name, arityOf(head));
}

/** With the head that `assert` or `retract` means. */
function target(world: World, term: Term): { head: Callable; body: Term; bodyModule: Atom } {
  const { names } = modulesOf(world);
  const { headModule, head, bodyModule, body } = partsOf(USER, term, deref);
  checkQualifier(names, head);
  const [module, name] = splitName(nameOf(head)) ?? [headModule, nameOf(head)];
  const args = argsOf(head);
  return { head: callable(names.nameToChange(names.module(module), name, args.length), args), body, bodyModule };
}

function isMissing(world: World, head: Callable): boolean {
  return isQualifiedName(nameOf(head)) && world.findOwn(nameOf(head), arityOf(head)) === undefined;
}

const asserting = changing((engine, term) => {
  const { world, runtime } = engine;
  if (world.dialect === "swi" && isStruct(stripModule(USER, term, deref)[1], "=>", 2)) {
    const [module, rule] = stripModule(USER, engine.toTemplate(term).term, asIs);
    term = engine.fromTemplate(toTemplate(inModule(module, translateSingleSided(module, rule as Struct)), asIs));
  }
  if (!needsModules(world, term)) return term;
  const { head, body, bodyModule } = target(world, term);
  const [name, arity] = [nameOf(head), arityOf(head)];
  // Or the built-in would find the predicate that the module inherits.
  if (isMissing(world, head)) {
    runtime.database.checkMayModify(writtenIndicator(name, arity));
    world.declareDynamic(name, arity);
  }
  if (body === "true") return head;
  return struct(":-", [head, world.modules.resolve(bodyModule, toBody(body, deref), 0, deref)]);
});

/** A body is matched as it was written, like those that `clause/2` gives. */
const retracting: Adapter = (inner) => {
  if (inner.kind !== "control") return inner;
  const run: typeof inner.run = (engine, next, args) => {
    const { world } = engine;
    const term = deref(args[0]);
    const isRule = isStruct(term, ":-", 2) && world.modulesInUse?.keepsApart === true && !world.hasColonFacts;
    if (!isRule && !needsModules(world, term)) return inner.run(engine, next, args);
    const { head, body, bodyModule } = target(world, term);
    if (isMissing(world, head)) return undefined;
    const procedure = world.find(nameOf(head), arityOf(head));
    if (procedure === undefined || !procedure.clauses.haveRule || !world.modules.keepsApart)
      return retractMatching(engine, next, head, body);
    return retractMatching(engine, next, head, bodyMatcher(engine, procedure, bodyModule, body));
  };
  return { ...inner, run };
};

export const databaseAdapters: Readonly<Record<string, Adapter>> = {
  ...Object.fromEntries(
    ["assert", "asserta", "assertz"].flatMap((name) => [1, 2].map((n) => [`${name}/${n}`, asserting])),
  ),
  "retractall/1": asserting,
  "retract/1": retracting,
  "clause/2": inspecting,
  "clause/3": inspecting,
};
