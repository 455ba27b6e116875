import { CONS, isStruct, struct, type Term } from "../terms/term.js";
import { classOf, codeAt } from "./characters.js";
import { leftLimit, type Operator } from "./operators.js";
import { Parser } from "./parser.js";
import { startsTerm, type Token } from "./tokens.js";
import type { OpenOperator } from "./unfinished.js";

const NO_DICTS = "dicts, such as _{a: 1} and Dict.key, are not supported";

/** Reads what SWI-Prolog 9 reads, as the same terms. It forgives some texts that SWI-Prolog refuses. */
export class SwiParser extends Parser {
  /** There is no compound without arguments, and as a head or a goal `f()` means `f` in SWI-Prolog too. */
  protected override compound(name: string, start: number): Term | undefined {
    return this.cursor.accept(")") ? name : super.compound(name, start);
  }

  protected override prefixInUse(name: string, written: Token): Operator | undefined {
    const { operators, cursor } = this;
    const prefix = operators.prefix(name);
    if (prefix === undefined) return this.spareInUse(name);
    if (!startsTerm(cursor.token)) return undefined;
    const next = this.operatorAhead();
    if (next === undefined || !operators.isOperator(next.name)) return prefix;
    if (this.isQuoted(written)) return undefined;
    if (operators.prefix(next.name) !== undefined) return prefix;
    const following = cursor.peek();
    if (following.kind === "(" && following.start === cursor.token.end) return prefix;
    if (this.isQuoted(cursor.token) && next.name !== "," && next.name !== "|") return prefix;
    // One of the two operators is an atom. If the text allows either, it is the one that binds more tightly.
    if (!startsTerm(following))
      return next.type.length === 3 || leftLimit(next) <= prefix.priority ? prefix : undefined;
    const continues =
      following.kind === "name" && (operators.infix(following.value) ?? operators.postfix(following.value));
    return continues && leftLimit(next) <= prefix.priority ? prefix : undefined;
  }

  /** At one priority, `a xfy b yfx c` groups to the left, where ISO groups it to the right. */
  protected override reachesOver(open: OpenOperator, next: Operator): boolean {
    return open.limit >= next.priority && open.priority > leftLimit(next);
  }

  protected override endItem(item: Term): Term | undefined {
    const { cursor } = this;
    const { token, lexer } = cursor;
    const selectsKey =
      token.kind === "name" && token.value === "." && classOf(codeAt(lexer.text, token.end)) === "lower";
    if (cursor.isAdjacent() && token.kind === "{") throw cursor.fault(NO_DICTS);
    if (cursor.isAdjacent() && selectsKey)
      throw cursor.fault(`${NO_DICTS}; a full stop needs a space or a line end after it`);
    const closed = super.endItem(item);
    return closed !== undefined && isStruct(closed, "[|]", 2) ? struct(CONS, closed.args) : closed;
  }

  private isQuoted({ start }: Token): boolean {
    return this.cursor.lexer.text[start] === "'";
  }
}
