import { expect } from "chai";
import fc from "fast-check";
import { Float, LimitError, Var } from "reprove";
import { Operators } from "../../../dist/machine/syntax/operators.js";
import { readGoal } from "../../../dist/machine/syntax/reader.js";
import { formatAtom, formatNumber, writeTerm } from "../../../dist/machine/syntax/writer.js";
import { integer, list, struct } from "../../../dist/machine/terms/term.js";

const t = String.raw;
const standard = Operators.standard();
const read = (text, operators = standard) => readGoal(text, { operators, doubleQuotes: "codes" }).term;
const write = (term, options) => writeTerm(term, { operators: standard, quoted: true, ...options });

describe("the writer", () => {
  describe("writes back as it stands", () => {
    for (const text of [
      "a:-b,c;d->e",
      "[1- -1,2-(3-4),- -a,1-2*3,1*(2+3)]",
      "[-1,- 1,- -1,- - 1,+1,- 2.0]",
      "[-1^2,- 1^2,(- 1)^2,(-m)^n]",
      "[- (a+b),- (a+b)^2,- {a},-[1],-f(x)]",
      t`[\+a,\+ (a,b),a=(\+b),a= -b]`,
      "[-,f(:-),- (-),(-)-(-),1-(-)|:-]",
      "[f((a:-b)),(a,b),{a,b},;(a),','(a),'|'(a,b),{}(a,b)]",
      "[a is b,f(x)is[1],1 mod (2+3),(a,b)mod c]",
      "dynamic a,b",
      "@p(_0),_0:=2",
      "[a,b|_0]",
      "'$VAR'(1)",
    ]) {
      it(text, () => expect(write(read(text))).to.equal(text));
    }
  });

  it("starts no text with #!", () => {
    const operators = standard.clone();
    operators.define(200, "fx", "#");
    expect(write(struct("#", ["!"]), { operators })).to.equal("# !");
  });

  describe("options", () => {
    for (const [text, options, expected] of [
      ["f('A b', '', 'x\\ny')", { quoted: false }, "f(A b,,x\ny)"],
      ["[1+2, {-a}]", { ignoreOps: true }, "[+(1,2),{-(a)}]"],
      ["['$VAR'(0), '$VAR'(27), '$VAR'(-1), '$VAR'(x)]", { numberVars: true }, "[A,B1,'$VAR'(-1),'$VAR'(x)]"],
      ["f([1,2,3,4], g(h(i(j(k)))))", { maxDepth: 4 }, "f([1,2|...],g(h(i(...))))"],
      ["f(g(a))", { maxDepth: 0 }, "f(g(a))"],
      ["a = b", { priority: 699 }, "(a=b)"],
      ["*", { priority: 699 }, "(*)"],
      ["f(a, [b, c]), d", { spacing: true }, "f(a, [b, c]), d"],
    ]) {
      it([text, options].map((part) => JSON.stringify(part)).join(" with "), () =>
        expect(write(read(text), options)).to.equal(expected),
      );
    }

    it("names variables as asked", () => {
      expect(write(read("X is Y"), { variableName: ({ id }) => `V${id}` })).to.equal("V0 is V1");
    });

    it("resolves every subterm", () => {
      const values = [read("[2]"), 1, read("a + b")];
      const resolve = (term) => (term instanceof Var ? values[term.id] : term);
      expect(write(read("[1|T] - '$VAR'(N) * S"), { resolve, numberVars: true })).to.equal("[1,2]-B*(a+b)");
    });
  });

  describe("atoms", () => {
    for (const name of ["a_B1", "[]", "{}", "!", ";", "=..", "köln", "東京", "→"]) {
      it(`${name} needs no quotes`, () => expect(formatAtom(name)).to.equal(name));
    }
    for (const name of ["", "B", "_a", "1", "a b", "a-b", ",", "|", ".", "/*", "Имя", "a🦊", '"']) {
      it(`'${name}' needs quotes`, () => expect(formatAtom(name)).to.equal(`'${name}'`));
    }
    it("escapes what cannot be seen", () => {
      expect(formatAtom("it's\\\n\t\x1b\u00A0")).to.equal(t`'it\'s\\\n\t\x1B\\xA0\'`);
    });
  });

  describe("floats", () => {
    for (const [value, text] of [
      [2, "2.0"],
      [-0, "-0.0"],
      [0.1 + 0.2, "0.30000000000000004"],
      [1e14, "100000000000000.0"],
      [1e15, "1.0e+15"],
      [0.0001, "0.0001"],
      [1.5e-5, "1.5e-5"],
      [-Infinity, "-1.0Inf"],
      [NaN, "1.5NaN"],
    ]) {
      it(text, () => expect(formatNumber(new Float(value))).to.equal(text));
    }
  });

  describe("size", () => {
    const DEPTH = 200_000;

    for (const { before, after, wrap } of [
      { before: "f(", after: ",b)", wrap: (term) => struct("f", [term, "b"]) },
      { before: "f(a,", after: ")", wrap: (term) => struct("f", ["a", term]) },
      { before: "[", after: "]", wrap: (term) => list([term]) },
      { before: "{", after: "}", wrap: (term) => struct("{}", [term]) },
      { before: "dynamic(", after: ",b)", wrap: (term) => struct("dynamic", [term, "b"]) },
      { before: "-[", after: "]", wrap: (term) => struct("-", [list([term])]) },
      { before: "a,", after: "", wrap: (term) => struct(",", ["a", term]) },
      { before: "", after: "+1", wrap: (term) => struct("+", [term, 1]) },
    ]) {
      it(`${before}x${after}, nested 200,000 deep`, () => {
        let term = "x";
        for (let i = 0; i < DEPTH; i++) term = wrap(term);
        expect(write(term) === `${before.repeat(DEPTH)}x${after.repeat(DEPTH)}`).to.equal(true);
      });
    }

    it("a list of a million", () => expect(write(list(Array(1e6).fill(1))).length).to.equal(2e6 + 1));

    function cyclic(text) {
      const { term, variables } = readGoal(text, { operators: standard, doubleQuotes: "codes" });
      variables.get("X").ref = term;
      return term;
    }

    for (const text of ["f(X)", "[a,b,c|X]", "X+1", "a,X", "-X", "f(g(a),[h(X)],X)"]) {
      it(`X = ${text} ends in a limit`, () => {
        expect(() => write(cyclic(text)))
          .to.throw(LimitError)
          .with.property("limit", "memory");
      });
    }

    it("a depth limit cuts a cycle short", () =>
      expect(write(cyclic("[a|X]"), { maxDepth: 4 })).to.equal("[a,a,a|...]"));

    it("a term that unfolds without end ends in a limit", () => {
      const resolve = (term) => struct("f", Array(100).fill(term));
      expect(() => write("a", { resolve })).to.throw(LimitError);
    });

    it("a small term with an enormous text ends in a limit", () => {
      let term = "a".repeat(100_000);
      for (let i = 0; i < 40; i++) term = struct("f", [term, term]);
      expect(() => write(term, { quoted: false })).to.throw(LimitError);
    });
  });

  it("writes, with any operators, what reads back as the same term", () => {
    const definable = ["op", "e", "x", "~", "#", "a b", "Op", "→", "и", "!", "", "."];
    const builtIn = ["-", "+", "*", "^", "=", ",", "|", ";", ":-", "\\+", "@", "mod", "table"];
    const name = fc.oneof(
      { weight: 4, arbitrary: fc.constantFrom(...definable) },
      { weight: 4, arbitrary: fc.constantFrom(...builtIn) },
      { weight: 1, arbitrary: fc.constantFrom("a", "[]", "{}", "/*", "%", "'", "\\", "0", "_", "$VAR") },
      { weight: 1, arbitrary: fc.string({ unit: "binary", maxLength: 3 }) },
    );
    const leaf = fc.oneof(
      name,
      fc.integer({ min: -2, max: 16 }),
      fc.bigInt().map(integer),
      fc.double().map((value) => new Float(value)),
      fc.constant(new Var(0)),
    );
    const { term } = fc.letrec((tie) => ({
      term: fc.oneof(
        { maxDepth: 4, depthSize: "large" },
        { weight: 2, arbitrary: leaf },
        { weight: 3, arbitrary: fc.tuple(name, tie("term")).map(([functor, ...args]) => struct(functor, args)) },
        {
          weight: 3,
          arbitrary: fc.tuple(name, tie("term"), tie("term")).map(([functor, ...args]) => struct(functor, args)),
        },
        { weight: 1, arbitrary: fc.tuple(tie("term"), tie("term")).map(([head, tail]) => list([head], tail)) },
      ),
    }));
    // Few priorities, so that ties are common.
    const definition = fc.tuple(
      fc.constantFrom(200, 201, 500, 700, 999, 1000, 1200),
      fc.constantFrom("xfx", "xfy", "yfx", "fy", "fx", "xf", "yf"),
      fc.constantFrom(...definable),
    );
    const style = fc.record({ spacing: fc.boolean(), ignoreOps: fc.constantFrom(false, false, false, true) });
    fc.assert(
      fc.property(
        term,
        fc.array(definition, { maxLength: 20, size: "max" }),
        style,
        (original, definitions, options) => {
          const operators = standard.clone();
          for (const [priority, type, functor] of definitions) {
            // ISO lets no name be both infix and postfix.
            if (!type.startsWith("f")) operators.define(0, type.length === 3 ? "xf" : "xfx", functor);
            operators.define(priority, type, functor);
          }
          const text = write(original, { operators, ...options });
          expect(read(text, operators), text).to.deep.equal(original);
        },
      ),
      { seed: 1, numRuns: 10_000 },
    );
  });
});
