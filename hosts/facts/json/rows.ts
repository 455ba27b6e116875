import type { Value } from "../../../actors/values.js";
import type { Grid } from "../grid.js";
import { quoted, type TableFile } from "../table-file.js";
import { Container, toCell, type Json } from "./parse.js";

const isObject = (json: Json): json is Container & { keys: string[] } => json instanceof Container && !!json.keys;
const isArray = (json: Json): json is Container => json instanceof Container && !json.keys;

/** The array whose items are the rows. `document` holds the file's values, which in JSON Lines are the rows. */
export function findRows(file: TableFile, document: Container, isLines: boolean): Container {
  const { rows: wanted } = file.settings;
  const [only] = document.items;
  if (document.items.length !== 1 || !isObject(only) || (isLines && wanted === undefined)) {
    file.refuse(["rows"], "JSON that is not one object");
    const isWhole = document.items.length === 1 && isArray(only) && (!isLines || only.items.every(isObject));
    return isWhole ? only : document;
  }
  if (wanted !== undefined) {
    const found = only.items[only.keys.indexOf(wanted)];
    if (isArray(found)) return found;
    throw file.error(only.offset, `this object has no array under the key ${quoted(wanted)}`);
  }
  if (only.items.length > 0 && !only.items.some((item) => item instanceof Container)) return document;
  const holdsRows = (item: Json): boolean => isArray(item) && item.items.every((row) => row instanceof Container);
  const keys = only.keys.filter((_, i) => holdsRows(only.items[i]));
  if (keys.length !== 1) {
    const choices = keys.map((key) => file.option("rows", key)).join(" or ");
    const remedy = choices ? `add ${choices}` : "write an array of rows, or name the file .jsonl if it is one row";
    throw file.error(only.offset, `it is not clear where the rows of this object are; ${remedy}`);
  }
  const rows = only.items[only.keys.indexOf(keys[0])] as Container;
  if (only.keys.length > 1)
    file.warn(rows.offset, `only ${quoted(keys[0])} was read; ${file.option("rows", keys[0])} confirms that`);
  return rows;
}

export function gridOf(file: TableFile, { items, offset }: Container): Grid {
  const kindOf = (json: Json): string => (isObject(json) ? "an object" : isArray(json) ? "an array" : "a single value");
  const odd = items.findIndex((item) => kindOf(item) !== kindOf(items[0]));
  if (odd >= 0) {
    const near = items.slice(0, odd + 1).findLast((item) => item instanceof Container)!;
    throw file.error(near.offset, `row ${odd + 1} is ${kindOf(items[odd])}, but the first is ${kindOf(items[0])}`);
  }
  if (isArray(items[0])) return gridOfArrays(file, items as Container[]);
  file.refuse(["header"], "JSON whose rows are not arrays");
  if (isObject(items[0])) return gridOfObjects(file, items as Container[]);
  const { columns } = file.settings;
  if (items.length === 0 && columns === undefined)
    throw file.error(
      offset,
      `there are no rows to tell the columns by; name them, as in ${file.option("columns", ["a", "b"])}`,
    );
  const names = items.length === 0 ? columns!.map(String) : [""];
  return { names, rows: items.map((item) => [toCell(item)]), offsetOf: () => offset, start: offset };
}

/** The columns are the keys, in the order in which they first appear. */
function gridOfObjects(file: TableFile, objects: readonly Container[]): Grid {
  const columns = new Map<string, number>();
  for (const { keys } of objects) for (const key of keys!) if (!columns.has(key)) columns.set(key, columns.size);
  const names = [...columns.keys()];
  if (names.length === 0) throw file.error(objects[0].offset, "the rows have no keys, so the table has no columns");
  const short = objects.find(({ keys }) => keys!.length < names.length);
  if (short !== undefined && file.settings.columns === undefined) {
    const missing = quoted(names.find((name) => !short.keys!.includes(name))!);
    const remedy = `naming the columns, as in ${file.option("columns", names.slice(0, 2))}, fixes their number and order`;
    file.warn(short.offset, `this row lacks the key ${missing}, so that argument is js(null); ${remedy}`);
  }
  const rows = objects.map(({ keys, items }) => {
    const cells = names.map((): Value => null);
    for (const [i, key] of keys!.entries()) cells[columns.get(key)!] = toCell(items[i]);
    return cells;
  });
  const offsets = objects.map(({ offset }) => offset);
  return { names, rows, offsetOf: (row) => offsets[row], start: offsets[0] };
}

function gridOfArrays(file: TableFile, arrays: readonly Container[]): Grid {
  const { header } = file.settings;
  const [{ items: top, offset: start }] = arrays;
  if (top.length === 0) throw file.error(start, "this row is empty, so the table has no columns");
  const uneven = arrays.find(({ items }) => items.length !== top.length);
  if (uneven)
    throw file.error(uneven.offset, `this row has ${uneven.items.length} cells, and the first has ${top.length}`);
  const areNames = top.every((item) => typeof item === "string");
  const choices = `${file.option("header", 1)} if it does, or else ${file.option("header", "none")}`;
  if (typeof header === "number" && (header > 1 || !areNames))
    throw file.error(start, `in JSON only a first row of strings can name the columns; add ${choices}`);
  if (header === undefined && areNames && arrays[1]?.items.some((item) => typeof item === "number"))
    throw file.error(start, `this row may name the columns; add ${choices}`);
  const body = header === 1 ? arrays.slice(1) : arrays;
  return {
    names: top.map((item) => (header === 1 ? (item as string) : "")),
    rows: body.map(({ items }) => items.map(toCell)),
    offsetOf: (row) => body[row].offset,
    start,
  };
}
