// What files written for SWI-Prolog say about how they are to be loaded.
import { loadingGoal } from "../../builtins/loading.js";
import { having, test, type Builtins } from "../../engine/builtin.js";
import { addTerm } from "../../loader/clauses.js";
import { USER, stripModule } from "../../database/qualified.js";
import { LoadHistory } from "../../loader/history.js";
import { hasLibrary } from "../../loader/libraries.js";
import { loading } from "../../loader/load.js";
import { seekSource } from "../../loader/sources.js";
import type { Extension } from "../../program/extension.js";
import { Library } from "../../program/library.js";
import { EFFECTS } from "../../program/reach.js";
import { expectList } from "../../terms/expect.js";
import { rebuild } from "../../terms/rebuild.js";
import { CONS, NIL, deref, isStruct, struct } from "../../terms/term.js";

/** Hints for SWI-Prolog's compiler, its debugger and its tools. */
const HINTS = `license/1 license/2 license/3 set_module/1 require/1 public/1 det/1 volatile/1 noprofile/1 non_terminal/1
  predicate_options/3 compile_predicates/1 $hide/1 $clausable/1 $iso/1`;

/** There is one thread. The hooks exist before a program has given them clauses. */
const LIBRARY = String.raw`
thread_local(Predicates) :- dynamic(Predicates).

term_expansion(_, _) :- fail.

goal_expansion(_, _) :- fail.

file_search_path(_, _) :- fail.
`;

const builtins: Builtins = {
  ...loadingGoal("autoload/1"),
  ...loadingGoal("autoload/2"),
  "exists_source/1": test(({ world }, written) => {
    const [, file] = stripModule(USER, rebuild(written, deref), deref);
    let exists = isStruct(file, "library", 1) && hasLibrary(world, file.first);
    if (!exists) loading(world, (load) => (exists = seekSource(load, file) !== undefined));
    return exists;
  }),
  "compile_aux_clauses/1": test((engine, written) => {
    const load = engine.world.parts.get(LoadHistory).current;
    const reading = load?.readings.at(-1);
    if (load === undefined || reading?.site === undefined) return false;
    const [module, given] = stripModule(load.module, written, deref);
    // They do not part the clauses that they are made for.
    const unit = { ...reading.unit, latest: undefined };
    for (const clause of given === NIL || isStruct(given, CONS, 2) ? expectList(given) : [given])
      addTerm(load, unit, engine.toTemplate(struct(":", [module, clause])), reading.site);
    return true;
  }),
};

export const swiLoading: Extension = {
  waitsFor: "swi",
  builtins: {
    ...having(EFFECTS, builtins),
    ...Object.fromEntries(HINTS.split(/\s+/).map((key) => [key, test(() => true)])),
  },
  library: new Library([LIBRARY]),
};
