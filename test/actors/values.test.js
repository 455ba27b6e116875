import { expect } from "chai";
import { Compound, Float, Unbound, load } from "reprove";

describe("values", () => {
  const echo = (value) => [...load("").query("Out = In", { inputs: { In: value } })][0];

  for (const [value, text] of [
    ["Ann's", "'Ann\\'s'"],
    [-3, "-3"],
    [0.5, "0.5"],
    [2n ** 64n, "18446744073709551616"],
    [[1, [], ["a"]], "[1,[],[a]]"],
    [true, "js(true)"],
    ["true", "true"],
    [null, "js(null)"],
    [{ a: 1, ["__proto__"]: { b: false } }, "json([a=1,'__proto__'=json([b=js(false)])])"],
    [new Compound("f", [1, "x"]), "f(1,x)"],
  ])
    it(`${JSON.stringify(text)} survives the round trip`, () => {
      expect(echo(value).text.Out).to.equal(text);
      expect(echo(value).values.Out).to.deep.equal(value);
      expect(echo(echo(value).terms.Out).text.Out).to.equal(text);
    });

  it("keeps a whole float a float, and variables shared", () => {
    expect(echo(new Float(2)).text.Out).to.equal("2.0");
    const [a, b, c] = echo([new Unbound("A"), new Unbound("B"), new Unbound("A")]).values.Out;
    expect([a === c, a === b, a instanceof Unbound]).to.deep.equal([true, false, true]);
  });

  it("converts 200,000 levels", () => {
    let value = 0;
    for (let i = 0; i < 200_000; i++) value = [value];
    let depth = 0;
    for (let out = echo(value).values.Out; out !== 0; out = out[0]) depth++;
    expect(depth).to.equal(200_000);
  });

  it("refuses what has no term", () => {
    const loop = [];
    loop.push(loop);
    for (const value of [new Date(), () => {}, [undefined], loop]) expect(() => echo(value)).to.throw(TypeError);
  });
});
