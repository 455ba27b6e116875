import { expect } from "chai";
import fc from "fast-check";
import { LimitError, NoAnswerError, PrologError, load } from "reprove";
import { prologCases, pureCases, recursiveCases, showCase } from "reprove/proofs";
import { toChange } from "../../../dist/proofs/laws/case.js";
import { readValues } from "../../../dist/proofs/oracle/reading.js";

const RUNS = { seed: Number(process.env.SEED ?? 16), numRuns: Number(process.env.RUNS ?? 8) };

/** What it returns, or the class of what it throws. */
function outcomeOf(work) {
  try {
    return work();
  } catch (error) {
    const kind = [PrologError, LimitError, NoAnswerError].find((each) => error instanceof each);
    if (kind === undefined) throw error;
    return kind;
  }
}

function opened({ program, goal, inputs = {}, views = [] }, strategy) {
  const live = load(program).open(goal, { inputs: readValues(inputs), strategy, maxSteps: 20_000 });
  const heard = [];
  live.subscribe(({ changed }) => heard.push(changed));
  const shown = views.map((view) => live.view(view));
  const deltas = shown.map(() => []);
  shown.forEach((view, i) => view.subscribe(({ text }) => deltas[i].push(text)));
  const observe = () => ({
    answer: live.getSnapshot().text,
    inputs: live.inputs,
    facts: live.facts(),
    rules: live.rules,
    actors: live.actors(),
    rows: shown.map(({ text }) => text),
    heard,
    deltas,
  });
  return { live, observe };
}

/** With those inputs alone the change is refused, and with one fewer it is not. */
function checkConflict(live, change, { inputs }) {
  const wanted = { ...live.inputs, ...change.set };
  const statusWith = (names) => {
    const set = Object.fromEntries(names.map((name) => [name, wanted[name]]));
    return outcomeOf(() => live.preview({ ...change, set, unset: Object.keys(wanted) }).status);
  };
  expect(statusWith(inputs)).to.equal("refused");
  for (const name of inputs) expect(statusWith(inputs.filter((other) => other !== name))).not.to.equal("refused");
}

/** One goal is asked about every change before each, and its twin is never asked. Gives how many conflicts it met. */
function compareWithTwin(sample, strategy) {
  const twin = outcomeOf(() => opened(sample, strategy));
  if (twin.live === undefined) return 0;
  const { live, observe } = opened(sample, strategy);
  const changes = sample.changes.map(toChange);
  let conflicts = 0;
  for (const [i, change] of changes.entries()) {
    const before = live.getSnapshot();
    outcomeOf(() => live.preview(changes.at(i - 2) ?? {}, { maxSteps: i % 2 === 0 ? 7 * i : undefined }));
    const preview = outcomeOf(() => live.preview(change));
    const conflict = outcomeOf(() => live.explain(change));
    if (conflict?.inputs !== undefined) (conflicts++, checkConflict(live, change, conflict));
    if (preview !== LimitError && conflict !== LimitError)
      expect(conflict === undefined).to.equal(preview.status === "accepted");
    for (const name of Object.keys(change.set)) {
      const values = changes.flatMap(({ set }) => Object.values(set)).slice(0, 3);
      const statuses = values.map((value) => outcomeOf(() => live.preview({ set: { [name]: value } }).status));
      if (!statuses.includes(LimitError))
        expect(live.allowed(name, values)).to.deep.equal(values.filter((_, k) => statuses[k] === "accepted"));
    }
    expect(live.getSnapshot()).to.equal(before);
    const [report, expected] = [live, twin.live].map((each) => outcomeOf(() => ({ ...each.change(change) })));
    expect(report).to.deep.equal(expected);
    expect(observe()).to.deep.equal(twin.observe());
    if (typeof report === "function") expect(preview).to.equal(report);
    else {
      const { answer, ...foreseen } = preview;
      expect(foreseen).to.deep.equal(report);
      if (report.status === "accepted") expect(answer.text).to.deep.equal(live.getSnapshot().text);
    }
  }
  return conflicts;
}

describe("preview, allowed and explain foretell the change, and alter nothing", () => {
  for (const [kind, cases, strategy] of [
    ["in pure programs", pureCases(), "informed"],
    ["in pure programs, under the paper's strategy", pureCases(), "paper"],
    ["with cuts, negation and errors", prologCases(), "informed"],
    ["with tables, views and rules", recursiveCases(), "informed"],
  ])
    it(kind, () => {
      let conflicts = 0;
      const samples = cases.map((sample) => ({ changes: [], ...sample, [fc.toStringMethod]: () => showCase(sample) }));
      fc.assert(
        fc.property(samples, (sample) => void (conflicts += compareWithTwin(sample, strategy))),
        RUNS,
      );
      expect(conflicts).to.be.above(0);
    });
});
