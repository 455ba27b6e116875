import type { Term } from "../terms/term.js";
import { priorityClash } from "./complaints.js";
import { ARGUMENT_PRIORITY, type Operator } from "./operators.js";
import { Parser } from "./parser.js";
import { SyntaxFault } from "./places.js";
import { startsTerm, type Token } from "./tokens.js";

/** Reads only what ISO/IEC 13211-1 allows, and the spare operators. */
export class IsoParser extends Parser {
  protected override beginOperand(): Term | undefined {
    const { cursor } = this;
    if (cursor.token.kind === "backQuoted") throw cursor.fault("ISO Prolog gives back quotes no meaning");
    return super.beginOperand();
  }

  protected override isSign(): boolean {
    return true;
  }

  protected override prefixInUse(name: string, written: Token): Operator | undefined {
    const { operators, cursor } = this;
    const prefix = (startsTerm(cursor.token) ? operators.prefix(name) : undefined) ?? this.spareInUse(name);
    if (prefix !== undefined && prefix.priority > this.room())
      throw this.faultAt(written, `operator priority clash at \`${name}\`; put its term in brackets`);
    if (prefix === undefined && operators.isOperator(name) && (this.innermostOperator() || this.operatorAhead()))
      throw this.faultAt(written, `\`${name}\` is an operator, so as an operand it needs brackets`);
    return prefix;
  }

  protected override applyOperator(operator: Operator, operand: Term): Term | undefined {
    if (operator.priority > ARGUMENT_PRIORITY && this.commaSeparates()) throw priorityClash(this.cursor);
    return super.applyOperator(operator, operand);
  }

  private faultAt({ start }: Token, message: string): SyntaxFault {
    const { cursor } = this;
    // The missing operand may yet come.
    if (cursor.token.kind === "endOfText") return cursor.fault(message);
    return new SyntaxFault(message, cursor.places.at(start), false);
  }
}
