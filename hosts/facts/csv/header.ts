// Which row names the columns. A wrong choice loses rows or makes facts of names, so no doubt passes in silence.
import type { TableFile } from "../table-file.js";
import { figureColumns, hasFigure, wordsAmong } from "./looks.js";
import { expectNames } from "./names.js";
import { filledCount, type Row } from "./records.js";

/** The most rows that are taken for a title block if they could be rows of the table. */
const MOST_DETAILS = 12;

/** The row that names the columns, below any title. */
export function findHeader(file: TableFile, separator: string, sample: readonly Row[]): Row {
  const top = new Top(file, separator, sample);
  const at = top.headerIndex();
  expectNames(file, sample[at], sample.slice(at + 1));
  top.reportDoubt(at);
  return sample[at];
}

/** The first rows of a file. */
class Top {
  constructor(
    private readonly file: TableFile,
    private readonly separator: string,
    private readonly rows: readonly Row[],
  ) {}

  headerIndex(): number {
    const { rows } = this;
    const first = this.firstBelowTitles();
    const fullest = Math.max(...rows.slice(first).map(filledCount));
    const full = rows.findIndex((row, at) => at >= first && filledCount(row) === fullest);
    if (full > first) return this.outranks(full, first) ? full : first;

    // In a narrow table, details such as `Exported by,Ann` are as full as the header. A gap sets them apart.
    const second = this.namesAfterGap(first);
    if (second === undefined || fullest > 2) return first;
    if (this.headsFigures(second)) return figureColumns(rows.slice(first + 1, second)).length === 0 ? second : first;
    return fullest === 1 && second === 1 && isPhrase(rows[0]) && !rows[2].afterGap ? second : first;
  }

  reportDoubt(at: number): void {
    const { rows } = this;
    const header = rows[at];
    const isSparse = this.isSparseBelow(at);
    const couldBeRow = (row: Row): boolean =>
      row.cells.length === header.cells.length && (isSparse || filledCount(row) > 1);
    const lost = rows.slice(0, at).findIndex(couldBeRow);
    if (lost >= 0) return this.warnOfTitle(lost, at);
    // Where there are figures, the words above them show the header.
    if (hasFigure(header) || this.headsFigures(at)) return;

    if (at > 0 && this.mayBeLoneName(at)) {
      const isPlainTitle = isPhrase(rows[0]) && !this.isProse(at);
      if (!isPlainTitle && !header.afterGap)
        throw this.ambiguous(0, at, "this line may be a title, or the name of a column");
      if (!isPlainTitle || !header.afterGap || at > 1 || isSparse) return this.warnOfTitle(0, at);
    }
    const rival = this.isProse(at) && this.isTight(at + 1) ? at + 1 : at === 0 ? this.namesAfterGap(0) : undefined;
    if (rival !== undefined && rival <= rows.length / 2 && !rows[rival + 1]?.afterGap)
      this.warn(
        at,
        `this row was taken for the header, which ${this.option(at)} confirms; if it is a title, add ${this.option(rival)}`,
      );
  }

  /** A title has one cell, or is a phrase with commas of its own. */
  private firstBelowTitles(): number {
    const { rows } = this;
    const several = rows.findIndex((row) => filledCount(row) > 1);
    if (several > 1 && !rows[1].afterGap && rows[0].cells.length > 1 && this.isSparseBelow(several)) return 0;
    if (several < 0) {
      // In a single column, only its mark tells a comment, and `# of cups` above figures is a name.
      const plain = rows.findIndex((row) => !isComment(row));
      return plain < 0 || hasFigure(rows[plain]) ? 0 : plain;
    }
    // A data frame leaves its first column without a name.
    if (rows[0].cells.length === 2 && rows[0].cells[0] === "" && !rows[1]?.afterGap) return 0;
    const next = rows.findIndex((row, at) => filledCount(row) > 1 && !this.isProse(at));
    if (next < 0 || next > MOST_DETAILS || !this.isTight(next) || hasFigure(rows[next])) return several;
    return rows[next].afterGap || this.headsFigures(next) || rows.slice(several, next).every(isPhrase) ? next : several;
  }

  /** Whether a fuller row further down is the header. It may as well be data, with a remark at its side. */
  private outranks(full: number, first: number): boolean {
    const { rows } = this;
    const { cells } = rows[first];
    const isUnnamed = (cell: string, i: number): boolean => cell !== "" && !cells[i];
    const body = rows.slice(first + 1);
    const namesMost = body.filter((row) => row.cells.some(isUnnamed)).length * 2 <= body.length;
    const isWider = cells.length < rows[full].cells.length && rows[full + 1]?.cells.length === rows[full].cells.length;
    if (this.headsFigures(full)) return isWider || !namesMost || full - first <= MOST_DETAILS;
    if (rows[full].afterGap && isWider) return true;
    if (namesMost || hasFigure(rows[full])) return false;
    if (rows[full].afterGap) return true;
    if (cells[0] === "" && filledCount(rows[first]) === filledCount(rows[full]) - 1) return false;
    throw this.ambiguous(first, full, `this row has fewer names than line ${rows[full].line} has cells`);
  }

  /** The row below the first gap, if it is near the top and could be a header. */
  private namesAfterGap(from: number): number | undefined {
    const { rows } = this;
    const at = rows.findIndex((row, i) => i > from && row.afterGap);
    if (at < 0 || at > MOST_DETAILS || at === rows.length - 1) return undefined;
    return filledCount(rows[at]) >= filledCount(rows[from]) && !hasFigure(rows[at]) ? at : undefined;
  }

  /** The first row may leave the other columns unnamed, or head one column of cells like `read;write` or `Lee, Ann`. */
  private mayBeLoneName(at: number): boolean {
    const [first, header] = [this.rows[0], this.rows[at]];
    if (filledCount(first) > 1 || isComment(first)) return false;
    return first.cells.length === header.cells.length || ";|".includes(this.separator) || this.isProse(at);
  }

  /** Most rows below have one cell, as in a single column with a few remarks at its side. */
  private isSparseBelow(at: number): boolean {
    const below = this.rows.slice(at + 1);
    return below.filter((row) => filledCount(row) > 1).length * 2 <= below.length;
  }

  private headsFigures(at: number): boolean {
    return wordsAmong(this.rows[at], figureColumns(this.rows.slice(at + 1))).length > 0;
  }

  /** A space follows each separator, as in a sentence. */
  private isProse(at: number): boolean {
    const parts = this.partsOf(at);
    return parts.length > 1 && parts.slice(1).every((part) => /^ [^"]+$/.test(part));
  }

  private isTight(at: number): boolean {
    return at < this.rows.length && this.partsOf(at).some((part, i) => i > 0 && /^\S/.test(part));
  }

  private partsOf(at: number): string[] {
    const { file } = this;
    const { line } = this.rows[at];
    return file.text.slice(file.startOf(line), file.startOf(line + 1)).split(this.separator);
  }

  private option(at: number): string {
    return this.file.option("header", this.rows[at].line);
  }

  private ambiguous(one: number, other: number, cause: string): Error {
    const message = `the header is ambiguous: ${cause}; add ${this.option(one)} or ${this.option(other)}`;
    return this.file.error(this.file.startOf(this.rows[one].line), message);
  }

  private warnOfTitle(title: number, header: number): void {
    this.warn(
      title,
      `the lines above line ${this.rows[header].line} were left out as a title, which ${this.option(header)} confirms; ` +
        `if this row is the header, add ${this.option(title)}`,
    );
  }

  private warn(at: number, message: string): void {
    this.file.warn(this.file.startOf(this.rows[at].line), message);
  }
}

function isComment({ cells }: Row): boolean {
  return /^#\s/.test(cells[0]);
}

/** It starts with several words, as titles do more often than names. */
function isPhrase({ cells }: Row): boolean {
  return /\s/.test(cells.find((cell) => cell !== "")!);
}
