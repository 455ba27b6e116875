import { load } from "reprove";
import { range, STRIDE, timedChanges, timedRuns, weigh } from "../workload.js";

const RULES = "cell(X, Y) :- Y is 3 * X + 2.  stage(X, Y) :- Y is X + 1.";

export function plain(text, { occursCheck }) {
  const program = load(`:- set_prolog_flag(occurs_check, ${occursCheck}).\n${text}`);
  return { batch: timedRuns((goal) => [...program.query(`once(${goal})`)].length === 1) };
}

export function cells(size) {
  const program = load(RULES);
  const [live, bytes] = weigh(() => {
    const goals = range(size).map((index) => `@cell(X${index}, Y${index})`);
    return program.open(goals.join(), { inputs: Object.fromEntries(range(size).map((index) => [`X${index}`, 0])) });
  });
  const batch = timedChanges((x) => {
    const index = (x * STRIDE) % size;
    live.change({ set: { [`X${index}`]: x } });
    return live.get(`Y${index}`) === 3 * x + 2;
  });
  return { batch, bytes };
}

export function chain(size) {
  const goals = range(size).map((index) => `@stage(X${index}, X${index + 1})`);
  const live = load(RULES).open(goals.join(), { inputs: { X0: 0 } });
  const batch = timedChanges((x) => {
    live.change({ set: { X0: x } });
    return live.get(`X${size}`) === x + size;
  });
  return { batch };
}
