// Effects live outside Γ, so one branch of the walk would see what another has done.
import { arithmeticBuiltins } from "../../machine/builtins/arithmetic.js";
import { databaseBuiltins } from "../../machine/builtins/database.js";
import { ioBuiltins } from "../../machine/builtins/io.js";
import { loadingBuiltins } from "../../machine/builtins/loading.js";
import type { World } from "../../machine/program/world.js";
import type { State } from "../../machine/state/state.js";
import { lookUp } from "../../machine/terms/subst.js";
import { argsOf, isCallable, nameOf, type Term } from "../../machine/terms/term.js";

const EFFECTFUL = new Set([
  "halt/0",
  "halt/1",
  ...Object.keys({ ...databaseBuiltins, ...ioBuiltins, ...loadingBuiltins }),
]);
const READERS = new Set([
  "clause/2",
  "current_predicate/1",
  "predicate_property/2",
  "nb_getval/2",
  "current_op/3",
  "current_prolog_flag/2",
]);
const UNREPEATABLE = new Set(["random/0", "random/1", "random_float/0", "cputime/0", "realtime/0"]);

/** The predicate or function with an effect that the next step would run. */
export function nextEffect({ running }: State, world: World): string | undefined {
  const { goals, subst } = running.continuation;
  if (goals.head.kind !== "call") return undefined;
  const { goal } = goals.head;
  const procedure = world.find(nameOf(goal), argsOf(goal).length);
  if (procedure?.definition?.kind !== "builtin") return undefined;
  const key = `${procedure.name}/${procedure.arity}`;
  if (procedure.origin === "host" || (EFFECTFUL.has(key) && !READERS.has(key))) return key;
  if (!Object.hasOwn(arithmeticBuiltins, key)) return undefined;

  const parts = new Set<Term>(argsOf(goal));
  for (const written of parts) {
    const part = lookUp(subst, written);
    if (!isCallable(part)) continue;
    const functor = `${nameOf(part)}/${argsOf(part).length}`;
    if (UNREPEATABLE.has(functor)) return functor;
    for (const arg of argsOf(part)) parts.add(arg);
  }
  return undefined;
}
