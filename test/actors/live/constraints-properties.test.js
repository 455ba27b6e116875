import { expect } from "chai";
import fc from "fast-check";
import { NoAnswerError, load } from "reprove";
import { libraries } from "reprove/libraries";
import {
  ASSIGNMENT,
  COROUTINES,
  INTEGERS,
  NAMES,
  constant,
  constrainedCases,
  withoutActors,
} from "../../support/constraints.js";
import { WAYS } from "../../support/prolog.js";

const SETTINGS = { seed: 18, numRuns: 120 };
const FAMILIES = {
  "dif, freeze and when": { goals: COROUTINES, header: "", options: {} },
  "CLP(FD)": { goals: INTEGERS, header: ":- use_module(library(clpfd)).\n", options: { libraries } },
};

const GROUNDING = "term_variables(_Values, _Open), maplist([_V]>>member(_V, [1, 2, 3]), _Open)";

/** What an answer means: its instances over 1, 2 and 3 that its waiting goals allow. */
function meaning(program, { text, residue = [] }) {
  const values = `_Values = [${NAMES.map((name) => text[name]).join(", ")}]`;
  return program.first(`findall(_Values, (${[values, ...residue, GROUNDING].join(", ")}), _All), sort(_All, S)`).text.S;
}

/** A case with very many answers is passed over. */
function meaningsOf(program, goal, options) {
  const meanings = [];
  for (const answer of program.query(goal, options)) fc.pre(meanings.push(meaning(program, answer)) < 60);
  return meanings;
}

const change = fc.oneof(
  {
    weight: 4,
    arbitrary: fc
      .tuple(fc.constantFrom(...NAMES), constant)
      .map(([name, value]) => ({ set: { [name]: Number(value) } })),
  },
  { weight: 2, arbitrary: fc.constantFrom(...NAMES).map((name) => ({ unset: [name] })) },
  constant.map((value) => ({ assert: [`fact(${value})`] })),
  constant.map((value) => ({ retract: [`fact(${value})`] })),
);

for (const [name, { goals, header, options }] of Object.entries(FAMILIES))
  describe(`random programs with ${name}`, () => {
    it("give the same answers, in the same order, with actors or without, and however they are proved", () => {
      const property = fc.property(constrainedCases(goals, { commits: true }), ({ program, goal }) => {
        const meanings = (text, asked, loading, asking) =>
          meaningsOf(load(header + text, { ...options, ...loading }), asked, asking);
        const expected = meanings(withoutActors(program), withoutActors(goal), { compile: false });
        for (const [way, [loading, asking]] of Object.entries(WAYS))
          expect(meanings(program, goal, loading, asking), way).to.deep.equal(expected);
      });
      fc.assert(property, SETTINGS);
    });

    it("keep the contract as live goals, also when they are saved and restored", () => {
      const samples = fc.boolean().chain((commits) => constrainedCases(goals, { commits }));
      const steps = fc.array(fc.tuple(change, fc.boolean()), { minLength: 2, maxLength: 8 });
      const property = fc.property(samples, steps, ({ program, goal }, changes) => {
        const loaded = load(header + program, options);
        const plainAnswers = (inputs, facts) => {
          const text = withoutActors(program).replace("fact(1). fact(2).", facts.map((fact) => `${fact}.`).join(" "));
          const plain = load(header + text, options);
          return { plain, meanings: meaningsOf(plain, withoutActors(goal), { inputs }) };
        };
        let [inputs, facts, live] = [{}, ["fact(1)", "fact(2)"]];
        try {
          live = loaded.open(goal);
        } catch (error) {
          expect(error).to.be.instanceOf(NoAnswerError);
          return void expect(plainAnswers(inputs, facts).meanings).to.deep.equal([]);
        }
        for (const [step, restores] of changes) {
          if (restores) live = loaded.open(goal, { saved: JSON.parse(JSON.stringify(live.save())) });
          const newInputs = { ...inputs, ...step.set };
          for (const name of step.unset ?? []) delete newInputs[name];
          const newFacts = [...facts.filter((fact) => !step.retract?.includes(fact)), ...(step.assert ?? [])];
          const { plain, meanings } = plainAnswers(newInputs, newFacts);
          expect(live.change(step).status).to.equal(meanings.length > 0 ? "accepted" : "refused");
          if (meanings.length === 0) continue;
          [inputs, facts] = [newInputs, newFacts];
          expect(meanings).to.include(meaning(plain, live.getSnapshot()));
        }
      });
      fc.assert(property, SETTINGS);
    });

    it("stay sound and complete when := overrides", () => {
      const samples = constrainedCases([...goals, ASSIGNMENT], { commits: false });
      const property = fc.property(samples, fc.array(change, { maxLength: 4 }), ({ program, goal }, changes) => {
        const [loaded, plain] = [program, withoutActors(program)].map((text) => load(header + text, options));
        const hasAnswer = (inputs) => plain.holds(withoutActors(goal), { inputs });
        const expectSound = (answer) => {
          const instance = `member([${NAMES.join(", ")}], ${meaning(plain, answer)})`;
          expect(plain.first(`${instance}, \\+ (${withoutActors(goal)})`)?.toString()).to.equal(undefined);
        };
        const first = loaded.first(goal);
        expect(first !== undefined).to.equal(hasAnswer({}));
        if (first === undefined) return;
        expectSound(first);
        const live = loaded.open(goal);
        let inputs = {};
        for (const step of changes.filter(({ set }) => set !== undefined)) {
          const isAccepted = live.change(step).status === "accepted";
          expect(isAccepted).to.equal(hasAnswer({ ...inputs, ...step.set }));
          if (isAccepted) inputs = { ...inputs, ...step.set };
          expectSound(live.getSnapshot());
        }
      });
      fc.assert(property, SETTINGS);
    });
  });
