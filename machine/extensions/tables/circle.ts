import { writtenCall } from "../../database/qualified.js";
import { asIs, rebuild } from "../../terms/rebuild.js";
import { Var, list, struct, type Term } from "../../terms/term.js";
import type { Table } from "./table.js";

/** A long circle is named by its two ends. */
const MOST_NAMED = 10;

/** A template: the error that names the calls that lead from an open table to the one that has just called it. */
export function circleThrough(called: Table, caller: Table): Term {
  const { component } = called.visit!;
  const tables: Table[] = [];
  let table: Table | undefined = caller;
  for (; table?.visit !== undefined; table = table.visit.caller) {
    tables.push(table);
    if (table === called || table.visit === component) break;
  }
  const calls = [...new Set([called, ...tables.reverse()])].filter(({ procedure }) => procedure !== undefined);
  const named = calls.toSpliced(MOST_NAMED / 2, Math.max(0, calls.length - MOST_NAMED));
  let fresh = 0;
  const circle = list(
    named.map(({ term }) => {
      const own: Var[] = [];
      return writtenCall(rebuild(term, asIs, ({ id }) => (own[id] ??= new Var(fresh++))));
    }),
  );
  return struct("error", [struct("circular_negation", [circle]), new Var(fresh)]);
}
