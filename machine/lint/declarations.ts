import { clausesFrom } from "../database/clause-table.js";
import type { Names } from "../program/host.js";
import type { Procedure } from "../program/procedure.js";
import { isStruct, type Term } from "../terms/term.js";
import { readPassage, type Call } from "./calls.js";

const anyOf = (names: string): ReadonlySet<string> => new Set(names.split(/\s+/));

const DECLARING = anyOf(`op char_conversion set_prolog_flag create_prolog_flag unknown style_check no_style_check
  dynamic thread_local discontiguous multifile table meta_predicate export import record arithmetic_function
  consult reconsult compile ensure_loaded use_module reexport autoload load_files compile_aux_clauses .`);
const STORING = anyOf(
  "assert asserta assertz retract retractall abolish nb_setval b_setval flag set_flag recorda recordz",
);
const RECALLING = anyOf(
  "clause retract current_predicate predicate_property nb_getval b_getval nb_current flag get_flag recorded",
);

/** A directive runs if it can alter how the program is read, or what it is made of. What it only stores may be needed by such a one. */
export function runsDirective(goal: Term, world: Names): boolean | "if needed" {
  const calls = callsUnder(goal, world);
  return includes(calls, DECLARING) || (includes(calls, STORING) && "if needed");
}

/** Whether a directive may read what an earlier one has stored. */
export function needsEarlier(goal: Term, world: Names): boolean {
  const calls = callsUnder(goal, world);
  return includes(calls, RECALLING) || calls.some(({ procedure }) => procedure === undefined || procedure.dynamic);
}

function includes(calls: readonly Call[], names: ReadonlySet<string>): boolean {
  return calls.some(({ name, procedure }) => procedure?.origin !== "user" && names.has(name));
}

/** At any depth, except under a directive that starts the program. */
function callsUnder(goal: Term, world: Names): Call[] {
  const follows = !isStruct(goal, "initialization", 1) && !isStruct(goal, "initialization", 2);
  const reached = new Set<Procedure>();
  const calls: Call[] = [];
  const bodies = [goal];
  for (const body of bodies)
    for (const call of readPassage(world, { head: "true", body, size: 0 }).calls) {
      const { procedure } = call;
      calls.push(call);
      if (!follows || procedure?.origin !== "user" || reached.has(procedure)) continue;
      reached.add(procedure);
      for (const clause of clausesFrom(procedure.clauses.all())) if (clause.body !== "true") bodies.push(clause.body);
    }
  return calls;
}
