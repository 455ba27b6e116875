import { isConnective } from "../../../machine/database/clause.js";
import { charge } from "../../../machine/effort.js";
import type { Runtime } from "../../../machine/engine/runtime.js";
import { tablingOf } from "../../../machine/extensions/tables/declaration.js";
import type { Procedure } from "../../../machine/program/procedure.js";
import { ASSIGNMENT, CHANCE, HOST } from "../../../machine/program/reach.js";
import { asIs, someVariable } from "../../../machine/terms/rebuild.js";
import { Var, argsOf, isCallable, nameOf, packed, type Term } from "../../../machine/terms/term.js";
import { sourceOf } from "../../sources/builtins.js";

const CONNECTIVES = new Set([",/2", ";/2", "@/1", "call/1"]);
/** Each calls its first argument with as many more as it has itself. */
const MAPPERS = new Set(["maplist", "foldl"]);
const ANY = new Var(0);
/** Where one of these cannot tell, for want of a value, it throws. It never fails for that. */
// prettier-ignore
const RELATIONS = new Set([
  "true/0", "fail/0", "false/0", "=/2", ":=/2", "is/2", "=:=/2", "=\\=/2", "</2", ">/2", "=</2", ">=/2",
  "between/3", "succ/2", "plus/3", "length/2", "member/2", "append/3", "select/3", "permutation/2", "reverse/2",
  "nth0/3", "nth1/3", "last/2", "numlist/3", "sum_list/2", "sumlist/2", "max_list/2", "min_list/2", "nextto/3",
  "atom_length/2", "atom_concat/3", "functor/3", "arg/3", "=../2",
]);

/** Whether a goal that fails is sure to fail in whatever order its variables get their values. False if that is not known. */
export function isPure(root: Term, { world, database }: Runtime): boolean {
  const seen = new Set<Procedure>();
  for (const pending = [root]; pending.length > 0;) {
    const goal = pending.pop()!;
    if (!isCallable(goal)) return false;
    const [name, args] = [nameOf(goal), argsOf(goal)];
    const procedure = world.find(name, args.length);
    if (CONNECTIVES.has(`${name}/${args.length}`)) pending.push(...args);
    else if (procedure?.origin !== "user" && MAPPERS.has(name) && isCallable(args[0]))
      pending.push(packed(nameOf(args[0]), [...argsOf(args[0]), ...args.slice(1).map(() => ANY)], false));
    else if (procedure?.origin !== "user") {
      // A test with no variable has one outcome whenever it runs.
      const isConstant =
        name !== "!" &&
        !someVariable(goal, asIs, () => true) &&
        !world.reach.reaches(goal, ASSIGNMENT | CHANCE | HOST, asIs) &&
        !isConnective(goal);
      if (!isConstant && sourceOf(procedure) === undefined && !RELATIONS.has(`${name}/${args.length}`)) return false;
    } else if (!isItsClauses(procedure)) return false;
    else if (!seen.has(procedure)) {
      seen.add(procedure);
      for (let cursor = database.clausesOf(procedure).all(); cursor !== undefined; cursor = cursor.next()) {
        charge(1);
        if (cursor.clause.body !== "true") pending.push(cursor.clause.body);
      }
    }
  }
  return true;
}

function isItsClauses(procedure: Procedure): boolean {
  const tabling = tablingOf(procedure);
  return tabling === undefined ? procedure.definition?.kind === "clauses" : tabling.mode === undefined;
}
