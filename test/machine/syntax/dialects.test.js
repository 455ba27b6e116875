import { expect } from "chai";
import fc from "fast-check";
import { Float, Struct } from "reprove";
import { Operators } from "../../../dist/machine/syntax/operators.js";
import { Reader, SyntaxFault, readGoal } from "../../../dist/machine/syntax/reader.js";
import { writeTerm } from "../../../dist/machine/syntax/writer.js";
import { compareTerms } from "../../../dist/machine/terms/compare.js";

const t = String.raw;

function syntaxOf(dialect) {
  const operators = Operators.standard();
  operators.adopt(dialect);
  operators.define(300, "fx", "neg");
  operators.define(200, "yf", "squared");
  operators.define(500, "xfy", "then");
  return { operators, doubleQuotes: dialect === "swi" ? "string" : "codes" };
}

const plain = Operators.standard();
const shown = (term) => writeTerm(term, { operators: plain, quoted: true, ignoreOps: true, variableName: () => "_" });

/** A text, and the term that it reads as or the complaint about it. */
const READING = {
  iso: [
    ["- 7", "-7"],
    ["'-' /* sign */ 7", "-7"],
    ["- (7)", "-(7)"],
    ["3 - 7", "-(3,7)"],
    ["f(+, [*|-], (/), {^})", "f(+,[*|-],/,{^})"],
    ["x = +", /`\+` is an operator, so as an operand it needs brackets/],
    ["* = x", /`\*` is an operator/],
    [t`x = \+ y`, /priority clash/],
    ["neg neg x", /priority clash at `neg`/],
    ["f(x ; y)", /priority clash/],
    ["[x :- y]", /priority clash/],
    ["(x | y)", "'|'(x,y)"],
    ["2.5e3", "2500.0"],
    ["25e3", /operator expected/],
    ["2_500", /operator expected/],
    ["1.0Inf", /operator expected/],
    ["8'rem'3", "rem(8,3)"],
    ["0'''", "39"],
    ["0'\\\n*'5", "*(0,5)"],
    [t`'\x42\\102\'`, "'BB'"],
    [t`'\x42'`, /closing backslash/],
    [t`'\s'`, /no escape \\s/],
    ["'tab\there'", /control character/],
    ["`text`", /back quotes/],
    // The spare operators, which are plain atoms wherever ISO would read them so.
    ["dynamic p/1, q/2", "dynamic(','(/(p,1),/(q,2)))"],
    ["@p, x := 1", "','(@(p),:=(x,1))"],
    ["@(p, q)", "@(','(p,q))"],
    ["table - 4 = & ", "=(-(table,4),&)"],
    ["dynamic / 1", "/(dynamic,1)"],
  ],
  swi: [
    ["'two\nlines'", t`'two\nlines'`],
    ["'one \\\n    line'", "'one line'"],
    ["'never", /never closed/],
    ["0'\n", "10"],
    ["1 000 000 + 2_\n  500", "+(1000000,2500)"],
    ["x /* a /* b */ c */ + y", "+(x,y)"],
    ["x /* a /* b */", /needs a \*\/ of its own/],
    ["go() + go( )", "+(go,go)"],
    ["'[|]'(a, b) + '[|]'(a)", "+([a|b],'[|]'(a))"],
    ["f(a :- b | c)", "f(:-(a,'|'(b,c)))"],
    ["p, q => r ; s", "=>(','(p,q),;(r,s))"],
    ["table p/1 as x", "table(as(/(p,1),x))"],
    ["[table-4]", "[table(-4)]"],
    ["['table'-4]", "[-(table,4)]"],
    ["table = x", "=(table,x)"],
    ["- = -", "=(-,-)"],
    ["- * - 1", "*(-,-(1))"],
    ["$p, $", "','($(p),$)"],
    ["a then b + c", "+(then(a,b),c)"],
    ["@p, x := 1 & q", "&(','(@(p),:=(x,1)),q)"],
    ["@ - 1", "-(@,1)"],
    ["½ + x", "+('½',x)"],
    ["_{a: 1}", /dicts/],
    ["X = Point.x", /dicts/],
    ["2r3", /rational/],
  ],
};

/** A text, and how its term is written if that is otherwise. */
const WRITING = {
  iso: [
    ["-(7)", "- (7)"],
    ["-(-(7))", "- - (7)"],
    ["-(-7)", "- -7"],
    ["-(x^2)", "- (x^2)"],
    ["-(x squared)", "- (x squared)"],
    ["- -x"],
    ["-{x}"],
    ["+7^2"],
    ["x|y"],
    ["dynamic(table)-xor(a,b)"],
    [t`'\x1f\É'`],
  ],
  swi: [
    ["-(7)", "- 7"],
    ["x|y"],
    ["x=('.')"],
    ["&(a,@)"],
    ["'$VAR'('Name')+'$VAR'(name)", "Name+'$VAR'(name)"],
    ["a then b+c"],
    ["a then (b+c)"],
  ],
};

const NAMES = [
  "a",
  "-",
  "+",
  "^",
  "*",
  ",",
  "|",
  ".",
  "{}",
  "[]",
  "@",
  "&",
  "\\+",
  ":-",
  "neg",
  "squared",
  "then",
  "table",
  "$",
  "",
];
const { term: anyTerm } = fc.letrec((tie) => ({
  term: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(...NAMES, 0, 1, -1, new Float(0.5), new Float(-0)),
    tie("compound"),
    tie("compound"),
  ),
  compound: fc
    .tuple(fc.constantFrom(...NAMES), fc.array(tie("term"), { minLength: 1, maxLength: 2 }))
    .map(([name, args]) => new Struct(name, args, true)),
}));

for (const dialect of ["iso", "swi"])
  describe(`the syntax of the dialect ${dialect}`, () => {
    const syntax = syntaxOf(dialect);
    const read = (text) => readGoal(text, syntax).term;
    const written = (term) => writeTerm(term, { operators: syntax.operators, quoted: true, numberVars: true });

    for (const [text, outcome] of READING[dialect])
      if (outcome instanceof RegExp)
        it(`refuses ${JSON.stringify(text)}`, () => expect(() => read(text)).to.throw(SyntaxFault, outcome));
      else it(`reads ${JSON.stringify(text)}`, () => expect(shown(read(text))).to.equal(outcome));

    for (const [text, expected = text] of WRITING[dialect])
      it(`writes ${text}`, () => expect(written(read(text))).to.equal(expected));

    it("reads back what it writes", () => {
      const readsBack = (term) =>
        void expect(compareTerms(read(`${written(term)} .`), term), written(term)).to.equal(0);
      fc.assert(fc.property(anyTerm, readsBack), { seed: 18, numRuns: 3000 });
    });

    it("goes on with the next clause after a quote that is not closed", () => {
      const reader = new Reader("p('a).\nq.\n", syntax);
      expect(() => reader.next()).to.throw(SyntaxFault);
      expect(reader.next().term).to.equal("q");
    });

    it("gives up a spare operator for the program's own", () => {
      const own = syntaxOf(dialect);
      own.operators.define(200, "xfy", "&");
      own.operators.define(200, "xfy", "@");
      expect(shown(readGoal("a & b = @(c, d)", own).term)).to.equal("=(&(a,b),'@'(c,d))");
    });
  });
