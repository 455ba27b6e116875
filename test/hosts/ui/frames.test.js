import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { Session } from "../../../dist/hosts/ui/worker/session.js";
import { ROOT } from "../../support/command.js";

const PLAIN = { language: "prolog", inputs: "", strategy: "informed", smallSteps: false };
const DIGITS = "d(1). d(2). d(3).";

const RUNS = {
  "kept and retired children": {
    program: readFileSync(join(ROOT, "examples/order.pl"), "utf8"),
    goal: "order(Coupon, Country, Net, Total)",
    inputs: "Coupon := none, Country := fr",
    changes: ["assert(cart(honey, 1))", "retract(cart(tea, 2))", "Country := mars", "assert(cart(tea, 99))"],
  },
  widening: {
    program: DIGITS,
    goal: "@d(A), @d(B), @(S is A + B), @d(C), @(S + C >= N)",
    inputs: "N := 3",
    changes: ["N := 4", "N := 8", "N := 10"],
  },
  "the paper's strategy": {
    program: DIGITS,
    goal: "@d(X), @d(Y), @(X = Y), @d(Z)",
    strategy: "paper",
    changes: ["X := 2", "X := 4", "Z := 3", "X := 3"],
  },
};

const PHASES_OF = {
  kept: /^proven$/,
  reproved: /^proven$/,
  cancelled: /^(neutral|retired|failed)$/,
  reproving: /ing/,
  new: /ing|^proven$|^failed$/,
};

const marksOf = ({ actors }) => actors.filter(({ phase }) => phase !== "retired").map(({ name, mark }) => [name, mark]);

describe("the debugger's frames", () => {
  for (const [title, { changes, ...setup }] of Object.entries(RUNS))
    it(`have marks that agree with the steps so far: ${title}`, () => {
      const session = new Session();
      session.open({ ...PLAIN, ...setup });
      for (const change of changes) {
        const { labels, status, standing } = session.change([{ kind: "line", text: change }]);
        const called = new Set();
        for (let index = 1; index <= labels.length; index++) {
          const { actors, step } = session.frame(index);
          if (step.label === "Call") called.add(step.other);
          for (const { name, mark, phase, cause, read } of actors) {
            const where = `${name} at step ${index} of ${change}`;
            expect(phase, where).to.match(PHASES_OF[mark]);
            const isExplained = cause !== undefined || read.some(({ changed }) => changed);
            if (mark.startsWith("reprov")) expect([called.has(name), isExplained], where).to.deep.equal([true, true]);
            else if (mark !== "cancelled") expect(isExplained, where).to.equal(false);
          }
        }
        if (status === "accepted") expect(marksOf(standing.frame)).to.deep.equal(marksOf(session.frame(labels.length)));
        else expect(standing.frame.actors.filter(({ mark }) => mark !== "kept")).to.deep.equal([]);
      }
    });

  it("do not count a re-proof that backtracking has undone", () => {
    const { labels, standing } = new Session().open({
      ...PLAIN,
      program: DIGITS,
      goal: "@d(X), (X := 2, @fail ; true)",
    });
    expect(labels).to.include("Call");
    expect(standing.frame.actors.map(({ mark }) => mark)).to.deep.equal(["new", "new"]);
  });

  it("place an error at the actor that threw it", () => {
    const session = new Session();
    const { failure } = session.open({ ...PLAIN, program: "p :- @true, @(1 > a).", goal: "@p" });
    const actor = session.frame(failure.frame).actors.find(({ name }) => name === failure.actor);
    expect(actor).to.include({ goal: "1>a", phase: "failed" });
  });
});
