import { Compound, load } from "reprove";
import { factsText, scenario } from "../collections.js";
import { range, STRIDE, timedChanges, timedCollection, timedRuns, weigh } from "../workload.js";

const RULES = "cell(X, Y) :- Y is 3 * X + 2.  stage(X, Y) :- Y is X + 1.";

export async function plain(text, { occursCheck, hasLibraries }) {
  const { libraries } = hasLibraries ? await import("reprove/libraries") : {};
  const program = load(`:- set_prolog_flag(occurs_check, ${occursCheck}).\n${text}`, { libraries });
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

export function collection(argument) {
  const work = scenario(argument);
  const { relations, rules, tabled, goal, view } = work;
  const terms = (relation, fact) => (fact === undefined ? [] : [new Compound(relation, fact)]);
  const sumOf = (rows) => rows.reduce((sum, { Id }) => sum + Id, 0);
  let program, live, sum;
  return timedCollection(work, {
    load() {
      const facts = factsText(relations, (indicator) => `:- dynamic(${indicator}).`);
      program = load([facts, tabled ? `:- table ${tabled}.` : "", rules].join("\n"));
    },
    open() {
      live = program.open(goal);
      if (view === undefined) return;
      const shown = live.view(view);
      sum = sumOf(shown.rows);
      shown.subscribe(({ added, removed }) => (sum += sumOf(added) - sumOf(removed)));
    },
    change: ({ relation, removed, added }) =>
      live.change({ retract: terms(relation, removed), assert: terms(relation, added) }),
    result: () => (view === undefined ? live.get("Total") : sum),
  });
}
