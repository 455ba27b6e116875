import { underName, type Clause } from "../../../machine/database/clause.js";
import { splitName, writtenIndicator } from "../../../machine/database/qualified.js";
import type { Diagnostic } from "../../../machine/errors.js";
import { translateRule } from "../../../machine/loader/clauses.js";
import { errorAt, loadError } from "../../../machine/loader/diagnostics.js";
import { directiveIn } from "../../../machine/loader/read.js";
import { describeBall } from "../../../machine/program/messages.js";
import type { Procedure } from "../../../machine/program/procedure.js";
import { MUTATES } from "../../../machine/program/reach.js";
import type { World } from "../../../machine/program/world.js";
import { Reader, SyntaxFault, type ReadTerm } from "../../../machine/syntax/reader.js";
import { PrologError } from "../../../machine/terms/prolog-error.js";
import { Raised } from "../../../machine/terms/raised.js";
import { asIs } from "../../../machine/terms/rebuild.js";
import { argsOf, isStruct, nameOf, type Atom } from "../../../machine/terms/term.js";
import { writeq } from "../../answer.js";
import type { FactEdit } from "./own-facts.js";

export function notDynamic(name: Atom, arity: number, world: World): string {
  const shown = writeq(writtenIndicator(name, arity), world.operators);
  const hidden = world
    .ownProcedures()
    .find((each) => each.dynamic && each.arity === arity && splitName(each.name)?.[1] === name);
  if (hidden !== undefined)
    return `${shown} is not exported. Name it with its module: ${writeq(hidden.indicator, world.operators)}.`;
  return `${shown} is not dynamic, so a change cannot alter it. Declare it: ":- dynamic(${shown})."`;
}

/** The clauses of a set of rules. Throws a `PrologError` with every fault of the text, placed as if `name` were a file. */
export function readRules(name: string, text: string, world: World): FactEdit[] {
  const reader = new Reader(text, world);
  const clauses: FactEdit[] = [];
  const faults: Diagnostic[] = [];
  for (let read: ReadTerm | undefined; ;) {
    try {
      if ((read = reader.next()) === undefined) break;
      for (const edit of clausesOf(read, world)) {
        clauses.push(edit);
        if (edit.clause.body !== "true") world.sites.set(edit.clause, { file: name, place: read.place });
      }
    } catch (error) {
      if (error instanceof SyntaxFault) faults.push(errorAt(name, error.place, error.message));
      else if (error instanceof Raised) faults.push(errorAt(name, read!.place, describeBall(error.ball, world)));
      else if (error instanceof PrologError) faults.push(errorAt(name, read!.place, error.message));
      else throw error;
    }
  }
  if (faults.length > 0) throw loadError(faults);
  return clauses;
}

function clausesOf(read: ReadTerm, world: World): FactEdit[] {
  if (directiveIn(read.term) !== undefined)
    throw new SyntaxFault("a set of rules cannot have a directive", read.place, false);
  const term = isStruct(read.term, "-->", 2) ? translateRule(world, read) : read.term;
  if (term === undefined) throw new SyntaxFault("this grammar rule cannot be translated", read.place, false);
  return world
    .expand(term, () => {})
    .map((each) => {
      const clause = world.readClause(each);
      const [name, arity] = [nameOf(clause.head), argsOf(clause.head).length];
      const procedure = world.find(name, arity);
      if (procedure?.dynamic !== true) throw new SyntaxFault(notDynamic(name, arity, world), read.place, false);
      world.reach.notice(each);
      if (bringsAssignment(clause, procedure, world)) throw new SyntaxFault(NO_ASSIGNMENT, read.place, false);
      return { procedure, clause: underName(clause, procedure.name) };
    });
}

const NO_ASSIGNMENT =
  "this rule may reach setarg/3 or its kin, which a set of rules can do only if the program's own clauses for the predicate do";

/** The goal has been split into actors and tables on the understanding that the procedure changes no term. */
function bringsAssignment({ body }: Clause, procedure: Procedure, { mayMutate, reach }: World): boolean {
  return mayMutate && reach.reaches(body, MUTATES, asIs) && reach.ofProcedure(procedure, MUTATES) === 0;
}
