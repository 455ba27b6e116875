import { load } from "reprove";

/** Every answer, each as `X = 1, Y = 2`. */
export function answers(program, goal, options) {
  const loaded = typeof program === "string" ? load(program) : program;
  return [...loaded.query(goal, options)].map(({ text }) =>
    Object.entries(text)
      .map(([name, value]) => `${name} = ${value}`)
      .join(", "),
  );
}

/** The first answer's text, and the steps that led to it. */
export function traced(program, goal, options) {
  const steps = [];
  const [answer] = load(program).query(goal, { ...options, onStep: (event) => steps.push(event) });
  return { answer: answer?.text, steps };
}

/** The three ways to prove a goal, which must agree: the options for `load`, and those for `query`. */
export const WAYS = {
  compiled: [{}, {}],
  interpreted: [{ compile: false }, {}],
  "in small steps": [{}, { bigSteps: false }],
};
