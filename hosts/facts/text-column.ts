import { describe, referenceTo, type Grid } from "./grid.js";
import { firstGroupedCode } from "./lists.js";
import { numeralOf, splitUnit, type Mark } from "./numerals.js";
import { hasDecimals, surveyOf, type Survey } from "./survey.js";
import { quoted, type TableFile } from "./table-file.js";

/** A column of text cells, which become numbers all together or not at all. */
export class TextColumn {
  readonly survey: Survey;
  private readonly name: string;

  constructor(
    private readonly file: TableFile,
    private readonly grid: Grid,
    readonly index: number,
  ) {
    this.survey = surveyOf(grid, index);
    this.name = describe(grid, index);
  }

  /** The decimal mark that its own cells prove. */
  get mark(): Mark | undefined {
    const { point, comma } = this.survey.first;
    return point !== undefined ? "point" : comma !== undefined ? "comma" : undefined;
  }

  /** Says why not, if the user may well have expected numbers. */
  holdsNumbers(): boolean {
    const { first, numerals, words, unit } = this.survey;
    if (numerals === 0 || numerals < words) return false;
    if (first.code !== undefined && !hasDecimals(this.survey)) return false;
    if (first.word !== undefined) {
      const cause = `${this.cell(first.word)} is not a number, though much of ${this.name} is`;
      this.warn(first.word, `${cause}, so the whole column is text; if that is meant, add ${this.as("text")}`);
      return false;
    }
    if (first.unit !== undefined) return this.staysText(first.unit, `has the unit ${quoted(unit!)}`);
    if (first.code !== undefined) return this.staysText(first.code, "looks like a code");
    const grouped = this.file.settings.decimal === undefined ? firstGroupedCode(this.grid, this.index) : undefined;
    if (grouped !== undefined) return this.staysText(grouped, "may be a code, a list or a number");
    const doubtful = hasDecimals(this.survey)
      ? undefined
      : (first.exponent ?? (first.plain === undefined ? first.styled : undefined));
    return doubtful === undefined || this.staysText(doubtful, "may be a code or a number");
  }

  expectNumbers(): void {
    const { word } = this.survey.first;
    if (word !== undefined)
      throw this.error(word, `${this.cell(word)} is not a number like the others, which ${this.as("number")} asks for`);
  }

  /** `usual` is the decimal mark of the rest of the file, if it has just one. */
  convert(usual: Mark | undefined): void {
    const mark = this.decimalMark(usual);
    this.noteSectionNumbers();
    for (const cells of this.grid.rows) {
      const cell = cells[this.index];
      if (typeof cell !== "string") continue;
      // What is left is a placeholder, such as n/a. It stays an atom, so that it is never counted as 0.
      cells[this.index] = (numeralOf(cell) ?? numeralOf(splitUnit(cell)?.amount ?? ""))?.[mark] ?? cell.trim();
    }
  }

  private decimalMark(usual: Mark | undefined): Mark {
    const { file } = this;
    const { point, comma, either } = this.survey.first;
    const { decimal } = file.settings;
    const remedy = `mend it, or keep the column as typed with ${this.as("text")}`;
    if (decimal !== undefined) {
      const other = decimal === "point" ? comma : point;
      if (other === undefined) return decimal;
      throw this.error(other, `${this.cell(other)} is no number under ${file.option("decimal", decimal)}; ${remedy}`);
    }
    if (point !== undefined && comma !== undefined) {
      const both = `${this.cell(point)} and ${this.cell(comma)}`;
      throw this.error(Math.max(point, comma), `${this.name} mixes decimal points and commas: ${both}; ${remedy}`);
    }
    const mark = this.mark ?? usual;
    if (mark !== undefined || either === undefined) return mark ?? "point";
    const text = this.grid.rows[either][this.index] as string;
    const values = numeralOf(splitUnit(text)?.amount ?? text)!;
    const meaning = (each: Mark): string => `${values[each]} with ${file.option("decimal", each)}`;
    throw this.error(either, `${quoted(text)} is ambiguous: it is ${meaning("point")}, and ${meaning("comma")}`);
  }

  /** Sections and versions count on from 1.9 to 1.10, which as a number is 1.1 again. Prices keep to two decimals. */
  private noteSectionNumbers(): void {
    if (this.mark !== "point") return;
    const cells = this.grid.rows.map((row) => row[this.index]);
    const majors = new Set(cells.map((cell) => (typeof cell === "string" ? /^(\d+)\.\d$/.exec(cell)?.[1] : undefined)));
    const row = cells.findIndex(
      (cell) => typeof cell === "string" && cell.endsWith(".10") && majors.has(cell.slice(0, -3)),
    );
    if (row >= 0)
      this.warn(
        row,
        `${this.cell(row)} loses its last 0 as a number; for versions or sections, add ${this.as("text")}`,
      );
  }

  /** For a cell that has been converted. */
  noteList(row: number): void {
    const value = this.grid.rows[row][this.index] as number;
    const remedy = `${this.as("number")} confirms that, and ${this.as("text")} keeps the column as typed`;
    this.warn(row, `this cell was read as the number ${value}, though it may be a list; ${remedy}`);
  }

  private staysText(row: number, cause: string): false {
    const remedy = `${this.as("number")} reads numbers, and ${this.as("text")} confirms the text`;
    this.warn(row, `${this.cell(row)} ${cause}, so ${this.name} is text; ${remedy}`);
    return false;
  }

  private as(type: "text" | "number"): string {
    return this.file.option(type, [referenceTo(this.grid, this.index)]);
  }

  private cell(row: number): string {
    return quoted(this.grid.rows[row][this.index] as string);
  }

  private error(row: number, message: string): Error {
    return this.file.error(this.grid.offsetOf(row, this.index), message);
  }

  private warn(row: number, message: string): void {
    this.file.warn(this.grid.offsetOf(row, this.index), message);
  }
}
