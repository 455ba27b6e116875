// Records do not say where a rule was written, since layout is no part of a program. An error still names the line.
import { clausesFrom } from "../../../machine/database/clause-table.js";
import type { Clause } from "../../../machine/database/clause.js";
import type { Procedure } from "../../../machine/program/procedure.js";
import type { World } from "../../../machine/program/world.js";
import { PrologError } from "../../../machine/terms/prolog-error.js";
import { addTo, findIn, type TermSet } from "../../../machine/terms/term-set.js";
import { struct, type Term } from "../../../machine/terms/term.js";
import { readRules } from "../facts/read-rules.js";

interface Written {
  readonly term: Term;
  readonly clause: Clause;
  sameHash: Written | undefined;
}

export function placeProgramRules(world: World, procedure: Procedure, restored: readonly Clause[]): void {
  if (procedure.clauses.haveRule) place(world, restored, clausesFrom(procedure.clauses.all()));
}

export function placeRuleSet(world: World, name: string, text: string, restored: readonly Clause[]): void {
  if (!restored.some(isRule)) return;
  try {
    const written = readRules(name, text, world).map(({ clause }) => clause);
    place(world, restored, written);
  } catch (error) {
    // A query may have changed the operators since. The rules hold all the same.
    if (!(error instanceof PrologError)) throw error;
  }
}

/** Gives each restored rule the site of the first written one that is the same. */
function place({ sites }: World, restored: readonly Clause[], written: readonly Clause[]): void {
  const termOf = ({ head, body }: Clause): Term => struct(":-", [head, body]);
  let known: TermSet<Written>;
  for (const clause of written.filter(isRule)) {
    const term = termOf(clause);
    if (findIn(known, term) === undefined) known = addTo(known, { term, clause, sameHash: undefined });
  }
  for (const clause of restored.filter(isRule)) {
    const twin = findIn(known, termOf(clause));
    const site = twin && sites.get(twin.clause);
    if (site !== undefined) sites.set(clause, site);
  }
}

function isRule({ body }: Clause): boolean {
  return body !== "true";
}
