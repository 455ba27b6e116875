/** Whose Prolog a program is written in. */
export type Dialect = (typeof DIALECTS)[number];
export const DIALECTS = ["reprove", "swi", "iso"] as const;

export type OperatorType = "xfx" | "xfy" | "yfx" | "fy" | "fx" | "xf" | "yf";

export interface Operator {
  readonly name: string;
  readonly priority: number;
  readonly type: OperatorType;
  /** The functor of its terms, if that is not its name. */
  readonly functor?: string;
}

export const TERM_PRIORITY = 1200;
export const ARGUMENT_PRIORITY = 999;

type Rows = readonly (readonly [priority: number, type: OperatorType, names: readonly string[]])[];

const STANDARD: Rows = [
  [1200, "xfx", [":-", "-->"]],
  [1200, "fx", [":-", "?-"]],
  [1150, "fx", ["dynamic", "discontiguous", "initialization", "multifile"]],
  [1150, "fx", ["table", "module_transparent", "meta_predicate"]],
  [1150, "xfy", ["&"]],
  [1100, "xfy", [";"]],
  [1050, "xfy", ["->", "*->", "=>"]],
  [1000, "xfy", [","]],
  [900, "fy", ["\\+", "@"]],
  [700, "xfx", ["=", "\\=", "==", "\\==", "@<", "@>", "@=<", "@>=", "=@=", "\\=@=", "=..", ":="]],
  [700, "xfx", ["is", "=:=", "=\\=", "<", ">", "=<", ">="]],
  [600, "xfy", [":"]],
  [500, "yfx", ["+", "-", "/\\", "\\/"]],
  [400, "yfx", ["*", "/", "//", "rem", "mod", "div", "xor", "<<", ">>"]],
  [200, "xfx", ["**"]],
  [200, "xfy", ["^"]],
  [200, "fy", ["-", "+", "\\"]],
];

/** How each dialect's table differs from that one. */
const CHANGES: Readonly<Record<Dialect, Rows>> = {
  reprove: [],
  swi: [
    [1200, "xfx", ["=>"]],
    [1150, "fx", ["public", "volatile", "thread_local", "thread_initialization"]],
    [1105, "xfy", ["|"]],
    [800, "xfx", [":="]],
    [700, "xfx", ["as", ">:<", ":<"]],
    [400, "yfx", ["rdiv"]],
    [1, "fx", ["$"]],
  ],
  iso: [[1105, "xfy", ["|"]]],
};

/**
 * The operators that a dialect's own Prolog lacks, and that would make some of its texts read or print otherwise. They
 * leave the table and become spares, which the reader tries only where a text would else be an error.
 */
const SPARES: Readonly<Record<Dialect, readonly string[]>> = {
  reprove: [],
  swi: ["@", "&"],
  iso: "@ := & => =@= \\=@= xor table dynamic discontiguous initialization multifile module_transparent meta_predicate".split(
    " ",
  ),
};

/** The operator table. A name has at most one prefix, one infix and one postfix definition. */
export class Operators {
  /** Whose rules the reader and the writer follow with this table. */
  dialect: Dialect = "reprove";
  /** Whether block comments nest, in any dialect, wherever each opening mark has a closing one. */
  commentsMayNest = false;
  private spares: Operators | undefined = undefined;

  private constructor(
    private readonly prefixes: Map<string, Operator>,
    private readonly infixes: Map<string, Operator>,
    private readonly postfixes: Map<string, Operator>,
  ) {}

  /** A new table: ISO's operators, those that SWI-Prolog programs assume, and `@`, `:=`, `&` and `=>`. */
  static standard(): Operators {
    const operators = new Operators(new Map(), new Map(), new Map());
    operators.defineAll(STANDARD);
    // Until a program declares the bar, it is another way to write `;`.
    operators.infixes.set("|", { name: "|", priority: 1100, type: "xfy", functor: ";" });
    return operators;
  }

  clone(): Operators {
    const copy = new Operators(new Map(this.prefixes), new Map(this.infixes), new Map(this.postfixes));
    copy.dialect = this.dialect;
    copy.commentsMayNest = this.commentsMayNest;
    copy.spares = this.spares?.clone();
    return copy;
  }

  /** Takes a dialect's operators, and its rules for reading and writing. */
  adopt(dialect: Dialect): void {
    if (dialect === this.dialect) return;
    this.dialect = dialect;
    this.defineAll(CHANGES[dialect]);
    const spares = new Operators(new Map(), new Map(), new Map());
    for (const [priority, type, names] of STANDARD)
      for (const name of names) {
        const current = this.inPosition(type).get(name);
        // One that the program has declared otherwise is its own.
        if (!SPARES[dialect].includes(name) || current?.priority !== priority || current.type !== type) continue;
        this.define(0, type, name);
        spares.define(priority, type, name);
      }
    this.spares = spares;
  }

  prefix(name: string): Operator | undefined {
    return this.prefixes.get(name);
  }

  infix(name: string): Operator | undefined {
    return this.infixes.get(name);
  }

  postfix(name: string): Operator | undefined {
    return this.postfixes.get(name);
  }

  sparePrefix(name: string): Operator | undefined {
    return this.spares?.prefix(name);
  }

  spareInfix(name: string): Operator | undefined {
    return this.spares?.infix(name);
  }

  isOperator(name: string): boolean {
    return this.infixes.has(name) || this.prefixes.has(name) || this.postfixes.has(name);
  }

  /** Priority 0 removes the definition. Checking the arguments is up to `op/3`. */
  define(priority: number, type: OperatorType, name: string): void {
    const table = this.inPosition(type);
    this.spares?.define(0, type, name);
    if (priority === 0) table.delete(name);
    else table.set(name, { name, priority, type });
  }

  all(): Operator[] {
    return [...this.prefixes.values(), ...this.infixes.values(), ...this.postfixes.values()];
  }

  /** This table's operator of the same name and position. */
  counterpart({ name, type }: Operator): Operator | undefined {
    return this.inPosition(type).get(name);
  }

  private inPosition(type: OperatorType): Map<string, Operator> {
    return type.startsWith("f") ? this.prefixes : type.endsWith("f") ? this.postfixes : this.infixes;
  }

  private defineAll(rows: Rows): void {
    for (const [priority, type, names] of rows) for (const name of names) this.define(priority, type, name);
  }
}

/** The highest priority that the operand on the left may have. */
export function leftLimit({ priority, type }: Operator): number {
  return type === "yfx" || type === "yf" ? priority : priority - 1;
}

/** The highest priority that the operand on the right may have. */
export function rightLimit({ priority, type }: Operator): number {
  return type === "xfy" || type === "fy" ? priority : priority - 1;
}
