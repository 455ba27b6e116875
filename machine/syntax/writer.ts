import { bitLength, roughBits } from "../terms/big-integers.js";
import { CONS, deref, isNumeric, isStruct, NIL, PrologString, Struct, Var, type Term } from "../terms/term.js";
import { ARGUMENT_PRIORITY, leftLimit, rightLimit, TERM_PRIORITY } from "./operators.js";
import type { Dialect, Operator } from "./operators.js";
import { Output, tooLargeToWrite } from "./output.js";
import { formatAtom, formatNumber, formatString, hasMinusSign, numberedVariable } from "./spelling.js";
import type { WriteOptions } from "./write-options.js";

export { formatAtom, formatNumber } from "./spelling.js";
export type { WriteOptions } from "./write-options.js";

/** Throws a `LimitError` if the term is cyclic, unless `maxDepth` cuts it short. */
export function writeTerm(term: Term, options: WriteOptions): string {
  return new Writer(options).write(term);
}

/** A subterm that is still to be written. */
interface Subterm {
  /** "left" and "right" are operands. "rest" is what follows an element of a list. */
  readonly role: "alone" | "left" | "right" | "rest";
  readonly term: Term;
  /** The highest priority that it may have without brackets. */
  readonly limit: number;
  readonly depth: number;
  /** Its ancestor at the last depth that was a power of two. A cycle soon meets that again (Brent's method). */
  readonly landmark: Struct | undefined;
}

/** A string is punctuation, and an operator is an infix or postfix one whose left operand comes first. */
type Task = Subterm | Operator | string;

/** Stops a term that `resolve` makes up without end, which has no cycle to find. */
const MOST_TASKS = 2 ** 23;

const MOST_SHOWN_BITS = 2 ** 16;
const MOST_SHOWN_UNITS = 20_000;

class Writer {
  private readonly output: Output;
  private readonly dialect: Dialect;
  /** A stack, so the parts of a term are pushed last first. */
  private readonly tasks: Task[] = [];
  private readonly resolve: (term: Term) => Term;
  private readonly maxDepth: number;
  private readonly comma: string;
  /** The `depth` and `landmark` for the arguments of the compound in hand. */
  private depth = 1;
  private landmark: Struct | undefined = undefined;

  constructor(private readonly options: WriteOptions) {
    this.dialect = options.operators.dialect;
    this.output = new Output(this.dialect);
    this.resolve = options.resolve ?? deref;
    this.maxDepth = options.maxDepth || Infinity;
    this.comma = options.spacing ? ", " : ",";
  }

  write(term: Term): string {
    const { tasks, output } = this;
    const limit = this.options.priority ?? TERM_PRIORITY;
    this.push(limit < ARGUMENT_PRIORITY ? "right" : "alone", term, limit);
    for (let task = tasks.pop(); task !== undefined; task = tasks.pop()) {
      if (typeof task === "string") output.punctuation(task);
      else if (!("role" in task)) this.operatorAfterOperand(task);
      else if (task.role === "rest") this.restOfList(task);
      else this.subterm(task);
      if (this.options.abridged && output.length > 5 * MOST_SHOWN_UNITS) return `${output.text()}...`;
      if (tasks.length > MOST_TASKS) throw tooLargeToWrite();
    }
    return output.text();
  }

  private push(role: Subterm["role"], term: Term, limit: number): void {
    this.tasks.push({ role, term, limit, depth: this.depth, landmark: this.landmark });
  }

  private enter(term: Struct, { depth, landmark }: Subterm): void {
    if (term === landmark && this.maxDepth === Infinity) throw tooLargeToWrite();
    const isPowerOfTwo = (depth & (depth - 1)) === 0;
    this.landmark = isPowerOfTwo ? term : landmark;
    this.depth = depth + 1;
  }

  private subterm(task: Subterm): void {
    const { output, options } = this;
    const term = this.resolve(task.term);
    if (task.depth > this.maxDepth) output.token("...");
    else if (term instanceof Struct) this.compound(term, task);
    else if (term instanceof Var) output.token(options.variableName?.(term) ?? `_${term.id}`);
    else if (options.abridged && typeof term === "bigint" && roughBits(term) > MOST_SHOWN_BITS)
      output.token(`<an integer of ${bitLength(term)} bits>`);
    else if (term instanceof PrologString) this.string(term);
    else if (typeof term !== "string") output.token(formatNumber(term));
    else {
      // The dot is the operator of SWI-Prolog's dicts.
      const isOperand = task.role !== "alone";
      if (isOperand && (options.operators.isOperator(term) || (term === "." && this.dialect === "swi")))
        this.bracket("(", ")");
      output.token(this.spell(term));
    }
  }

  private string({ text }: PrologString): void {
    if (this.options.quoted) this.output.token(formatString(text));
    else this.output.punctuation(text);
  }

  private compound(term: Struct, task: Subterm): void {
    const { name, args } = term;
    this.enter(term, task);
    const variable = this.variableFor(term);
    const operator = this.operatorOf(term);
    const isPlain = this.options.ignoreOps && this.dialect === "iso";
    if (variable !== undefined) {
      this.output.token(variable);
    } else if (this.options.portrayed && isStruct(term, "$portrayed", 1) && typeof this.resolve(args[0]) === "string") {
      this.output.token(this.resolve(args[0]) as string);
    } else if (isStruct(term, CONS, 2) && !isPlain) {
      this.bracket("[", "]");
      this.element(term);
    } else if (isStruct(term, "{}", 1) && !isPlain && !this.options.ignoreBraces) {
      this.bracket("{", "}");
      this.push("alone", args[0], TERM_PRIORITY);
    } else if (operator !== undefined) {
      if (needsBrackets(operator, task, this.dialect)) this.bracket("(", ")");
      this.operation(operator, args);
    } else {
      this.output.token(name === "@" && args.length > 1 && this.options.quoted ? "'@'" : this.spell(name));
      this.argumentList(args);
    }
  }

  private variableFor(term: Struct): string | undefined {
    if (!this.options.numberVars || !isStruct(term, "$VAR", 1)) return undefined;
    return numberedVariable(this.resolve(term.first), this.dialect);
  }

  private operatorOf({ name, args }: Struct): Operator | undefined {
    const { operators, ignoreOps } = this.options;
    // In the default dialect, an infix bar may read back as `;`.
    if (ignoreOps || (name === "|" && this.dialect === "reprove")) return undefined;
    if (args.length === 1) return operators.prefix(name) ?? operators.postfix(name);
    return args.length === 2 ? operators.infix(name) : undefined;
  }

  private operation(operator: Operator, args: readonly Term[]): void {
    const isPrefix = operator.type === "fy" || operator.type === "fx";
    if (isPrefix && operator.name === "-" && this.dialect === "iso" && this.couldTakeSign(this.resolve(args[0]))) {
      this.tasks.push(")");
      this.push("alone", args[0], TERM_PRIORITY);
      this.tasks.push(" (");
    } else if (isPrefix || args.length === 2) this.push("right", args[args.length - 1], rightLimit(operator));
    if (isPrefix) this.output.prefixOperator(this.spell(operator.name));
    else {
      this.tasks.push(operator.name === "," || operator.name === "|" ? operator.name + this.comma.slice(1) : operator);
      this.push("left", args[0], leftLimit(operator));
    }
  }

  /** ISO reads `- 1` as a number, so after a minus it brackets a number and any term that starts with an operand. */
  private couldTakeSign(operand: Term): boolean {
    if (!(operand instanceof Struct)) return isNumeric(operand) && !hasMinusSign(operand);
    if (isStruct(operand, CONS, 2) || this.variableFor(operand) !== undefined) return false;
    return this.operatorOf(operand)?.type.startsWith("f") === false;
  }

  private operatorAfterOperand({ name, type }: Operator): void {
    const spaced = this.output.token(this.spell(name));
    // An infix operator that needs a space before it gets one after it, for balance.
    if (spaced && type !== "xf" && type !== "yf") this.output.punctuation(" ");
  }

  private argumentList(args: readonly Term[]): void {
    this.output.punctuation("(");
    this.tasks.push(")");
    for (let i = args.length - 1; i >= 0; i--) {
      this.push("alone", args[i], ARGUMENT_PRIORITY);
      if (i > 0) this.tasks.push(this.comma);
    }
  }

  private element({ args }: Struct): void {
    this.push("rest", args[1], ARGUMENT_PRIORITY);
    this.push("alone", args[0], ARGUMENT_PRIORITY);
  }

  private restOfList(task: Subterm): void {
    const rest = this.resolve(task.term);
    if (rest === NIL) return;
    if (!isStruct(rest, CONS, 2)) {
      this.output.punctuation("|");
      this.tasks.push({ ...task, role: "alone" });
    } else if (task.depth >= this.maxDepth) {
      this.output.punctuation("|...");
    } else {
      this.output.punctuation(this.comma);
      this.enter(rest, task);
      this.element(rest);
    }
  }

  /** Brackets whatever is written or pushed for the subterm in hand. */
  private bracket(opening: string, closing: string): void {
    this.output.token(opening);
    this.tasks.push(closing);
  }

  private spell(name: string): string {
    if (this.options.abridged && name.length > MOST_SHOWN_UNITS) name = `${name.slice(0, MOST_SHOWN_UNITS)}...`;
    return this.options.quoted ? formatAtom(name, this.dialect) : name;
  }
}

function needsBrackets(operator: Operator, { role, limit }: Subterm, dialect: Dialect): boolean {
  // SWI-Prolog resolves the ambiguity below the other way.
  if (dialect === "swi") return operator.priority > limit || (role === "right" && leftLimit(operator) === limit);
  // On the left, an `fy` or `xfy` term would take the next operator of its own priority into its right operand.
  return operator.priority > limit || (role === "left" && rightLimit(operator) === limit);
}
