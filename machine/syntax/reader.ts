import { keepSpecimen } from "../specimens.js";
import type { Numeric, Term, Var } from "../terms/term.js";
import { Cursor } from "./cursor.js";
import { IsoParser } from "./iso-parser.js";
import { Lexer } from "./lexer.js";
import { negate } from "./numbers.js";
import type { Dialect } from "./operators.js";
import { Parser } from "./parser.js";
import { Places, type Place } from "./places.js";
import { SwiParser } from "./swi-parser.js";
import type { Syntax } from "./syntax.js";

export { DIALECTS, type Dialect } from "./operators.js";
export type { Syntax } from "./syntax.js";
export { SyntaxFault, type Place } from "./places.js";

export interface ReadTerm {
  readonly term: Term;
  /** How many variables it has. Their ids count from 0, by first occurrence. */
  readonly size: number;
  /** The named variables, by first occurrence. `_` is not a name. */
  readonly variables: Map<string, Var>;
  /** The named variables that occur once, even those that start with `_`. */
  readonly singletons: { name: string; place: Place }[];
  /** What double quotes have made, if they occur. */
  readonly quoted?: readonly { term: Term; place: Place }[];
  readonly place: Place;
}

/** Reads a text clause by clause. `syntax` is consulted afresh for each, because directives change it. */
export class Reader {
  private lexer: Lexer;
  private readonly places: Places;
  private position: number;
  private start = 0;
  private afterFullStop = 0;

  constructor(
    text: string,
    private readonly syntax: Syntax,
  ) {
    this.lexer = new Lexer(text);
    this.places = new Places(text);
    this.position = this.lexer.beginning();
  }

  /** The UTF-16 offset just after the last full stop that was consumed. */
  get offset(): number {
    return this.afterFullStop;
  }

  /** Gives `undefined` at the end of the text. After a `SyntaxFault`, the next call reads the next clause. */
  next(): ReadTerm | undefined {
    this.start = this.position;
    return this.again(this.syntax);
  }

  /** Reads the last clause once more, in another syntax. */
  again(syntax: Syntax): ReadTerm | undefined {
    this.lexer = lexerFor(this.lexer.written, syntax, this.lexer);
    this.places.dialect = this.lexer.dialect;
    const cursor = new Cursor(this.lexer, this.places, this.start);
    if (cursor.accept("endOfText")) return undefined;
    try {
      const read = readTerm(cursor, syntax);
      if (cursor.token.kind !== "fullStop") throw cursor.fault("a full stop is missing at the end of the clause");
      return read;
    } finally {
      while (!cursor.isAtClauseEnd()) cursor.advance();
      this.position = cursor.token.end;
      if (cursor.token.kind === "fullStop") this.afterFullStop = this.position;
    }
  }
}

/** Gives back the `known` lexer if it will do, since converting a text takes time. */
export function lexerFor(text: string, { operators, flags }: Syntax, known?: Lexer): Lexer {
  const conversions = flags?.conversions;
  const fits = known?.dialect === operators.dialect && known.conversions === conversions && known.written === text;
  const { dialect, commentsMayNest } = operators;
  return fits && known.commentsMayNest === commentsMayNest
    ? known
    : new Lexer(text, dialect, conversions, commentsMayNest);
}

/** Reads a text that holds exactly one term. The final full stop is optional. */
export function readGoal(text: string, syntax: Syntax): ReadTerm {
  const lexer = lexerFor(text, syntax);
  const cursor = new Cursor(lexer, new Places(text, 0, lexer.dialect), lexer.beginning());
  const read = readTerm(cursor, syntax);
  cursor.accept("fullStop");
  if (cursor.token.kind !== "endOfText") throw cursor.fault("text follows the full stop; join goals with commas");
  return read;
}

/** The number that a text spells, for `number_codes/2`. Layout may come before it, and nothing after. */
export function readNumber(text: string, dialect?: Dialect): Numeric | undefined {
  const lexer = new Lexer(text, dialect);
  const first = lexer.tokenFrom(0);
  const sign = first.kind === "name" && first.end === first.start + 1 ? first.value : undefined;
  const isSigned = sign === "-" || (sign === "+" && dialect !== "iso");
  const digits = isSigned ? lexer.tokenFrom(first.end) : first;
  if (digits.kind !== "number" || digits.end !== text.length) return undefined;
  if (isSigned && digits.start !== first.end && dialect !== "iso") return undefined;
  return sign === "-" ? negate(digits.value) : digits.value;
}

export const PARSERS = { reprove: Parser, swi: SwiParser, iso: IsoParser };

function readTerm(cursor: Cursor, syntax: Syntax): ReadTerm {
  const { places } = cursor;
  const place = places.at(cursor.token.start);
  const parser = new PARSERS[syntax.operators.dialect](cursor, syntax);
  return new ParsedTerm(parser.parse(), parser.variables, place, parser.soleOffsets, places, parser.quoted);
}

/** Works out its singletons on demand: a large goal has many, and nobody asks for them. */
class ParsedTerm implements ReadTerm {
  readonly size: number;

  constructor(
    readonly term: Term,
    readonly variables: Map<string, Var>,
    readonly place: Place,
    private readonly soleOffsets: Parser["soleOffsets"],
    private readonly places: Places,
    private readonly quotedOffsets: Parser["quoted"],
  ) {
    this.size = soleOffsets.length;
  }

  get quoted(): ReadTerm["quoted"] {
    return this.quotedOffsets?.map(([term, offset]) => ({ term, place: this.places.at(offset) }));
  }

  get singletons(): ReadTerm["singletons"] {
    const singletons: ReadTerm["singletons"] = [];
    for (const [name, { id }] of this.variables) {
      const offset = this.soleOffsets[id];
      if (offset !== undefined) singletons.push({ name, place: this.places.at(offset) });
    }
    return singletons;
  }
}

keepSpecimen(ParsedTerm, 0, new Map(), undefined, []);
keepSpecimen(Parser, new Cursor(new Lexer(""), new Places(""), 0), {});
