import { Var, type Term } from "../../../machine/terms/term.js";
import type { SharedTerm } from "./shared-terms.js";
import type { TermPacker } from "./term-packer.js";
import { readRows, type Row, type VariableReader } from "./terms.js";

/** Reads what a packer wrote. Each piece is read once, so the terms share it again. */
export class TermUnpacker {
  private readonly pieces = new Map<SharedTerm, Term>();
  /** A template's variable may occur in several pieces, and must be one object in all of them. */
  private readonly numbered: Var[] = [];

  constructor(private readonly packer: TermPacker) {}

  /** The term of each row. `variableOf` gives the variables of a proof. */
  all(rows: readonly Row[], variableOf?: VariableReader): Term[] {
    const variable: VariableReader = (row) => {
      const [tag, id] = row as readonly [string, number];
      return tag === "t" ? (this.numbered[id] ??= new Var(id)) : variableOf!(row);
    };
    return readRows(rows, variable, (id) => this.piece(this.packer.shared.withId(id), variableOf));
  }

  last(rows: readonly Row[], variableOf?: VariableReader): Term {
    return this.all(rows, variableOf).at(-1)!;
  }

  /** Parts are read first, so this goes no deeper on the stack than one call of itself. */
  private piece(root: SharedTerm, variableOf: VariableReader | undefined): Term {
    const { pieces } = this;
    for (const pending = [root]; !pieces.has(root);) {
      const piece = pending.at(-1)!;
      const height = pending.length;
      for (const part of piece.parts) if (!pieces.has(part)) pending.push(part);
      if (pending.length > height || pieces.has(pending.pop()!)) continue;
      const term = this.last(JSON.parse(piece.text) as Row[], variableOf);
      pieces.set(piece, term);
      this.packer.recognize(term, piece);
    }
    return pieces.get(root)!;
  }
}
