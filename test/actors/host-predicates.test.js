import { expect } from "chai";
import { Compound, Float, LimitError, PrologError, Unbound, load } from "../../dist/actors/index.js";
import { answers } from "../support/prolog.js";

async function collect(query) {
  const found = [];
  for await (const { values } of query) found.push(values);
  return found;
}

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

describe("host predicates", () => {
  const failure = new RangeError("no such thing");
  const program = load("", {
    predicates: {
      "even/1": (n) => n % 2 === 0,
      "upper/2": (text) => [undefined, text.toUpperCase()],
      "boxed/2": (value) => [value, [value]],
      *"naturals/1"() {
        for (let n = 0; ; n++) yield [n];
      },
      "later/1": async () => [7],
      async *"stream/1"() {
        yield [1];
        yield [2];
      },
      "never/0": () => new Promise(() => {}),
      "broken/0": () => {
        throw failure;
      },
      "rejected/0": () => Promise.reject(failure),
      "silent/0": () => {},
    },
  });

  for (const [goal, expected] of [
    ["even(2), \\+ even(3), upper(abc, U)", "U = 'ABC'"],
    ["naturals(N), N > 2, even(N), !", "N = 4"],
    ["boxed(X, B), X = 1", "X = 1, B = [1]"],
    ["catch(broken, error(host_error(M), _), true)", "M = 'no such thing'"],
  ])
    it(goal, () => expect(answers(program, goal)).to.deep.equal([expected]));

  it("keep the host's exception as the cause", () => {
    expect(() => answers(program, "broken"))
      .to.throw(PrologError, /no such thing/)
      .with.property("cause", failure);
    expect(() => answers(program, "silent")).to.throw(/must return a boolean/);
  });

  it("may be asynchronous, inside actors and findall too", async () => {
    const goal = "@later(A), findall(_X, stream(_X), L), catch(rejected, _, true), stream(B)";
    expect(await collect(program.query(goal))).to.deep.equal([1, 2].map((B) => ({ A: 7, L: [1, 2], B })));
    expect(() => answers(program, "later(_)")).to.throw(/for await/);
  });

  it("cannot outlast a time limit or an abort", async () => {
    const outcome = (options) => collect(program.query("never", options)).catch((error) => error);
    expect(await outcome({ timeout: 5 })).to.be.instanceOf(LimitError);
    const controller = new AbortController();
    setTimeout(() => controller.abort(failure));
    expect(await outcome({ signal: controller.signal })).to.equal(failure);
  });
});
