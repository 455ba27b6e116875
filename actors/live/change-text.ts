// Changes as people type them: `Qty := 3, retract(price(tea, _)), assert(price(tea, 3))`.
import { errorAt, loadError } from "../../machine/loader/diagnostics.js";
import { Lexer } from "../../machine/syntax/lexer.js";
import { Places } from "../../machine/syntax/places.js";
import { SyntaxFault, readGoal, type ReadTerm, type Syntax } from "../../machine/syntax/reader.js";
import type { Token } from "../../machine/syntax/tokens.js";
import { conjuncts } from "../../machine/terms/conjunction.js";
import { Struct, Var, isGround, isStruct, type Term } from "../../machine/terms/term.js";
import { Compound, type Value } from "../values.js";
import type { Change } from "./change.js";

/** Where a text begins, for messages. */
export interface Origin {
  readonly file: string;
  readonly line: number;
}

const FORMS = "X := Value, unset(X), assert(Fact), retract(Fact), replace(Old, New) or refresh(Call)";

/** Reads one transaction. A blank text is the empty change, and a bad one throws a `PrologError` with its place. */
export function parseChange(text: string, syntax: Syntax, origin: Origin = { file: "change", line: 1 }): Change {
  if (typeof text !== "string") throw new TypeError("parseChange() takes a string of Prolog text.");
  if (isBlank(text)) return {};
  try {
    return new ChangeReader(text, readGoal(text, syntax)).read();
  } catch (error) {
    if (!(error instanceof SyntaxFault)) throw error;
    const diagnostic = errorAt(origin.file, error.place, error.message);
    throw loadError([{ ...diagnostic, line: diagnostic.line + origin.line - 1 }]);
  }
}

/** Whether the text holds only layout and comments. */
export function isBlank(text: string): boolean {
  return tokensOf(text).next().done === true;
}

/** Whether the text stops inside a block comment, so that the lines after it are no changes. */
export function endsInComment(text: string): boolean {
  if (!text.includes("/*")) return false;
  return [...tokensOf(text)].some(({ kind, start }) => kind === "unfinished" && text.startsWith("/*", start));
}

class ChangeReader {
  private readonly set = new Map<string, Term>();
  private readonly unset: string[] = [];
  private readonly assert: Value[] = [];
  private readonly retract: Value[] = [];
  private readonly replace: [Value, Value][] = [];
  private readonly refresh: Value[] = [];
  private readonly names = new Map<Term, string>();
  /** How many of the text's outermost commas lie before the part in hand. */
  private commasPassed = 0;

  constructor(
    private readonly text: string,
    private readonly whole: ReadTerm,
  ) {
    for (const [name, variable] of whole.variables) this.names.set(variable, name);
  }

  read(): Change {
    let rest = this.whole.term;
    for (; isStruct(rest, ",", 2); rest = rest.args[1], this.commasPassed++) this.addGroup(rest.args[0]);
    this.addGroup(rest);
    const { set, unset, assert, retract, replace, refresh } = this;
    return {
      ...(set.size > 0 && { set: Object.fromEntries(set) }),
      ...(unset.length > 0 && { unset }),
      ...(assert.length > 0 && { assert }),
      ...(retract.length > 0 && { retract }),
      ...(replace.length > 0 && { replace }),
      ...(refresh.length > 0 && { refresh }),
    };
  }

  /** One part, or several in brackets. */
  private addGroup(group: Term): void {
    for (const part of conjuncts(group)) this.add(part);
  }

  private add(part: Term): void {
    if (isStruct(part, ":=", 2)) this.assign(this.nameOf(part.args[0], "the left side of :="), part.args[1]);
    else if (isStruct(part, "unset", 1)) this.unset.push(this.nameOf(part.args[0], "the argument of unset"));
    else if (isStruct(part, "assert", 1)) this.assert.push(this.fact(part.args[0], "assert"));
    else if (isStruct(part, "retract", 1)) this.retract.push(this.fact(part.args[0], "retract"));
    else if (isStruct(part, "replace", 2))
      this.replace.push([this.fact(part.args[0], "replace"), this.fact(part.args[1], "replace")]);
    else if (isStruct(part, "refresh", 1)) this.refresh.push(this.fact(part.args[0], "refresh"));
    else if (isStruct(part, "=", 2)) throw this.fault("an input is set with :=, not with =");
    else throw this.fault(`this is not a change; write ${FORMS}`);
  }

  private assign(name: string, value: Term): void {
    if (this.set.has(name)) throw this.fault(`${name} is set twice in one change`);
    if (!isGround(value))
      throw this.fault(`the value of ${name} holds a variable; quote an atom that starts with a capital or _`);
    this.set.set(name, value);
  }

  private nameOf(term: Term, role: string): string {
    const name = term instanceof Var ? this.names.get(term) : undefined;
    if (name === undefined) throw this.fault(`${role} must be one of the goal's variables`);
    return name;
  }

  private fact(term: Term, verb: string): Value {
    // A string would be read again, as text.
    if (typeof term === "string") return new Compound(term, []);
    if (term instanceof Struct) return term;
    throw this.fault(
      `${verb} takes ${verb === "refresh" ? "a call, such as rate(usd, _)" : "a fact, such as price(tea, 3)"}`,
    );
  }

  /** Terms carry no places, so the start of the part is found among the tokens. */
  private fault(message: string): SyntaxFault {
    let offset = 0;
    let commas = 0;
    let depth = 0;
    let startsPart = true;
    for (const { kind, start } of tokensOf(this.text)) {
      if (startsPart) offset = start;
      if (kind === "(" || kind === "[" || kind === "{") depth++;
      if (kind === ")" || kind === "]" || kind === "}") depth--;
      startsPart = kind === "," && depth === 0 && commas++ < this.commasPassed;
    }
    return new SyntaxFault(message, new Places(this.text).at(offset), false);
  }
}

export function* tokensOf(text: string): Generator<Token> {
  const lexer = new Lexer(text);
  for (let token = lexer.tokenFrom(lexer.beginning()); token.kind !== "endOfText"; token = lexer.tokenFrom(token.end))
    yield token;
}
