import { charge } from "../machine/effort.js";
import { remember } from "../machine/terms/rebuild.js";
import type { Supply } from "../machine/terms/template.js";
import {
  CONS,
  Float,
  NIL,
  PrologString,
  Struct,
  Var,
  integer,
  isGround,
  isPacked,
  list,
  struct,
  type Term,
} from "../machine/terms/term.js";

/** A compound term that has no plainer form. */
export class Compound {
  constructor(
    readonly name: string,
    readonly args: readonly Value[],
  ) {}
}

/** An unbound variable. Within one answer or one set of inputs, the same name is the same variable, but each `_` is its own. */
export class Unbound {
  constructor(readonly name: string) {}
}

/** A variable of a template literal. */
export class NamedVariable extends Var {
  constructor(
    id: number,
    readonly name: string,
  ) {
    super(id);
  }
}

export function anonymous(variable: Var): string {
  return `_G${variable.id}`;
}

/** A plain object. The symbols keep out arrays, dates, maps, promises and their like. */
export interface Fields {
  // An interface has no index signature, and so meets none but this one.
  // oxlint-disable-next-line typescript/no-explicit-any
  readonly [key: string]: any;
  readonly [Symbol.iterator]?: never;
  readonly [Symbol.toPrimitive]?: never;
  readonly [Symbol.toStringTag]?: never;
}

/** A term as JavaScript sees it. Terms themselves are accepted wherever a value is. */
export type Value = string | number | bigint | boolean | null | Compound | Unbound | Term | readonly Value[] | Fields;

/** The variables of a goal that has no type of its own. */
export type Values = Record<string, Value>;

/** Values for any of the variables of a goal of this shape. */
export type Given<Shape> = string extends keyof Shape ? Readonly<Shape> : Readonly<Partial<Shape>>;
export type NameOf<Shape> = keyof Shape & string;

/** One level of a conversion: the parts still to convert, and how to assemble their results. */
export interface Layer<From, To> {
  readonly parts: readonly From[];
  readonly assemble: (parts: To[]) => To;
}

function leaf<To>(result: NoInfer<To>): Layer<never, To> {
  return { parts: [], assemble: () => result };
}

/** A node that occurs twice is converted once, so what was shared stays shared. */
export function convert<From, To>(root: From, open: (node: From) => Layer<From, To>, done = new Map<From, To>()): To {
  if (done.has(root)) return done.get(root)!;
  const stack = [{ node: root, layer: open(root), results: [] as To[] }];
  for (;;) {
    const { node, layer, results } = stack.at(-1)!;
    if (results.length < layer.parts.length) {
      const part = layer.parts[results.length];
      charge(4);
      if (typeof part === "object" && done.has(part)) results.push(done.get(part)!);
      else stack.push({ node: part, layer: open(part), results: [] });
      continue;
    }
    stack.pop();
    const result = layer.assemble(results);
    if (results.length > 0) remember(done, node, result);
    if (stack.length === 0) return result;
    stack.at(-1)!.results.push(result);
  }
}

/** Converts a term that holds no bound variable. Terms that are given the same `converted` share their values. */
export function toValue(root: Term, nameOf: (variable: Var) => string, converted?: Map<Term, Value>): Value {
  if (typeof root === "number") return root;
  const unbound = new Map<Var, Unbound>();
  // The tails of a partial list are partial too, and checking each again would take quadratic time.
  const partial = new Set<Term>();
  return convert<Term, Value>(
    root,
    (term): Layer<Term, Value> => {
      if (term === NIL) return leaf([]);
      if (term instanceof Float) return leaf(term.value);
      if (term instanceof PrologString) return leaf(term.text);
      if (term instanceof Var) {
        if (!unbound.has(term)) unbound.set(term, new Unbound(nameOf(term)));
        return leaf(unbound.get(term)!);
      }
      if (!(term instanceof Struct)) return leaf(term);
      const [first] = term.args;
      if (term.name === "js" && term.args.length === 1 && CONSTANTS.has(first)) return leaf(CONSTANTS.get(first)!);
      const items = partial.has(term) ? undefined : itemsOf(term);
      if (items !== undefined) return { parts: items, assemble: (values) => values };
      if (term.name === CONS) partial.add(term.args[1]);
      return objectLayer(term) ?? { parts: term.args, assemble: (args) => new Compound(term.name, args) };
    },
    converted,
  );
}

/** The package's `toValue`, which takes a value too, and gives it as an answer would. */
export function plainValue(value: Value): Value {
  if (value instanceof Struct || value instanceof Var)
    return toValue(value, (variable) => (variable instanceof NamedVariable ? variable.name : anonymous(variable)));
  let fresh = 0;
  return toValue(new TermMaker({ newVariable: () => new Var(fresh++) }).toTerm(value), anonymous);
}

/** What is directly inside a value that `toValue` has made. */
export function partsOf(value: Value): readonly Value[] {
  if (typeof value !== "object" || value === null || value instanceof Unbound) return [];
  return Array.isArray(value) ? value : value instanceof Compound ? value.args : Object.values(value);
}

/** The value with other parts, or itself if they are the same. */
export function withParts(value: Value, parts: readonly Value[]): Value {
  if (partsOf(value).every((part, i) => Object.is(part, parts[i]))) return value;
  if (Array.isArray(value)) return [...parts];
  if (value instanceof Compound) return new Compound(value.name, [...parts]);
  return Object.fromEntries(Object.keys(value as Fields).map((key, i) => [key, parts[i]]));
}

const CONSTANTS = new Map<Term, boolean | null>([
  ["true", true],
  ["false", false],
  ["null", null],
]);

function itemsOf(term: Term): Term[] | undefined {
  const items: Term[] = [];
  for (; term instanceof Struct && term.name === CONS && term.args.length === 2; term = term.args[1])
    items.push(term.args[0]);
  return term === NIL ? items : undefined;
}

/** `json([Key=Value, ...])`, with distinct atoms as keys, is a plain object. */
function objectLayer({ name, args }: Struct): Layer<Term, Value> | undefined {
  const pairs = name === "json" && args.length === 1 ? itemsOf(args[0]) : undefined;
  if (pairs === undefined) return undefined;
  const fields = new Map<string, Term>();
  for (const pair of pairs) {
    if (!(pair instanceof Struct) || pair.name !== "=" || pair.args.length !== 2) return undefined;
    const [key, value] = pair.args;
    if (typeof key !== "string" || fields.has(key)) return undefined;
    fields.set(key, value);
  }
  const keys = [...fields.keys()];
  return {
    parts: [...fields.values()],
    assemble: (values) => Object.fromEntries(keys.map((key, i) => [key, values[i]])),
  };
}

/** Converts values to terms. One converter gives one variable for each `Unbound` name. */
export class TermMaker {
  private variables: Map<string | Var, Var> | undefined;

  /** Without a supply of variables, values must be ground. `known` names variables that exist already. */
  constructor(
    private readonly supply?: Supply,
    private readonly known?: ReadonlyMap<string, Term>,
  ) {}

  toTerm(root: unknown): Term {
    if (typeof root === "string" || typeof root === "number") return scalar(root);
    const open = new Set<unknown>();
    return convert<unknown, Term>(root, (value) => {
      if (open.has(value)) throw new TypeError("A value that contains itself has no term.");
      const { parts, assemble } = this.layerOf(value);
      if (parts.length > 0) open.add(value);
      return { parts, assemble: (terms) => (open.delete(value), assemble(terms)) };
    });
  }

  /** The variables that it has made for those with names. */
  named(): Map<string, Var> {
    const named = new Map<string, Var>();
    for (const [key, variable] of this.variables ?? []) {
      const name = typeof key === "string" ? key : key instanceof NamedVariable ? key.name : "_";
      if (name !== "_" && !named.has(name)) named.set(name, variable);
    }
    return named;
  }

  private layerOf(value: unknown): Layer<unknown, Term> {
    if (typeof value === "string" || typeof value === "number") return leaf(scalar(value));
    if (typeof value === "bigint") return leaf(integer(value));
    if (typeof value === "boolean" || value === null) return leaf(struct("js", [String(value)]));
    if (value instanceof Float || (isPacked(value as Term) && isGround(value as Term))) return leaf(value as Term);
    if (value instanceof PrologString) {
      if (typeof value.text !== "string") throw new TypeError("A PrologString must be made from a string.");
      return leaf(value);
    }
    if (value instanceof Unbound) return leaf(this.known?.get(value.name) ?? this.variable(value.name));
    if (value instanceof Var) return leaf(this.variable(value));
    if (Array.isArray(value)) return { parts: value, assemble: (items) => list(items) };
    if (value instanceof Compound || value instanceof Struct)
      return { parts: value.args, assemble: (args) => (args.length > 0 ? struct(value.name, args) : value.name) };
    if (!isPlainObject(value)) throw new TypeError(`${kindOf(value)} has no Prolog term.`);
    const fields = Object.entries(value).filter(([, field]) => field !== undefined);
    return {
      parts: fields.map(([, field]) => field),
      assemble: (terms) => struct("json", [list(fields.map(([key], i) => struct("=", [key, terms[i]])))]),
    };
  }

  private variable(key: string | Var): Term {
    if (this.supply === undefined) throw new TypeError("The value must be ground: it may not hold a variable.");
    if (key === "_") return this.supply.newVariable();
    this.variables ??= new Map();
    if (!this.variables.has(key)) this.variables.set(key, this.supply.newVariable());
    return this.variables.get(key)!;
  }
}

function scalar(value: string | number): Term {
  if (typeof value === "string") return value;
  return Number.isSafeInteger(value) && !Object.is(value, -0) ? value : new Float(value);
}

export function isPlainObject(value: unknown): value is object {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

function kindOf(value: unknown): string {
  if (typeof value === "object") return `An instance of ${value?.constructor.name}`;
  return value === undefined ? "undefined" : `A ${typeof value}`;
}
