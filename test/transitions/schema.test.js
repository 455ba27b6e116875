import { expect } from "chai";
import { MachineError, lifecycleChart, load } from "reprove";
import { Transition, defineSchema, draftOf, schemas } from "reprove/proofs";
import { answers } from "../support/prolog.js";

describe("a new schema", () => {
  const definition = {
    label: "Oracle",
    on: ["call"],
    edges: { proving: "proving" },
    apply(state, { goal }, rules) {
      if (goal !== "unknowable") return undefined;
      const next = draftOf(state, rules);
      next.goals = next.rest;
      return next.step("Oracle");
    },
  };
  const Oracle = defineSchema(definition);

  it("brings its edge, and applies inside a goal that would have been one big step", () => {
    expect(answers("p(1) :- unknowable.", "p(X)", { schemas: { Oracle } })).to.deep.equal(["X = 1"]);
  });

  it("is refused by a chart that lacks its edge", () => {
    expect(() => answers("", "unknowable", { schemas: { Oracle }, lifecycle: lifecycleChart })).to.throw(
      MachineError,
      "no Oracle",
    );
  });

  it("is the only one that applies where it does", () => {
    const machine = load("unknowable.").machine("unknowable", { schemas: { Oracle } });
    const { state } = machine.step(machine.initial);
    const applies = ([, schema]) =>
      schema(state, state.running.continuation.goals.head, machine.rules) instanceof Transition;
    expect(
      Object.entries({ ...schemas, Oracle })
        .filter(applies)
        .map(([label]) => label),
    ).to.deep.equal(["Oracle"]);
  });

  it("must be well formed", () => {
    expect(() => defineSchema({ ...definition, edges: undefined })).to.throw(TypeError, "edges");
    expect(() => defineSchema({ ...definition, edges: { provng: "proving" } })).to.throw(RangeError, '"provng"');
  });
});
