import { USER } from "../database/qualified.js";
import { control, test, type Builtins } from "../engine/builtin.js";
import type { Engine } from "../engine/engine.js";
import type { Frame, Next } from "../engine/frames.js";
import { callGoal } from "../engine/interpreter.js";
import { loadFiles } from "../loader/files.js";
import { LoadHistory } from "../loader/history.js";
import { loading } from "../loader/load.js";
import { REQUESTS } from "../loader/requests.js";
import { perform } from "../loader/tasks.js";
import { expectAtom, expectBound, expectCallable, expectList, expectNatural } from "../terms/expect.js";
import { domainError, typeError } from "../terms/raised.js";
import { rebuild } from "../terms/rebuild.js";
import { CONS, NIL, deref, isStruct, type Term } from "../terms/term.js";

/** A goal with one of the names in `REQUESTS`. */
export function loadingGoal(key: string): Builtins {
  const run = ({ world }: Engine, ...args: Term[]): boolean => {
    const request = REQUESTS[key](...args.map((arg) => rebuild(arg, deref)));
    loading(world, (load) => perform(loadFiles(load, USER, request)));
    world.modulesInUse?.settle();
    return true;
  };
  return { [key]: test(run) };
}

/** Takes indicators in lists and conjunctions. The procedures then exist, so a call of one fails quietly. */
function allowScattered({ world }: Engine, indicators: Term, isMultifile: boolean): boolean {
  const { scattered, multifile } = world.parts.get(LoadHistory);
  const pending = [indicators];
  while (pending.length > 0) {
    const term = expectBound(pending.pop()!);
    if (term === NIL || isStruct(term, CONS, 2)) for (const item of expectList(term).reverse()) pending.push(item);
    else if (isStruct(term, ",", 2)) pending.push(term.second, term.first);
    else if (isStruct(term, "/", 2) || isStruct(term, "//", 2)) {
      const name = expectBound(term.first);
      const arity = expectNatural(term.second) + (term.name === "//" ? 2 : 0);
      const procedure = world.define(expectAtom(name), arity);
      scattered.add(procedure);
      if (isMultifile) multifile.add(procedure);
    } else throw typeError("predicate_indicator", term);
  }
  return true;
}

/** These are for a saved state of SWI-Prolog's. Without one, the first two run after the file and the others never. */
const STATE_MOMENTS = ["restore", "program", "restore_state", "prepare_state"];

/** Outside a load there is nothing to wait for, and the goal runs at once. */
function initialize(engine: Engine, next: Frame, goal: Term, when: Term): Next {
  const moment = expectAtom(when);
  if (!["now", "after_load", "main", ...STATE_MOMENTS].includes(moment))
    throw domainError("initialization_type", moment);
  expectCallable(goal);
  if (moment.endsWith("_state")) return next;
  const load = engine.world.parts.get(LoadHistory).current;
  const reading = load?.readings.at(-1);
  if (moment === "now" || load === undefined || reading?.site === undefined) return callGoal(engine, next, goal);
  const postponed = { goal: engine.toTemplate(goal), site: reading.site };
  if (moment === "main") load.main = postponed;
  else reading.unit.initializations.push(postponed);
  return next;
}

/** Holds to the end of the file. Checks that only other Prologs make are let pass. */
function checkStyle({ world }: Engine, change: Term): boolean {
  const term = expectBound(change);
  if (!isStruct(term, "+", 1) && !isStruct(term, "-", 1)) throw domainError("style_check", term);
  const check = expectAtom(term.first);
  const checks = world.parts.get(LoadHistory).current?.readings.at(-1)?.unit.checks;
  if (checks !== undefined && (check === "singleton" || check === "discontiguous")) checks[check] = term.name === "+";
  return true;
}

export const loadingBuiltins: Builtins = {
  ...loadingGoal("consult/1"),
  ...loadingGoal(`${CONS}/2`),
  ...loadingGoal("ensure_loaded/1"),
  ...loadingGoal("use_module/1"),
  ...loadingGoal("use_module/2"),
  "discontiguous/1": test((engine, indicators) => allowScattered(engine, indicators, false)),
  "multifile/1": test((engine, indicators) => allowScattered(engine, indicators, true)),
  "style_check/1": test(checkStyle),
  "initialization/1": control((engine, next, [goal]) => initialize(engine, next, goal, "after_load")),
  "initialization/2": control((engine, next, [goal, when]) => initialize(engine, next, goal, when)),
};
