import { expect } from "chai";
import fc from "fast-check";
import { Float, Struct } from "reprove";
import { Operators } from "../../../dist/machine/syntax/operators.js";
import { Reader, SyntaxFault, readGoal, readNumber } from "../../../dist/machine/syntax/reader.js";
import { writeTerm } from "../../../dist/machine/syntax/writer.js";

const t = String.raw;
const operators = Operators.standard();
operators.define(700, "xfx", "likes");
operators.define(200, "yf", "squared");
const syntax = { operators, doubleQuotes: "codes" };

const canonical = (term) => writeTerm(term, { operators, quoted: true, ignoreOps: true });
const title = (text) => JSON.stringify(text);
const where = ({ line, column }) => `${line}:${column}`;

/** Each clause of the text, as a `ReadTerm` or a `SyntaxFault`. */
function readAll(text) {
  const reader = new Reader(text, syntax);
  const results = [];
  for (;;) {
    try {
      const read = reader.next();
      if (read === undefined) return results;
      results.push(read);
    } catch (error) {
      if (!(error instanceof SyntaxFault)) throw error;
      results.push(error);
    }
  }
}

const outline = (text) =>
  readAll(text).map((read) => (read instanceof SyntaxFault ? where(read.place) : canonical(read.term)));

describe("the reader", () => {
  describe("atoms and numbers", () => {
    for (const [text, term] of [
      ["'it''s'", "it's"],
      [t`'\a\b\f\n\r\t\v\e\s\0\\\\'\"'`, "\x07\b\f\n\r\t\v\x1b \0\\'\""],
      [t`'\x41\\101\\u00e9\U0001F98A\x42'`, "AAé🦊B"],
      ["'a\\\nb\\\r\nc\\c \n d'", "abcd"],
      ["''", ""],
      ["[ ]", "[]"],
      ["{ }", "{}"],
      ["straße", "straße"],
      ["cafe\u0301", "cafe\u0301"],
      ["東京", "東京"],
      ["हिन्दी", "हिन्दी"],
      ["𐐨𐐀", "𐐨𐐀"],
      ["→", "→"],
      ["'__proto__'", "__proto__"],
      ["'12'", "12"],
      ["0'a", 97],
      ["0''' ", 39],
      ["0''", 39],
      ["0' ", 32],
      [t`0'\n`, 10],
      ["0'🦊", 129418],
      ["0xFf", 255],
      ["0o17", 15],
      ["0b101", 5],
      ["16'ff", 255],
      ["36'zzzzzzzzzzzz", 36n ** 12n - 1n],
      ["0x10000000000000000", 2n ** 64n],
      ["1_000_000", 1e6],
      ["-0", 0],
      ["9007199254740991", 2 ** 53 - 1],
      ["-9007199254740992", -(2n ** 53n)],
      ["2.0", new Float(2)],
      ["-0.0", new Float(-0)],
      ["1e10", new Float(1e10)],
      ["1.5E-3", new Float(0.0015)],
      ["-1.0Inf", new Float(-Infinity)],
      ["1.5NaN", new Float(NaN)],
    ]) {
      it(title(text), () => expect(readGoal(text, syntax).term).to.deep.equal(term));
    }
  });

  describe("compound terms", () => {
    for (const [text, expected] of [
      ["a :- b, c ; d -> e", ":-(a,;(','(b,c),->(d,e)))"],
      ["1 - 2 - 3 * 4", "-(-(1,2),*(3,4))"],
      ["a ^ b ^ c", "^(a,^(b,c))"],
      ["[-1, - 1, -(1), - (1), +1, 2-1, 2 - -1]", "[-1,-(1),-(1),-(1),+(1),-(2,1),-(2,-1)]"],
      ["[-1 ^ 2, - 1 ^ 2, - a + b]", "[^(-1,2),-(^(1,2)),+(-(a),b)]"],
      ["[-(a, b), - (a, b)]", "[-(a,b),-(','(a,b))]"],
      ["[+, -, f(:-, ;), (*), {-} | -]", "[+,-,f(:-,;),*,{-}|-]"],
      ["- = *", "=(-,*)"],
      ["- - -", "-(-(-))"],
      [t`\+ *`, t`\+(*)`],
      [t`\+ *(m, n) = x`, t`\+(=(*(m,n),x))`],
      [t`X = \+ a, b`, t`','(=(_0,\+(a)),b)`],
      ["f(a :- b, c)", "f(:-(a,b),c)"],
      ["f(dynamic a, b)", "f(dynamic(a),b)"],
      [":- dynamic a/1, b/2", ":-(dynamic(','(/(a,1),/(b,2))))"],
      ["[table-4, X = table-1, table]", "[-(table,4),=(_0,-(table,1)),table]"],
      ["(a | b)", ";(a,b)"],
      ["[a, b | T]", "[a,b|_0]"],
      ["'.'(a, [])", "[a]"],
      ["[](a) + {}(b, c)", "+([](a),{}(b,c))"],
      ["@p(X), X := 2", "','(@(p(_0)),:=(_0,2))"],
      ["[@(a ; b), @(a, b ; c), '@'(a, b)]", "[@(;(a,b)),@(;(','(a,b),c)),'@'(a,b)]"],
      ["a & b => c", "&(a,=>(b,c))"],
      ["ann likes x squared squared + 1", "likes(ann,+(squared(squared(x)),1))"],
      ['"a🦊" - `b` - ""', "-(-([97,129418],[98]),[])"],
      ["f( /* a. */ x % b.\n )", "f(x)"],
      ["город(Имя, _, Имя, _)", "город(_0,_1,_0,_2)"],
      ["f(\u00A0a,\u3000b)", "f(a,b)"],
    ]) {
      it(title(text), () => expect(canonical(readGoal(text, syntax).term)).to.equal(expected));
    }
  });

  describe("faults", () => {
    for (const [text, place, message, atEnd = false] of [
      ["b c.", "1:3", "operator expected before `c`"],
      ["a(1)\nb(2).", "2:1", "full stop missing at the end of line 1"],
      ["f (a).", "1:3", "no space"],
      ["F(a).", "1:2", "only an atom"],
      ["a.b.", "1:2", "needs a space"],
      ["f(a.", "1:4", "the ( at line 1, column 2 is not closed"],
      ["f([a).", "1:5", "does not match the ["],
      ["a).", "1:2", "closes nothing"],
      ["f().", "1:3", "a term is expected"],
      ["a, .", "1:4", "before the full stop"],
      ["[a|b,c].", "1:5", "unexpected `,`"],
      ["a = b = c.", "1:7", "priority clash"],
      ["city(‘Bonn’).", "1:6", "curly quote; type the straight quote '"],
      ["f('🦊', “x”).", "1:8", 'curly quote; type the straight quote "'],
      ["a\u200B.", "1:2", "U+200B"],
      [t`f('a\qb').`, "1:5", t`unknown escape \q`],
      [t`'\x110000\'.`, "1:2", "no character"],
      [t`'\xg'.`, "1:2", "hexadecimal"],
      ["'\\u12'.", "1:2", "4 hexadecimal"],
      ["0'\n.", "1:1", "needs a character"],
      ["1.0e999.", "1:1", "too large"],
      ["f('a).\n", "1:3", "not closed"],
      ["f('a", "1:3", "not closed", true],
      ["a :- b\n", "1:7", "full stop is missing", true],
      ["a :-\n", "1:5", "text ends", true],
      ["f(a", "1:4", "not closed", true],
      ["/* a.", "1:1", "never closed", true],
    ]) {
      it(title(text), () => {
        const [fault, ...others] = readAll(text);
        expect(fault.message).to.include(message);
        expect([where(fault.place), fault.atEnd, others]).to.deep.equal([place, atEnd, []]);
      });
    }
  });

  describe("whole texts", () => {
    for (const [text, expected] of [
      ["% nothing\n", []],
      ["a.% one\nb.", ["a", "b"]],
      ["\uFEFF#!/usr/bin/env reprove\na.", ["a"]],
      ["\uFEFFa b.", ["1:3"]],
      ["a. % x\rb c.\r\nd e.\nf.", ["a", "2:3", "3:3", "f"]],
      ["a.\nb c.\nd.\ne(.\nf.", ["a", "2:3", "d", "4:3", "f"]],
      ["a('50% done). % note\nb('x').", ["1:3", "b(x)"]],
      ["a :- b('it's'),\n  c.\nd.", ["1:12", "d"]],
      ["a(‘St. Louis’).\nb.", ["1:3", "b"]],
    ]) {
      it(title(text), () => expect(outline(text)).to.deep.equal(expected));
    }

    it("gives the variables, the singletons and the place of a clause", () => {
      const [, read] = readAll("a.\r\n  f(X, _, Y, X, _Z).\r\n");
      expect(read.size).to.equal(4);
      expect([...read.variables].map(([name, { id }]) => name + id)).to.deep.equal(["X0", "Y2", "_Z3"]);
      expect(read.singletons.map(({ name, place }) => `${name} ${where(place)}`)).to.deep.equal(["Y 2:11", "_Z 2:17"]);
      expect([where(read.place), read.place.sourceLine]).to.deep.equal(["2:3", "  f(X, _, Y, X, _Z)."]);
    });

    it("follows changes of syntax between clauses", () => {
      const changing = { operators: operators.clone(), doubleQuotes: "chars" };
      const reader = new Reader('"ab". "ab" is_in x. a likes b.', changing);
      expect(canonical(reader.next().term)).to.equal("[a,b]");
      expect(reader.offset).to.equal(5);
      changing.doubleQuotes = "atom";
      changing.operators.define(700, "xfx", "is_in");
      changing.operators.define(0, "xfx", "likes");
      expect(canonical(reader.next().term)).to.equal("is_in(ab,x)");
      expect(() => reader.next()).to.throw(SyntaxFault, "operator expected");
      expect(operators.all().map(({ name }) => name))
        .to.include("likes")
        .and.not.include("is_in");
    });
  });

  describe("a goal", () => {
    it("may end in a full stop", () => expect(readGoal("a. % done", syntax).term).to.equal("a"));
    for (const text of ["", " % nothing", ".", "a. b", "a. ."]) {
      it(`is not ${title(text)}`, () => expect(() => readGoal(text, syntax)).to.throw(SyntaxFault));
    }
  });

  describe("a number by itself", () => {
    for (const [text, number] of [
      ["\n 3", 3],
      ["/* c */-25", -25],
      ["+0'a", 97],
      ["3.3E+0", new Float(3.3)],
      ...["", "3 ", "3.", "3x", "- 1", "--1", "'-'1", "a", "1e999"].map((bad) => [bad, undefined]),
    ]) {
      it(title(text), () => expect(readNumber(text)).to.deep.equal(number));
    }
  });

  describe("size", () => {
    const DEPTH = 200_000;

    function depthOf(term) {
      let depth = 0;
      for (; term instanceof Struct; depth++) term = term.args.find((arg) => arg instanceof Struct);
      return depth;
    }

    for (const [before, after] of [
      ["f(", ")"],
      ["f(", ",b)"],
      ["f(a,", ",b)"],
      ["[", "]"],
      ["[a|", "]"],
      ["{", "}"],
      ["((a,", "))"],
      ["- ", ""],
      ["a,", ""],
      ["", "+1"],
      ["", " squared"],
    ]) {
      it(`${before}x${after}, nested 200,000 deep`, () => {
        const { term } = readGoal(`${before.repeat(DEPTH)}x${after.repeat(DEPTH)}`, syntax);
        expect(depthOf(term)).to.equal(DEPTH);
      });
    }

    it("a list of a million", () => expect(depthOf(readGoal(`[${"1,".repeat(999_999)}1]`, syntax).term)).to.equal(1e6));

    it("300,000 arguments", () =>
      expect(readGoal(`f(${"a,".repeat(299_999)}a)`, syntax).term.args.length).to.equal(3e5));

    it("the places of 100,000 singletons on one line", () => {
      const text = Array.from({ length: 100_000 }, (_, i) => `p(X${100_000 + i})`).join(",");
      const { singletons } = readGoal(text, syntax);
      const placed = singletons.filter(
        ({ place }, i) => place.column === 11 * i + 3 && place.sourceLine.length === text.length,
      );
      expect(placed.length).to.equal(100_000);
    });
  });

  it("answers any text with terms and located faults", () => {
    const fragment = fc.oneof(
      { weight: 4, arbitrary: fc.constantFrom("a", "X", "1", "f(", "-", " ", ". ", ",", "=", "\n", " squared ") },
      {
        weight: 3,
        arbitrary: fc.constantFrom(...Array.from("()[]{}|'\"`\\%.\r_e‘🦊\uFEFF\uD800"), "0'", "0x", "/*", "*/", "#!"),
      },
      { weight: 1, arbitrary: fc.string({ unit: "binary", maxLength: 3 }) },
    );
    const seen = { terms: 0, faults: 0 };
    fc.assert(
      fc.property(fc.array(fragment, { maxLength: 30 }), (fragments) => {
        const text = fragments.join("");
        const lines = text.replace(/^\uFEFF/, "").split(/\r\n?|\n/);
        for (const read of readAll(text)) {
          const { line, column, sourceLine } = read.place;
          expect(sourceLine).to.equal(lines[line - 1]);
          expect(column).to.be.within(1, Array.from(sourceLine).length + 1);
          seen[read instanceof SyntaxFault ? "faults" : "terms"]++;
        }
      }),
      { seed: 1, numRuns: 10_000 },
    );
    expect(Math.min(seen.terms, seen.faults)).to.be.above(100);
  });
});
