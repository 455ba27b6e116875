import { charge } from "../../../effort.js";
import { expectInteger, expectList } from "../../../terms/expect.js";
import { list, struct, type Integer, type Struct, type Term } from "../../../terms/term.js";
import { Domain } from "../domains/domain.js";
import { listOf, type Cell } from "../store/cell.js";
import type { Constraint } from "../store/constraint.js";
import type { Propagation } from "../store/propagation.js";

export type Row = readonly Integer[];

export function expectRows(relation: Term): Row[] {
  return expectList(relation).map((row) => expectList(row).map(expectInteger));
}

export function postTuples(run: Propagation, tuples: Term, relation: Term): boolean {
  const rows = expectRows(relation);
  return expectList(tuples).every((tuple) => postTuple(run, run.cells(tuple), rows));
}

export function postTuple(run: Propagation, cells: readonly Cell[], rows: readonly Row[]): boolean {
  const firsts = cells.map((cell) => cells.indexOf(cell));
  const fits = (row: Row): boolean => row.length === cells.length && firsts.every((first, i) => row[first] === row[i]);
  charge(rows.length * cells.length);
  return run.post(new Tuple(cells, rows.every(fits) ? rows : rows.filter(fits)));
}

/** The cells are one of the rows. It keeps the rows that are still possible, and the values that those have. */
class Tuple implements Constraint {
  readonly wakesOn = "domain";
  readonly isIdempotent = true;
  private hasNarrowed = false;

  constructor(
    readonly cells: readonly Cell[],
    private rows: readonly Row[],
  ) {}

  propagate(run: Propagation): boolean {
    const { cells, rows: before, hasNarrowed } = this;
    const rows = this.possibleRows();
    if (rows.length === 0) return false;
    if (hasNarrowed && rows.length === before.length) return true;
    run.onUndo(() => ([this.rows, this.hasNarrowed] = [before, hasNarrowed]));
    [this.rows, this.hasNarrowed] = [rows, true];
    for (const [i, cell] of cells.entries()) {
      const values = new Set<Integer>();
      for (let j = 0; j < rows.length && values.size < cell.domain.size; j++) values.add(rows[j][i]);
      if (values.size < cell.domain.size) run.within(cell, Domain.of(values));
    }
    return cells.filter(({ isFixed }) => !isFixed).length > 1 || run.retire();
  }

  goal(): Struct | undefined {
    const rows = this.possibleRows();
    const combinations = [...new Set(this.cells)].reduce((count, { domain }) => count * domain.size, 1);
    if (rows.length >= combinations && new Set(rows.map(String)).size === combinations) return undefined;
    return struct("tuples_in", [list([listOf(this.cells)]), list(rows.map((row) => list(row)))]);
  }

  private possibleRows(): Row[] {
    const { cells, rows } = this;
    charge(rows.length * cells.length);
    return rows.filter((row) => {
      for (let i = 0; i < cells.length; i++) if (!cells[i].domain.has(row[i])) return false;
      return true;
    });
  }
}
