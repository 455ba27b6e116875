import { conjuncts } from "../../../machine/terms/conjunction.js";
import { Var } from "../../../machine/terms/term.js";
import { FAIL, LOCAL_TYPES, MOST_NESTED, SKIP, type Action, type LocalType, type Piece } from "../rule.js";
import type { Scope } from "./scope.js";
import type { Text } from "./text.js";

const ENDS_AN_ACTION = [";", "or", ")", "else", "fi", "od"];

/** From loose to tight: choice, sequence, iteration, test. */
export class ActionReader {
  private readonly text: Text;
  private depth = 0;

  constructor(
    private readonly scope: Scope,
    private at: number,
    private readonly to: number,
  ) {
    this.text = scope.text;
  }

  read(): Action {
    const action = this.choice();
    if (this.at < this.to) throw this.text.fault(this.at, "the action cannot go on with this; join actions with ;");
    return action;
  }

  private choice(): Action {
    const parts = [this.sequence()];
    while (this.accept("or")) parts.push(this.sequence());
    return parts.length === 1 ? parts[0] : { kind: "choice", parts };
  }

  private sequence(): Action {
    if (++this.depth > MOST_NESTED) throw this.text.fault(this.at, `actions are nested more than ${MOST_NESTED} deep`);
    const parts = [this.iteration()];
    while (this.accept(";") && !this.endsAt(this.at)) parts.push(this.iteration());
    this.depth--;
    return parts.length === 1 ? parts[0] : { kind: "sequence", parts };
  }

  private iteration(): Action {
    const body = this.primary();
    return this.accept("*") ? { kind: "iterate", body } : body;
  }

  private primary(): Action {
    const { text, at } = this;
    if (this.endsAt(at)) throw text.fault(at, "an action is missing here; skip does nothing");
    const type = LOCAL_TYPES.find((name) => name === text.word(at));
    if (type !== undefined && text.tokens[at + 1].kind === "variable") return this.block(type);
    if (this.accept("if")) {
      const [test, yes] = [this.testBefore("then"), this.choice()];
      const no = this.accept("else") ? this.choice() : FAIL;
      return this.closedBy("fi", { kind: "if", test, yes, no });
    }
    if (this.accept("while"))
      return this.closedBy("od", { kind: "while", test: this.testBefore("do"), body: this.choice() });
    // A bracket may also start a term, as in `(X + 1) * 2 > Y?`.
    if (text.word(at) !== "(" || !this.endsTerm(text.closing(at, this.to) + 1)) return this.basic();
    this.at++;
    return this.closedBy(")", this.choice());
  }

  /** A declaration reaches to the end of its sequence. */
  private block(type: LocalType): Action {
    const names: string[] = [];
    this.at++;
    do {
      if (this.text.tokens[this.at].kind !== "variable") throw this.text.fault(this.at, "a variable is expected here");
      names.push(this.text.name(this.at++)!);
    } while (this.accept(","));
    if (!this.accept(":") && !this.accept(";")) throw this.text.fault(this.at, "a declaration ends with a colon");
    return this.scope.within(names, type, (locals) => ({ kind: "block", locals, body: this.sequence() }));
  }

  private basic(): Action {
    const { text, scope, at: from } = this;
    const to = (this.at = text.find(from, this.to, (word, at) => word === "?" || this.endsTerm(at)));
    if (this.accept("?")) return { kind: "test", test: scope.piece(from, to) };
    const sign = text.find(from, to, (word) => word === ":=");
    if (sign < to) return this.assignment(from, sign, to);
    const word = text.word(from);
    if (to === from + 1 && (word === "skip" || word === "fail")) return word === "skip" ? SKIP : FAIL;
    if ((word === "assert" || word === "retract") && text.isFunctor(from) && text.closing(from + 1, to) === to - 1)
      return { kind: word, fact: scope.predicate(from + 2, to - 1, `the argument of ${word}`) };
    throw text.fault(from, "this is not an action; a test ends with ?, and an assignment is X := Value");
  }

  private assignment(from: number, sign: number, to: number): Action {
    const { term, place } = this.scope.piece(from, sign);
    const targets = conjuncts(term);
    const values = conjuncts(this.scope.piece(sign + 1, to).term);
    if (!targets.every((target) => target instanceof Var))
      throw this.text.fault(from, "only variables can be assigned");
    if (new Set(targets).size < targets.length) throw this.text.fault(from, "a variable is assigned twice at once");
    if (targets.length !== values.length)
      throw this.text.fault(sign, `:= has ${targets.length} on its left, and ${values.length} on its right`);
    return { kind: "assign", targets, values, place };
  }

  private testBefore(keyword: string): Piece {
    const from = this.at;
    const to = (this.at = this.text.find(from, this.to, (word) => word === keyword));
    if (!this.accept(keyword)) throw this.text.fault(from - 1, `${keyword} is missing after this`);
    return this.scope.piece(from, to);
  }

  private closedBy(keyword: string, action: Action): Action {
    if (!this.accept(keyword)) throw this.text.fault(this.at, `${keyword} is expected here`);
    return action;
  }

  private endsAt(at: number): boolean {
    return at >= this.to || ENDS_AN_ACTION.includes(this.text.word(at));
  }

  /** A star with nothing to multiply is an iteration. */
  private endsTerm(at: number): boolean {
    return this.endsAt(this.text.word(at) === "*" ? at + 1 : at);
  }

  private accept(word: string): boolean {
    if (this.at >= this.to || this.text.word(this.at) !== word) return false;
    this.at++;
    return true;
  }
}
