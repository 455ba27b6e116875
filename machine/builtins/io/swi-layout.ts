// A clause as SWI-Prolog's `portray_clause/1` lays it out. Each method gives text that starts in the column `at`.
import type { World } from "../../program/world.js";
import { columnAfter } from "../../streams/output-stream.js";
import { ARGUMENT_PRIORITY, TERM_PRIORITY } from "../../syntax/operators.js";
import { formatAtom, writeTerm, type WriteOptions } from "../../syntax/writer.js";
import { splitList } from "../../terms/expect.js";
import { CONS, NIL, Struct, deref, isStruct, type Atom, type Term, type Var } from "../../terms/term.js";
import { withFullStop } from "./styles.js";

const WIDTH = 78;
const INDENT = 4;
/** What would start further right goes on one line. This also bounds the recursion. */
const WIDEST_MARGIN = 200;

const DECLARATION = /^(dynamic|discontiguous|multifile|public|volatile|thread_local|table|module_transparent)$/;

export function newline(margin: number): string {
  return `\n${" ".repeat(margin)}`;
}

function isBinary(term: Term, ...names: Atom[]): term is Struct & { readonly binary: true } {
  return names.some((name) => isStruct(term, name, 2));
}

const isCondition = (term: Term): boolean => isBinary(term, "->", "*->");
const isChoice = (term: Term): boolean => isBinary(term, ";", "->", "*->");
const isControl = (term: Term): boolean => isBinary(deref(term), ",", ";", "->", "*->");

export class SwiLayout {
  constructor(
    private readonly options: WriteOptions & { readonly variableName: (variable: Var) => string },
    private readonly calls: World["goalArguments"],
  ) {}

  clause(term: Term): string {
    return `${withFullStop(this.sentence(deref(term)))}\n`;
  }

  private sentence(term: Term): string {
    if (isStruct(term, ":-", 1) || isStruct(term, "?-", 1)) return `${term.name} ${this.body(term.first, 3, 1199)}`;
    if (!isBinary(term, ":-", "-->", "=>")) return this.body(term, 0, TERM_PRIORITY);
    const [head, body] = term.args.map(deref);
    if (term.name === ":-" && body === "true") return this.data(head, 0, TERM_PRIORITY);
    return `${this.data(head, 0, 1199)} ${term.name}${newline(INDENT)}${this.body(body, INDENT, 1199)}`;
  }

  private body(argument: Term, at: number, limit: number): string {
    const goal = deref(argument);
    if (!(goal instanceof Struct) || at > WIDEST_MARGIN) return this.inline(goal, limit);
    if (isChoice(goal)) return `(   ${this.alternatives(goal, at)}${newline(at)})`;
    if (this.priorityOf(goal) > limit) return `( ${this.body(goal, at + 2, TERM_PRIORITY)}${newline(at)})`;
    if (isBinary(goal, ",")) return this.conjuncts(goal, at).join(`,${newline(at)}`);
    if (isStruct(goal, "\\+", 1)) return `\\+ ${this.body(goal.first, at + 3, 900)}`;
    const called = this.calls(goal.name, goal.arity)?.map((added) => typeof added === "number");
    if (goal.arity === 1 && DECLARATION.test(goal.name)) return this.data(goal, at, ARGUMENT_PRIORITY);
    if (called === undefined || isBinary(goal, ":", "|")) return this.data(goal, at, limit);
    if (!goal.args.some((arg, i) => called[i] && isControl(arg))) return this.data(goal, at, ARGUMENT_PRIORITY);
    return this.stacked(goal, at, called);
  }

  private conjuncts(body: Term, at: number): string[] {
    const texts = [];
    for (const pending = [body]; pending.length > 0;) {
      const goal = deref(pending.pop()!);
      if (isBinary(goal, ",")) pending.push(goal.second, goal.first);
      else texts.push(this.body(goal, at, ARGUMENT_PRIORITY));
    }
    return texts;
  }

  /** What stands between the brackets of a disjunction or an if-then-else. */
  private alternatives(choice: Term, at: number): string {
    const link = (name: string): string => newline(at) + name.padEnd(INDENT);
    const part = (goal: Term, limit: number): string => this.body(goal, at + INDENT, limit);
    let [text, rest, limit] = ["", choice, TERM_PRIORITY];
    while (isChoice(rest) && this.priorityOf(rest as Struct) <= limit) {
      const { name, args } = rest as Struct;
      const first = deref(args[0]);
      limit = name === ";" ? 1100 : 1050;
      if (name === ";" && first instanceof Struct && isCondition(first))
        text += part(first.first, 1049) + link(first.name) + part(first.second, 1050);
      else text += part(first, limit - 1);
      text += link(name);
      rest = deref(args[1]);
    }
    return text + part(rest, limit);
  }

  /** A term that is no goal. One that is too wide gets a line for each argument or element. */
  private data(argument: Term, at: number, limit: number): string {
    const term = deref(argument);
    if (!(term instanceof Struct) || at > WIDEST_MARGIN) return this.inline(term, limit);
    if (isStruct(term, "{}", 1)) return `{ ${this.body(term.first, at + 2, 1000)}${newline(at)}}`;
    if (this.priorityOf(term) > 0 || isStruct(term, "$VAR", 1) || this.fits(term, at)) return this.inline(term, limit);
    if (!isStruct(term, CONS, 2)) return this.stacked(term, at, []);
    const { items, tail } = splitList(term);
    const elements = items.map((item) => this.data(item, at + 2, ARGUMENT_PRIORITY)).join(`,${newline(at + 2)}`);
    const end = tail === NIL ? "" : `${newline(at)}| ${this.data(tail, at + 2, ARGUMENT_PRIORITY)}`;
    return `[ ${elements}${end}${newline(at)}]`;
  }

  private stacked({ name, args }: Struct, at: number, called: readonly boolean[]): string {
    const opening = `${name === "@" ? "'@'" : formatAtom(name)}(`;
    const column = columnAfter(at, opening);
    const texts = args.map((arg, i) => this[called[i] ? "body" : "data"](arg, column, ARGUMENT_PRIORITY));
    return `${opening}${texts.join(`,${newline(column)}`)})`;
  }

  /** SWI-Prolog measures a term without quotes and spaces, and with each variable as `$VAR(N)`. */
  private fits(term: Term, at: number): boolean {
    const variableName = (variable: Var): string => {
      const name = this.options.variableName(variable);
      return `$VAR(${/^[A-Z]$/.test(name) ? name.charCodeAt(0) - 0x41 : name})`;
    };
    const { length } = writeTerm(term, { operators: this.options.operators, variableName, maxDepth: WIDTH });
    return at + Math.min(length, WIDTH) <= WIDTH || length <= WIDTH / 4;
  }

  private priorityOf({ name, args }: Struct): number {
    const { operators } = this.options;
    if (args.length === 1) return (operators.prefix(name) ?? operators.postfix(name))?.priority ?? 0;
    return (args.length === 2 ? operators.infix(name)?.priority : undefined) ?? 0;
  }

  private inline(term: Term, priority: number): string {
    return writeTerm(term, { ...this.options, priority });
  }
}
