// A record holds the top of each of its terms. The rest is cut into pieces, which all records share.
import { PrologString, Struct, type Term } from "../../../machine/terms/term.js";
import type { SharedTerm, SharedTerms } from "./shared-terms.js";
import { TermWriter, type Row, type VariableWriter } from "./terms.js";

/** A term is cut off when it has more nodes than this, not counting the pieces that are cut off below it. */
const MOST_NODES = 24;
/** A longer atom, or a larger integer, is a piece by itself. */
const LONGEST_ATOM = 64;
const LARGEST_INTEGER = 10n ** 64n;

/** The terms of one record. */
export interface Packing {
  readonly rows: readonly Row[];
  /** Returns the term's row. */
  readonly add: (term: Term) => number;
}

/** Where a term is cut depends on nothing but the term, so equal terms are stored once even if they are copies. */
export class TermPacker {
  /** Whether it has written a string. */
  hasString = false;
  /** Spares the walk below a piece that is stored already. */
  private readonly compounds = new WeakMap<Struct, SharedTerm>();
  /** The same for large constants, which cannot be held weakly. */
  private readonly constants = new Map<Term, SharedTerm>();

  constructor(readonly shared: SharedTerms) {}

  packing(variableRow?: VariableWriter): Packing {
    const writer = this.writer(variableRow);
    return { rows: writer.rows, add: (term) => (this.cut(term, variableRow), writer.add(term)) };
  }

  /** The term is the last of the rows. */
  pack(term: Term): readonly Row[] {
    const { rows, add } = this.packing();
    add(term);
    return rows;
  }

  /** Notes that the term is stored as this piece. */
  recognize(term: Term, piece: SharedTerm): void {
    if (term instanceof Struct) this.compounds.set(term, piece);
    else this.constants.set(term, piece);
  }

  /** Call it after each batch. */
  forgetConstants(): void {
    this.constants.clear();
  }

  private cut(root: Term, variableRow: VariableWriter | undefined): void {
    const sizes = new Map<Term, number>();
    const isPending = (term: Term): boolean =>
      (term instanceof Struct || isLarge(term)) && !sizes.has(term) && this.pieceOf(term) === undefined;
    for (const pending = [root]; pending.length > 0;) {
      const term = pending.at(-1)!;
      const height = pending.length;
      if (term instanceof Struct && isPending(term)) for (const arg of term.args) if (isPending(arg)) pending.push(arg);
      if (pending.length > height || !isPending(pending.pop()!)) continue;
      const size =
        term instanceof Struct ? term.args.reduce<number>((sum, arg) => sum + (sizes.get(arg) ?? 1), 1) : Infinity;
      if (size <= MOST_NODES) sizes.set(term, size);
      else this.share(term, variableRow);
    }
  }

  private share(term: Term, variableRow: VariableWriter | undefined): void {
    const writer = this.writer(variableRow);
    writer.add(term);
    this.recognize(term, this.shared.withText(JSON.stringify(writer.rows)));
  }

  private writer(variableRow: VariableWriter | undefined): TermWriter {
    return new TermWriter(variableRow, (term) => {
      this.hasString ||= term instanceof PrologString;
      return this.pieceOf(term)?.id;
    });
  }

  private pieceOf(term: Term): SharedTerm | undefined {
    const piece = term instanceof Struct ? this.compounds.get(term) : this.constants.get(term);
    return piece !== undefined && this.shared.isKept(piece) ? piece : undefined;
  }
}

function isLarge(term: Term): boolean {
  if (typeof term === "string") return term.length > LONGEST_ATOM;
  if (term instanceof PrologString) return term.text.length > LONGEST_ATOM;
  return typeof term === "bigint" && (term > LARGEST_INTEGER || term < -LARGEST_INTEGER);
}
