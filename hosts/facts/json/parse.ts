// JSON.parse rounds integers beyond 2^53, reorders keys that are numbers, drops a repeated key, and gives no places.
import { Compound, type Value } from "../../../actors/values.js";
import { valueOf } from "../numerals.js";
import { quoted, type TableFile } from "../table-file.js";

export type Json = string | number | bigint | boolean | null | Container;

/** An array, or with `keys` an object. */
export class Container {
  items: Json[] = [];

  constructor(
    readonly offset: number,
    public keys: string[] | undefined,
  ) {}
}

const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?(?![\w.])|true|false|null/y;
const CONSTANTS = new Map<string, Json>([
  ["true", true],
  ["false", false],
  ["null", null],
]);
/** No number this short loses a digit as a float. */
const SAFE_LENGTH = 15;

/** All the values in the text, one after another, as the items of an array. */
export function parseJson(file: TableFile): Container {
  return new Parser(file).all();
}

class Parser {
  private at = 0;
  /** Each row has the same keys, which need be kept only once. */
  private readonly keys = new Map<string, string>();

  constructor(private readonly file: TableFile) {}

  all(): Container {
    const root = new Container(0, undefined);
    const open = [root];
    while (this.peek() !== undefined || open.length > 1) {
      const parent = open.at(-1)!;
      const closer = parent.keys ? "}" : "]";
      if (parent !== root && this.take(closer)) {
        this.close(open.pop()!);
        continue;
      }
      if (parent !== root && parent.items.length > 0 && !this.take(",")) throw this.expected(`"," or "${closer}"`);
      parent.keys?.push(this.key());
      const value = this.value();
      parent.items.push(value);
      if (value instanceof Container) open.push(value);
    }
    return root;
  }

  private close(container: Container): void {
    const { keys, items, offset } = container;
    if (keys !== undefined && new Set(keys).size < keys.length) {
      const twice = keys.toSorted().find((key, i, sorted) => key === sorted[i + 1])!;
      throw this.file.error(offset, `this object has the key ${quoted(twice)} twice`);
    }
    // An array that has grown holds spare room.
    [container.keys, container.items] = [keys?.slice(), items.slice()];
  }

  private key(): string {
    if (this.peek() !== '"') throw this.expected("a key in double quotes");
    const key = this.string();
    if (!this.take(":")) throw this.expected('":"');
    if (!this.keys.has(key)) this.keys.set(key, key);
    return this.keys.get(key)!;
  }

  private value(): Json {
    const next = this.peek();
    if (next === '"') return this.string();
    if (next === "[" || next === "{") return new Container(this.at++, next === "{" ? [] : undefined);
    SCALAR.lastIndex = this.at;
    const token = SCALAR.exec(this.file.text)?.[0];
    if (token === undefined) throw this.expected("a value");
    const value = CONSTANTS.has(token) ? CONSTANTS.get(token) : numberOf(token);
    if (value === undefined) throw this.file.error(this.at, "this number is beyond the range of floats");
    this.at += token.length;
    return value;
  }

  private string(): string {
    const { text } = this.file;
    const start = this.at;
    let end = start + 1;
    while (end < text.length && text[end] !== '"' && text[end] !== "\n") end += text[end] === "\\" ? 2 : 1;
    if (text[end] !== '"') throw this.file.error(start, "this is not JSON: the string does not end on its line");
    this.at = end + 1;
    try {
      return JSON.parse(text.slice(start, this.at)) as string;
    } catch {
      throw this.file.error(start, "this is not JSON: the string has a control character, or an unknown escape");
    }
  }

  private peek(): string | undefined {
    const { text } = this.file;
    while (text[this.at] === " " || text[this.at] === "\n" || text[this.at] === "\t" || text[this.at] === "\uFEFF")
      this.at++;
    return text[this.at];
  }

  private take(character: string): boolean {
    if (this.peek() !== character) return false;
    this.at++;
    return true;
  }

  private expected(what: string): Error {
    const { text } = this.file;
    const found = /^[^\s,]+|^./s.exec(text.slice(this.at, this.at + 20))?.[0];
    const cause = found === undefined ? "the file ends" : `found ${quoted(found)}`;
    return this.file.error(
      Math.min(this.at, text.trimEnd().length),
      `this is not JSON: expected ${what}, but ${cause}`,
    );
  }
}

function numberOf(token: string): number | bigint | undefined {
  return token.length <= SAFE_LENGTH && !/e/i.test(token) ? Number(token) || 0 : valueOf(token, "point");
}

/** Arrays are lists, and objects are `json([Key=Value, ...])` with their keys in order. */
export function toCell(root: Json): Value {
  if (!(root instanceof Container)) return root;
  const pending: [Container, Value[]][] = [];
  const open = (json: Json): Value => {
    if (!(json instanceof Container)) return json;
    const items: Value[] = [];
    pending.push([json, items]);
    return json.keys ? new Compound("json", [items]) : items;
  };
  const cell = open(root);
  while (pending.length > 0) {
    const [{ keys, items }, values] = pending.pop()!;
    for (const [i, item] of items.entries()) values.push(keys ? new Compound("=", [keys[i], open(item)]) : open(item));
  }
  return cell;
}
