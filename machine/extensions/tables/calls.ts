// From a call to its table, and from an answer or a fact back to the call.
import { appended } from "../../collections/arrays.js";
import type { Clause } from "../../database/clause.js";
import type { Engine } from "../../engine/engine.js";
import type { Procedure } from "../../program/procedure.js";
import { variablesOf } from "../../terms/rebuild.js";
import { emptySlots, type Slots } from "../../terms/template.js";
import { Var, argsOf, callable, deref, isGround, packed, type Struct, type Term } from "../../terms/term.js";
import { unifyHead } from "../../terms/unify.js";
import { BestTable } from "./best.js";
import { tablingOf } from "./declaration.js";
import type { Forest } from "./forest.js";
import { Table, type Answer } from "./table.js";
import { filled, slotVariable, type Numbering } from "./variant.js";

/** The table of this call's variants, which is made if there is none. A competing argument counts as unbound. */
export function tableFor(forest: Forest, procedure: Procedure, args: readonly Term[], numbering: Numbering): Table {
  const { mode } = tablingOf(procedure)!;
  numbering.restart();
  const copies = args.slice();
  for (let i = 0; i < args.length; i++) if (i !== mode?.index) copies[i] = numbering.copy(args[i]);
  const { count } = numbering;
  if (mode !== undefined) copies[mode.index] = slotVariable(count);
  const term = callable(procedure.name, copies);
  const known = forest.find(term, true);
  if (known !== undefined) return known;
  if (mode === undefined) return forest.register(new Table(term, procedure));
  const before = variablesOf(term).indexOf(copies[mode.index] as Var);
  return forest.register(new BestTable(term, procedure, mode, { count, before }));
}

/** What the values in the table's answers are to be unified with. */
export function targetsOf(table: Table, args: readonly Term[]): Term[] {
  const competing = table instanceof BestTable ? table.mode.index : -1;
  let targets: Term[] = [];
  let isFlat = true;
  for (let i = 0; i < args.length && isFlat; i++) {
    const arg = i === competing ? 0 : deref(args[i]);
    if (!(arg instanceof Var)) isFlat = isGround(arg);
    else if (!targets.includes(arg)) targets = appended(targets, arg);
  }
  if (!isFlat) targets = variablesOf(packed("args", competing < 0 ? args : args.toSpliced(competing, 1), false), deref);
  return competing < 0 ? targets : appended(targets, args[competing]);
}

export function unifyFact(engine: Engine, args: readonly Term[], { head, size }: Clause): boolean {
  if (size > 0) return unifyHead(argsOf(head), args, emptySlots(size), engine);
  for (let i = 0; i < args.length; i++) if (!engine.unify(args[i], (head as Struct).arg(i))) return false;
  return true;
}

export function unifyAnswer(engine: Engine, targets: readonly Term[], { term }: Answer): boolean {
  const fresh: Slots = [];
  if (targets.length === 1) return engine.unify(targets[0], filled(term, fresh, engine));
  for (let i = 0; i < targets.length; i++)
    if (!engine.unify(targets[i], filled((term as Struct).arg(i), fresh, engine))) return false;
  return true;
}
