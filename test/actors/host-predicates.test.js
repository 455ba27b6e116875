import { expect } from "chai";
import { LimitError, PrologError, load } from "reprove";
import { answers } from "../support/prolog.js";

async function collect(query) {
  const found = [];
  for await (const { values } of query) found.push(values);
  return found;
}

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
