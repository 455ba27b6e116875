import { list, NIL, PrologString, struct, Var, type Term } from "../terms/term.js";
import { classOf, codeAt } from "./characters.js";
import { cannotContinue, priorityClash, termExpected } from "./complaints.js";
import type { Cursor } from "./cursor.js";
import { negate } from "./numbers.js";
import { ARGUMENT_PRIORITY, leftLimit, rightLimit, TERM_PRIORITY } from "./operators.js";
import type { Operator, Operators } from "./operators.js";
import type { Syntax } from "./syntax.js";
import { startsTerm, type TextToken, type Token } from "./tokens.js";
import type { OpenBracket, OpenOperator } from "./unfinished.js";

/**
 * Parses one term by operator precedence. Whatever is still open waits on the heap, so depth costs no call stack. The
 * other dialects override its protected methods.
 */
export class Parser {
  readonly variables = new Map<string, Var>();
  /** By variable id: its offset while it has occurred just once, and `undefined` after that. */
  readonly soleOffsets: (number | undefined)[] = [];
  /** What double quotes have made, each with its offset. */
  quoted: [Term, number][] | undefined = undefined;

  protected readonly operators: Operators;
  private readonly waiting: OpenOperator[] = [];
  /** The finished arguments and elements of all open brackets. */
  private readonly items: Term[] = [];
  private bracket: OpenBracket;
  /** The priority of the operand in hand. */
  private priority = 0;

  constructor(
    protected readonly cursor: Cursor,
    private readonly syntax: Syntax,
  ) {
    this.operators = syntax.operators;
    this.bracket = { kind: "whole", start: undefined, functor: "", operatorsBelow: 0, itemsBelow: 0, outer: undefined };
  }

  /** Leaves the cursor at the full stop, or at the end of the text. Each step gives `undefined` if an operand is due. */
  parse(): Term {
    let operand: Term | undefined;
    for (;;) {
      if (operand === undefined) {
        this.priority = 0;
        operand = this.beginOperand();
        continue;
      }
      const operator = this.operatorAhead();
      if (operator !== undefined) {
        operand = this.applyOperator(operator, operand);
        continue;
      }
      operand = this.reduce(operand);
      if (this.bracket.kind === "whole" && this.cursor.isAtClauseEnd()) return operand;
      operand = this.endItem(operand);
    }
  }

  protected beginOperand(): Term | undefined {
    const { cursor } = this;
    const { token } = cursor;
    if (!startsTerm(token) || token.kind === "fault" || token.kind === "unfinished") throw termExpected(cursor);
    cursor.advance();
    switch (token.kind) {
      case "name":
        if (token.value === "@" && this.marksActor(token) && cursor.isAdjacent() && cursor.accept("("))
          return this.open("actor", token.end);
        return this.afterName(token.value, token);
      case "variable":
        return this.variable(token.value, token.start);
      case "number":
        return token.value;
      case "doubleQuoted": {
        const text = this.text(token.value, this.syntax.doubleQuotes);
        (this.quoted ??= []).push([text, token.start]);
        return text;
      }
      case "backQuoted":
        return this.text(token.value, "codes");
      case "[":
        return cursor.accept("]") ? this.afterName(NIL, token) : this.open("list", token.start);
      case "{":
        return cursor.accept("}") ? this.afterName("{}", token) : this.open("curly", token.start);
      default:
        return this.open("round", token.start);
    }
  }

  /** `@(a, b ; c)` holds one goal, so its commas separate no arguments. Quoted, `'@'` is an ordinary functor. */
  private marksActor({ start, end }: TextToken): boolean {
    const { operators } = this;
    return (
      end === start + 1 &&
      (operators.dialect === "reprove" || (!operators.isOperator("@") && !!operators.sparePrefix("@")))
    );
  }

  protected afterName(name: string, written: Token): Term | undefined {
    const { cursor } = this;
    const { token } = cursor;
    if (cursor.isAdjacent() && cursor.accept("(")) return this.compound(name, token.start);
    if (name === "-" && token.kind === "number" && this.isSign()) {
      cursor.advance();
      return negate(token.value);
    }
    const prefix = this.prefixInUse(name, written);
    if (prefix === undefined) return name;
    // ISO refuses `X = \+ a`. Here an operator that is too loose for its place binds as tightly as the place demands.
    const room = this.innermostOperator()?.limit ?? TERM_PRIORITY;
    const priority = Math.min(prefix.priority, room);
    this.waiting.push({ name, left: undefined, priority, limit: Math.min(rightLimit(prefix), room) });
    return undefined;
  }

  /** Called after the opening bracket, which is at `start`. */
  protected compound(name: string, start: number): Term | undefined {
    return this.open("arguments", start, name);
  }

  /** Whether the `-` just taken belongs to the number that follows. */
  protected isSign(): boolean {
    return this.cursor.isAdjacent();
  }

  /** The prefix operator that the name just taken stands for, unless it is only an atom, as in `f(-)` and `- = X`. */
  protected prefixInUse(name: string, _written: Token): Operator | undefined {
    const prefix = this.operators.prefix(name);
    return prefix !== undefined && this.hasOperand(prefix) ? prefix : undefined;
  }

  /** A spare operator counts only before what could not follow an atom. */
  protected spareInUse(name: string): Operator | undefined {
    const spare = this.operators.sparePrefix(name);
    return spare && startsTerm(this.cursor.token) && !this.operatorAhead() ? spare : undefined;
  }

  private hasOperand(prefix: Operator): boolean {
    const { cursor, operators } = this;
    const { token } = cursor;
    if (token.kind !== "name") return startsTerm(token);
    const isInfix = operators.infix(token.value) !== undefined;
    if (!isInfix && operators.postfix(token.value) === undefined) return true;
    if (this.isOrdinaryWord(prefix)) return false;
    if (operators.prefix(token.value) !== undefined) return true;
    const following = cursor.peek();
    return (following.kind === "(" && following.start === token.end) || (isInfix && !startsTerm(following));
  }

  /** A word that is too loose for its place was hardly meant as an operator: `[table-4, chair-2]` holds two pairs. */
  private isOrdinaryWord({ name, priority }: Operator): boolean {
    return priority > this.room() && classOf(codeAt(name, 0)) === "lower";
  }

  /** The highest priority that ISO allows for the operand in hand. */
  protected room(): number {
    return this.innermostOperator()?.limit ?? (this.commaSeparates() ? ARGUMENT_PRIORITY : TERM_PRIORITY);
  }

  /** The infix or postfix operator that the next token stands for. */
  protected operatorAhead(): Operator | undefined {
    const { cursor, operators } = this;
    const { token } = cursor;
    if (token.kind === ",") return this.commaSeparates() ? undefined : operators.infix(",");
    if (token.kind === "|") return this.isInList() ? undefined : operators.infix("|");
    if (token.kind !== "name") return undefined;
    if ((token.value === "," || token.value === "|") && operators.dialect === "reprove") return undefined;
    const infix = operators.infix(token.value);
    const postfix = operators.postfix(token.value);
    if (infix === undefined || postfix === undefined) return infix ?? postfix ?? operators.spareInfix(token.value);
    return startsTerm(cursor.peek()) ? infix : postfix;
  }

  protected applyOperator(operator: Operator, operand: Term): Term | undefined {
    const { name, priority, type } = operator;
    const left = this.reduce(operand, operator);
    if (this.priority > leftLimit(operator)) throw priorityClash(this.cursor);
    this.cursor.advance();
    if (type === "xf" || type === "yf") {
      this.priority = priority;
      return struct(name, [left]);
    }
    this.waiting.push({ name: operator.functor ?? name, left, priority, limit: rightLimit(operator) });
    return undefined;
  }

  /** Whether the operand of a waiting operator reaches over the next one. */
  protected reachesOver(open: OpenOperator, next: Operator): boolean {
    return open.limit >= next.priority;
  }

  /** Completes the waiting operators whose operand ends before the next operator, or all if there is none. */
  private reduce(operand: Term, next?: Operator): Term {
    for (
      let open = this.innermostOperator();
      open && !(next && this.reachesOver(open, next));
      open = this.innermostOperator()
    ) {
      this.waiting.pop();
      operand = struct(open.name, open.left === undefined ? [operand] : [open.left, operand]);
      this.priority = open.priority;
    }
    return operand;
  }

  protected innermostOperator(): OpenOperator | undefined {
    const { waiting } = this;
    return waiting.length > this.bracket.operatorsBelow ? waiting[waiting.length - 1] : undefined;
  }

  private isInList(): boolean {
    return this.bracket.kind === "list" || this.bracket.kind === "tail";
  }

  protected commaSeparates(): boolean {
    return this.bracket.kind === "arguments" || this.isInList();
  }

  private open(kind: OpenBracket["kind"], start: number, functor = ""): undefined {
    const { waiting, items, bracket: outer } = this;
    this.bracket = { kind, start, functor, operatorsBelow: waiting.length, itemsBelow: items.length, outer };
    return undefined;
  }

  /** Takes the separator or the closing bracket that follows an item. */
  protected endItem(item: Term): Term | undefined {
    const { cursor, bracket, items } = this;
    switch (bracket.kind) {
      case "arguments":
        items.push(item);
        if (cursor.accept(",")) return undefined;
        return struct(bracket.functor, this.close(")"));
      case "list":
        items.push(item);
        if (cursor.accept(",")) return undefined;
        if (!cursor.accept("|")) return list(this.close("]"));
        bracket.kind = "tail";
        return undefined;
      case "tail":
        return list(this.close("]"), item);
      case "actor":
        this.close(")");
        return struct("@", [item]);
      case "curly":
        this.close("}");
        return struct("{}", [item]);
      default:
        this.close(")");
        return item;
    }
  }

  /** Gives the items of the bracket that it closes. */
  private close(closing: ")" | "]" | "}"): Term[] {
    const { outer, start, itemsBelow } = this.bracket;
    if (outer === undefined || !this.cursor.accept(closing)) throw cannotContinue(this.cursor, start);
    this.bracket = outer;
    this.priority = 0;
    return this.items.splice(itemsBelow);
  }

  private variable(name: string, offset: number): Var {
    const known = this.variables.get(name);
    if (known !== undefined) {
      this.soleOffsets[known.id] = undefined;
      return known;
    }
    const fresh = new Var(this.soleOffsets.length);
    this.soleOffsets.push(offset);
    if (name !== "_") this.variables.set(name, fresh);
    return fresh;
  }

  private text(value: string, form: Syntax["doubleQuotes"]): Term {
    const { lexer } = this.cursor;
    if (form === "string") return new PrologString(value);
    if (form === "atom") return lexer.intern(value);
    return list(Array.from(value, (character) => (form === "chars" ? lexer.intern(character) : codeAt(character, 0))));
  }
}
