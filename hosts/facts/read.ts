// From a file to a table of facts.
import type { FactTable } from "../../actors/fact-tables.js";
import type { Value } from "../../actors/values.js";
import type { Source } from "../../machine/loader/sources.js";
import { decodeText } from "../../machine/syntax/decode.js";
import { FileError, readFile } from "../node/files.js";
import { readCsv } from "./csv/read.js";
import { foldName } from "./grid.js";
import { readJson } from "./json/read.js";
import { checkSettings, type TableSettings } from "./options.js";
import { quoted, TableFile, type Audience } from "./table-file.js";

/** A table that was read from a file. */
export interface FileTable extends FactTable {
  /** The name of each argument's column, or `""` if it has none. */
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Value[])[];
}

export interface TableRequest {
  readonly name: string;
  /** A path, or content that is at hand. */
  readonly source: string | Source;
  readonly settings: TableSettings;
  readonly audience: Audience;
}

/** By how their bytes start, as Latin-1. */
const OTHER_FORMATS: readonly (readonly [start: string, what: string])[] = [
  ["PK\x03\x04", "a spreadsheet (.xlsx, .ods) or another zip archive"],
  ["\xD0\xCF\x11\xE0", "an Excel workbook (.xls)"],
  ["\x1F\x8B", "compressed with gzip"],
  ["%PDF-", "a PDF document"],
  ["PAR1\x15", "a Parquet file"],
  ["SQLite format", "an SQLite database"],
];
const MARKUP = /^\s*<(?:\?xml|!doctype|html|table)\b/i;
const LOOKS_LIKE_JSON = /^\s*(?:\[\s*)?\{\s*"|^\s*\[\s*\[/;

/** Reads the tables in order. Those of one name must have the same columns, or their facts would be mixed up. */
export function readTables(requests: readonly TableRequest[]): FileTable[] {
  const firsts = new Map<string, { file: string; columns: readonly string[] }>();
  return requests.map((request) => {
    const { name } = request;
    const file = open(request);
    const isLines = /\.(?:jsonl|ndjson)$/i.test(file.name);
    const isJson = isLines || /\.json$/i.test(file.name) || LOOKS_LIKE_JSON.test(file.text);
    const [{ names, rows, start }, chosen] = isJson ? readJson(file, isLines) : readCsv(file);
    const columns = chosen.map((i) => names[i]);

    const first = firsts.get(name) ?? { file: file.name, columns };
    firsts.set(name, first);
    if (!areAlike(first.columns, columns, file.settings.columns !== undefined))
      throw file.error(
        start,
        `the columns differ from those of ${first.file} (${first.columns.map(quoted).join(", ")}); ` +
          `choose the same from both, as in ${file.option(
            "columns",
            first.columns.map((each, i) => each || i + 1),
          )}`,
      );
    const isWhole = chosen.every((column, i) => column === i);
    const argumentsOf = (cells: Value[]): Value[] =>
      isWhole && cells.length === chosen.length ? cells : chosen.map((i) => cells[i]);
    return { name, file: file.name, arity: columns.length, columns, rows: rows.map(argumentsOf) };
  });
}

function areAlike(these: readonly string[], those: readonly string[], wereChosen: boolean): boolean {
  const isSame = (name: string, i: number): boolean => !name || !those[i] || foldName(name) === foldName(those[i]);
  return these.length === those.length && (wereChosen || these.every(isSame));
}

function open({ source, settings, audience }: TableRequest): TableFile {
  checkSettings(settings);
  const { name, text: content } = typeof source === "string" ? readFile([source]) : source;
  const refuse = (what: string): Error =>
    new FileError(`cannot read ${name}: it is ${what}; save the table as CSV or JSON`);
  if (typeof content !== "string") {
    const start = String.fromCharCode(...content.subarray(0, 16));
    const other = OTHER_FORMATS.find(([magic]) => start.startsWith(magic));
    if (other !== undefined) throw refuse(other[1]);
  }
  const { text, guessed } = typeof content === "string" ? { text: content, guessed: false } : decodeText(content);
  if (MARKUP.test(text)) throw refuse("HTML or XML");
  if (isBinary(text)) throw refuse("not text");
  const file = new TableFile(name, text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n"), settings, audience);
  if (guessed)
    file.warn(
      Math.max(0, file.text.search(/\P{ASCII}/u)),
      "this text is not UTF-8, so it was read as Windows-1252; save the file as UTF-8 to be sure",
    );
  return file;
}

/** A table may have a stray control character, but not one in twenty. */
function isBinary(text: string): boolean {
  const sample = text.slice(0, 4096);
  const controls = sample.match(/(?![\t\n\r])\p{Cc}/gu)?.length ?? 0;
  return controls > 4 && controls * 20 > sample.length;
}
