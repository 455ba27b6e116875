// The examples of Kowalski and Sadri's slides. Sunday is time 1.
import { readFileSync } from "node:fs";
import { expect } from "chai";
import { loadKelps } from "reprove/kelps";
import { eventsOf, trace } from "../../support/kelps.js";

const example = (name) => readFileSync(new URL(`../../../examples/${name}.lps`, import.meta.url), "utf8");

const ORDERS = `
  maxTime(4).
  fluents reliable(_), payment_due(_, _), in_stock(_).
  events orders(_, _), pays_invoice(_, _).
  actions dispatch(_, _), send_invoice(_, _), send_voucher(_).
  initially reliable(bob).
  observe orders(bob, book1), orders(mary, book2) from 1 to 2.
  if orders(C, Item) to T1, reliable(C) at T1
  then dispatch(C, Item) to T2, send_invoice(C, Item) to T3, T1 < T2, T2 =< T3, T3 =< T1 + 3.
  send_invoice(C, Item) initiates payment_due(C, Item).
  pays_invoice(C, Item) terminates payment_due(C, Item).
`;

/** The reactive model of the orders, with more actions at one time and more fluents from then on. */
const plus = (at, actions, fluents = []) =>
  trace(ORDERS).map((cycle) => ({
    ...cycle,
    actions: cycle.time === at ? [...cycle.actions, ...actions] : cycle.actions,
    fluents: cycle.time >= at ? [...cycle.fluents, ...fluents] : cycle.fluents,
  }));

describe("the KELPS slides", () => {
  const orders = loadKelps(ORDERS);

  it("7 and 19: the reactive model of the orders", () => {
    const cycles = trace(ORDERS);
    expect(eventsOf(cycles)).to.deep.equal({
      2: "orders(bob,book1) orders(mary,book2)",
      3: "dispatch(bob,book1) send_invoice(bob,book1)",
    });
    expect(cycles.map(({ fluents }) => fluents.includes("payment_due(bob,book1)"))).to.deep.equal([
      false,
      false,
      true,
      true,
    ]);
    expect(orders.check(cycles)).to.deep.equal({ model: true, reactive: true, faults: [] });
  });

  it("8 and 9: auxiliary facts, and preconditions on concurrent actions", () => {
    const cycles = trace(`${ORDERS}
      isa(book1, product). initially reliable(ann), in_stock(book1). observe orders(ann, book1), orders(ann, book3) to 2.
      false dispatch(C1, Item), dispatch(C2, Item), C1 \\= C2.
      false dispatch(_, Item) from T, not in_stock(Item) at T.
      false send_invoice(_, Item), not isa(Item, product).`);
    const dispatched = cycles.map(({ actions }) => actions.filter((action) => action.startsWith("dispatch")));
    expect(dispatched).to.deep.equal([[], [], ["dispatch(ann,book1)"], ["dispatch(bob,book1)"]]);
  });

  it("10: a disjunctive consequent", () => {
    const cycles = trace(example("orders"));
    expect(cycles.map(({ actions }) => actions.join(" ")).filter(Boolean)).to.deep.equal([
      "dispatch(bob,book1) send_invoice(bob,book1)",
      "send_apology(eve,book1)",
    ]);
    expect(cycles.at(-1).fluents).to.deep.equal(["reliable(bob)", "reliable(eve)"]);
  });

  it("11: the sprinkler", () => {
    const actions = trace(example("sprinkler")).flatMap(({ time, actions }) =>
      actions.map((name) => `${time} ${name}`),
    );
    expect(actions).to.deep.equal(["4 activate_sprinkler(hall)", "5 send(sam,hall)", "8 phone(fire_department,attic)"]);
  });

  it("20: the proactive model is a model, but not a reactive one", () => {
    const cycles = plus(3, ["send_invoice(mary,book2)", "dispatch(mary,book2)"], ["payment_due(mary,book2)"]);
    expect(orders.check(cycles)).to.include({ model: true, reactive: false });
  });

  it("20: and so is the irrelevant model", () => {
    expect(orders.check(plus(4, ["send_voucher(mary)"]))).to.deep.equal({
      model: true,
      reactive: false,
      faults: [{ kind: "unsupported", time: 4, message: "no rule called for send_voucher(mary)" }],
    });
  });

  it("18 and 21: the checker finds each other kind of fault", () => {
    const kinds = (program, cycles) => [...new Set(program.check(cycles).faults.map(({ kind }) => kind))];
    expect(kinds(orders, plus(3, [], ["reliable(zed)"]))).to.deep.equal(["state"]);
    expect(kinds(orders, trace(ORDERS).slice(0, 2))).to.deep.equal(["unmet"]);
    expect(kinds(orders, plus(2, ["dispatch(bob,book1)"]))).to.deep.equal(["unsupported"]);
    expect(kinds(loadKelps(`${ORDERS} false dispatch(_, _).`), trace(ORDERS))).to.deep.equal(["constraint"]);
  });

  it("28: an event and a state make a goal", () => {
    const run = orders.start();
    run.step();
    expect(run.goals).to.have.length(1);
    expect(run.goals[0].goal).to.match(
      /^dispatch\(bob,book1\) .*send_invoice\(bob,book1\) .*, 2<_\d, _\d=<_\d, _\d=<2\+3$/,
    );
  });

  for (const { smokeAt, actions } of [
    { smokeAt: 65, actions: ["activate_sprinkler(area1)"] },
    { smokeAt: 66, actions: [] },
  ])
    it(`29: the residue of heat at 5, with smoke at ${smokeAt}`, () => {
      const run = loadKelps(`events heat(_), smoke(_). actions activate_sprinkler(_). observe heat(area1) to 5.
        if heat(A) to T1, smoke(A) to T2, T2 - T1 =< 60 then activate_sprinkler(A) from T2.`).start();
      while (run.time < smokeAt - 1) run.step();
      expect(run.size.rules).to.equal(1 + actions.length);
      run.step("smoke(area1)");
      expect(run.step().actions).to.deep.equal(actions);
    });

  it("dines five philosophers, never two with one fork", () => {
    const text = example("philosophers");
    expect(loadKelps(text).check(trace(text)).model).to.equal(true);
  });
});
