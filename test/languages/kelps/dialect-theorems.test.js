// Slides 18, 22 and 23 in their own dialect, on random rules whose literals stand in any order.
import { expect } from "chai";
import fc from "fast-check";
import { loadKelps } from "reprove/kelps";

const SETTINGS = { seed: 2014, numRuns: 80 };
const LAST = 9;

const of = (...items) => fc.constantFrom(...items);
const some = (part, maxLength, minLength = 0) => fc.array(part, { minLength, maxLength });
const [fluent, event, action, value] = [of("f", "g"), of("e", "d"), of("a", "b", "c"), of(1, 2)];

/** A literal about `X`, at a time that is named after its place. */
const literal = (kind, name, isNegated = of(false)) => fc.record({ kind: of(kind), name, isNegated });
const condition = literal("at", fluent, fc.boolean());
/** `small + gap =< large`, by the places of two literals. */
const order = fc.record({ small: fc.nat(5), large: fc.nat(5), gap: of(-2, -1, 0, 1, 2) });
const rule = fc.record({
  trigger: literal("to", fc.oneof(event, action)),
  others: some(fc.oneof(condition, literal("to", event, fc.boolean())), 2),
  orders: some(order, 2),
  plans: some(
    fc.record({
      steps: some(fc.oneof({ weight: 4, arbitrary: literal("to", action) }, condition, literal("to", event)), 3, 1),
      orders: some(order, 2),
      deadline: of(2, 3, undefined),
    }),
    2,
    1,
  ),
});
const program = fc.record({
  rules: some(rule, 2, 1),
  initially: some(fc.tuple(fluent, value), 2),
  observed: some(fc.tuple(event, value, of(2, 3, 4)), 6, 2),
  effects: some(fc.tuple(fc.oneof(event, action), of("initiates", "terminates"), fluent), 4),
  constraints: some(
    fc.oneof(
      fc.tuple(action, fluent).map(([a, f]) => `false ${a}(X), ${f}(X).`),
      fc.tuple(action, action).map(([a, b]) => `false ${a}(X), ${b}(Y), X \\= Y.`),
      fc.tuple(action, fluent).map(([a, f]) => `false ${a}(X) to T, ${f}(X) at T.`),
    ),
    2,
  ),
  shuffling: fc.infiniteStream(fc.nat(9)),
});

function textOf({ rules, initially, observed, effects, constraints, shuffling }) {
  const shuffled = (items) =>
    items
      .map((item) => [shuffling.next().value, item])
      .sort((a, b) => a[0] - b[0])
      .map(([, item]) => item);
  const body = (literals, orders, time, more) =>
    shuffled([
      ...literals.map(({ kind, name, isNegated }, i) => `${isNegated ? "not " : ""}${name}(X) ${kind} ${time}${i}`),
      ...orders.map(
        ({ small, large, gap }) => `${time}${small % literals.length} + ${gap} =< ${time}${large % literals.length}`,
      ),
      ...more,
    ]).join(", ");
  const ruleText = ({ trigger, others, orders, plans }) => {
    const latest = others.reduce((most, _, i) => `max(${most}, T${i + 1})`, "T0");
    const near = others.map((_, i) => `abs(T${i + 1} - T0) =< 2`);
    const planText = ({ steps, orders: own, deadline }) =>
      body(
        steps,
        own,
        "U",
        steps.flatMap((_, i) => [`T < U${i}`, ...(deadline ? [`U${i} =< T + ${deadline}`] : [])]),
      );
    return `if ${body([trigger, ...others], orders, "T", [`T is ${latest}`, "T < 6", ...near])} then (${plans.map(planText).join(" ; ")}).`;
  };
  return [
    `:- expects_dialect(kelps). maxTime(${LAST}). fluents f(_), g(_). events e(_), d(_). actions a(_), b(_), c(_).`,
    ...initially.map(([name, x]) => `initially ${name}(${x}).`),
    ...shuffled(observed).map(([name, x, time]) => `observe ${name}(${x}) to ${time}.`),
    ...shuffled(effects).map(([cause, effect, name]) => `${cause}(X) ${effect} ${name}(X).`),
    ...rules.map(ruleText),
    ...constraints,
  ].join("\n");
}

function execute(parts) {
  const text = textOf(parts);
  const loaded = loadKelps(text);
  const run = loaded.start();
  const cycles = [run.current];
  while (run.time < LAST) cycles.push(run.step());
  const isThrough = run.goals.length === 0 && cycles.every(({ failed }) => failed.length === 0);
  return { text, loaded, cycles, isThrough, acted: cycles.some(({ actions }) => actions.length > 0) };
}

/** Every way to give times to the literals, so that they hold in the trace and meet the orders. */
function timings(literals, orders, x, cycles) {
  const holds = ({ kind, name, isNegated }, { time, events, fluents }) =>
    (kind === "at" || time > 1) && (kind === "at" ? fluents : events).includes(`${name}(${x})`) !== isNegated;
  let all = [[]];
  for (const each of literals)
    all = all.flatMap((times) => cycles.filter((cycle) => holds(each, cycle)).map(({ time }) => [...times, time]));
  const { length } = literals;
  return all.filter((times) =>
    orders.every(({ small, large, gap }) => times[small % length] + gap <= times[large % length]),
  );
}

/** Slide 18's definition, with nothing of the product's in it. */
function isTrue({ trigger, others, orders, plans }, cycles) {
  const isMet = (x, fired) =>
    plans.some(({ steps, orders: own, deadline = Infinity }) =>
      timings(steps, own, x, cycles).some((times) => times.every((time) => time > fired && time <= fired + deadline)),
    );
  return [1, 2].every((x) =>
    timings([trigger, ...others], orders, x, cycles)
      .filter((times) => times.every((time) => time < 6 && Math.abs(time - times[0]) <= 2))
      .every((times) => isMet(x, Math.max(...times))),
  );
}

describe("the KELPS theorems, in the dialect of the slides", () => {
  it("each state is the last, less what is terminated, with what is initiated", () => {
    const property = fc.property(program, (parts) => {
      const { cycles, text } = execute(parts);
      for (const [i, { events, fluents }] of cycles.slice(1).entries()) {
        const caused = (kind) =>
          parts.effects.flatMap(([cause, effect, name]) =>
            [1, 2].flatMap((x) => (effect === kind && events.includes(`${cause}(${x})`) ? `${name}(${x})` : [])),
          );
        const kept = cycles[i].fluents.filter((each) => !caused("terminates").includes(each));
        expect(fluents, text).to.have.members([...new Set([...kept, ...caused("initiates")])]);
      }
    });
    fc.assert(property, { ...SETTINGS, numRuns: 50 });
  });

  it("soundness: if every goal is met, the rules are true", () => {
    let telling = 0;
    const property = fc.property(program, (parts) => {
      const { cycles, isThrough, acted, text } = execute(parts);
      if (isThrough && acted) telling++;
      if (isThrough)
        expect(
          parts.rules.every((each) => isTrue(each, cycles)),
          text,
        ).to.equal(true);
    });
    fc.assert(property, SETTINGS);
    expect(telling).to.be.above(SETTINGS.numRuns / 20);
  });

  it("reactivity: every trace is a reactive interpretation", () => {
    const property = fc.property(program, (parts) => {
      const { loaded, cycles, text } = execute(parts);
      expect(
        loaded.check(cycles).faults.filter(({ kind }) => kind !== "unmet"),
        text,
      ).to.deep.equal([]);
    });
    fc.assert(property, SETTINGS);
  });

  it("the checker finds the rules true just when they are, also with an action left out", () => {
    const verdicts = new Set();
    const property = fc.property(program, fc.integer({ min: 2, max: LAST + 3 }), (parts, spoilt) => {
      const { loaded, cycles, text } = execute(parts);
      const without = ({ events, actions, ...rest }) => ({
        ...rest,
        events: events.filter((each) => each !== actions[0]),
        actions: actions.slice(1),
      });
      const altered = cycles.map((cycle) => (cycle.time === spoilt ? without(cycle) : cycle));
      const expected = parts.rules.every((each) => isTrue(each, altered));
      verdicts.add(expected);
      expect(
        loaded.check(altered).faults.every(({ kind }) => kind !== "unmet"),
        text,
      ).to.equal(expected);
    });
    fc.assert(property, SETTINGS);
    expect(verdicts.size).to.equal(2);
  });
});
