import { loadingGoal } from "../../builtins/loading.js";
import { having } from "../../engine/builtin.js";
import type { Extension } from "../../program/extension.js";
import { Library } from "../../program/library.js";
import { EFFECTS } from "../../program/reach.js";
import { deref, isStruct } from "../../terms/term.js";
import type { Adapter } from "./adapters.js";
import { CALLS, aggregating, callBuiltins, qualifiedCalls } from "./calls.js";
import { databaseAdapters } from "./database.js";
import { declarationAdapters, declarationBuiltins } from "./declarations.js";
import { FACT, keepWithImage } from "./image.js";
import { listing } from "./listing.js";
import { Modules } from "./modules.js";
import { currentPredicate, reflectionBuiltins } from "./reflection.js";
import { swiLoading } from "./swi-loading.js";
import { TRANSPARENT_CALLS, transparentBuiltins } from "./transparent.js";

/** While a module is being loaded, an operator is that module's. */
const declaringOperator: Adapter = (inner) => {
  if (inner.kind !== "test") return inner;
  const run: typeof inner.run = (engine, priority, type, names) => {
    if (engine.world.modulesInUse === undefined && !isStruct(deref(names), ":", 2))
      return inner.run(engine, priority, type, names);
    return (engine.world.modules.declareOperator(priority, type, names), true);
  };
  return { ...inner, run };
};

/** Names are resolved as a file loads, so that the engine, the schemas and the tables know nothing of modules. */
const resolving: Extension = {
  modules: (world) => new Modules(world),
  finish: keepWithImage,
  keeps: [FACT],
  builtins: {
    ...callBuiltins,
    ...reflectionBuiltins,
    ...having(EFFECTS, {
      ...declarationBuiltins,
      ...loadingGoal("reexport/1"),
      ...loadingGoal("reexport/2"),
      ...loadingGoal("load_files/1"),
      ...loadingGoal("load_files/2"),
    }),
    ...transparentBuiltins,
  },
  library: new Library([CALLS, TRANSPARENT_CALLS]),
  calls: { "$transparent/2": [undefined, 0] },
  adapters: {
    ...databaseAdapters,
    ...declarationAdapters,
    "aggregate_all/3": aggregating,
    "current_predicate/1": currentPredicate,
    "listing/0": listing,
    "listing/1": listing,
    "op/3": declaringOperator,
  },
};

export const modules: readonly Extension[] = [resolving, qualifiedCalls, swiLoading];
