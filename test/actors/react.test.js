import { spawnSync } from "node:child_process";
import { expect } from "chai";
import { Activity, Component, Fragment, StrictMode, Suspense, act, createElement as h } from "react";
import { memo, startTransition, use, useEffect } from "react";
import { renderToString } from "react-dom/server";
import { NoAnswerError, PrologError, load, withSignal } from "reprove";
import { useLiveGoal, useView } from "reprove/react";
import { ROOT } from "../support/command.js";
import { withDom } from "../support/react.js";

const SHOP = `
  :- dynamic(item/2).
  item(tea, 2).  item(jam, 5).
  shown(Item, Text) :- source_status(price(Item, P), S), ( S = ready -> Text = P ; functor(S, Text, _) ).`;
const PRICED = "@shown(Item, Price)";
const DOUBLE = "@(Y is 2 * X)";
const ITEMS = "item(Name, N)";

/** A program whose fetches end when the test says so. */
function shop() {
  const fetches = [];
  const price = withSignal(
    (signal, item) => new Promise((resolve, reject) => fetches.push({ item, signal, resolve, reject })),
  );
  const log = () => fetches.map(({ item, signal }) => (signal.aborted ? `${item} aborted` : item));
  return { program: load(SHOP, { sources: { "price/2": price } }), fetches, log };
}

const openViews = (live) => live.repairer.views.all().length;
const change = (live, edit) => act(async () => live.change(edit));
const settle = (live, end) => act(async () => (end(), live.whenFetched()));
const asText = (rows) => rows.map((row) => Object.values(row).join(":")).join(" ");

/** Long timers are kept here, for the test to count and to fire. */
function holdLongTimers() {
  const { setTimeout: set, clearTimeout: clear } = globalThis;
  const held = new Set();
  beforeEach(() => {
    held.clear();
    globalThis.setTimeout = (fire, delay = 0, ...args) => {
      if (delay < 100) return set(fire, delay, ...args);
      const timer = { fire };
      return (held.add(timer), timer);
    };
    globalThis.clearTimeout = (timer) => held.delete(timer) || clear(timer);
  });
  afterEach(() => Object.assign(globalThis, { setTimeout: set, clearTimeout: clear }));
  const fire = () => [...held].forEach((timer) => (held.delete(timer), timer.fire()));
  return { count: () => held.size, fire };
}

class Boundary extends Component {
  state = {};
  static getDerivedStateFromError = (error) => ({ error });
  render() {
    return this.state.error ? "failed" : this.props.children;
  }
}

describe("the React hooks", () => {
  const dom = withDom();
  const timers = holdLongTimers();
  /** What each hook gave in the latest render. */
  let goal, view;

  function Goal({ from, text, options, children }) {
    goal = useLiveGoal(from, text, options);
    return h("p", null, asText([goal.values]), children?.(goal.live));
  }

  function Rows({ live, text = ITEMS, options }) {
    view = useView(live, text, options);
    return h("b", null, `[${asText(view.rows)}]`);
  }

  const withRows = (props) => (live) => h(Rows, { live, ...props });

  for (const [where, Mode] of Object.entries({ "without StrictMode": Fragment, "in StrictMode": StrictMode })) {
    const inMode = (element) => h(Mode, null, element);
    const mount = async (element, html) => {
      const page = await dom.mount(inMode(element), html);
      return { ...page, render: (next) => page.render(inMode(next)) };
    };

    describe(`useLiveGoal, ${where}`, () => {
      const doubling = (X, more) => ({ text: DOUBLE, options: { inputs: { X }, ...more } });
      const priced = (from, more) => h(Goal, { from, text: PRICED, options: { inputs: { Item: "tea" }, ...more } });

      it("follows changes, and keeps them through a render with other options", async () => {
        const from = load("");
        const page = await mount(h(Goal, { from, ...doubling(1) }));
        const { live } = goal;
        expect(page.text()).to.equal("2:1");
        await change(live, { set: { X: 4 } });
        const before = goal;
        await page.render(h(Goal, { from, ...doubling(9) }));
        expect(page.text()).to.equal("8:4");
        expect(goal).to.equal(before);
        expect(goal.answer).to.equal(live.getSnapshot());
      });

      it("does not render for a change that is refused, or that alters nothing", async () => {
        const renders = [];
        await mount(
          h(
            Goal,
            { from: load(""), text: "@(X > 0)", options: { inputs: { X: 1 } } },
            (live) => void renders.push(live),
          ),
        );
        renders.length = 0;
        for (const X of [0, 1]) await change(goal.live, { set: { X } });
        expect(renders).to.have.length(0);
      });

      it("fetches once, and shows the value", async () => {
        const { program, fetches, log } = shop();
        const page = await mount(priced(program));
        expect([page.text(), log()]).to.deep.equal(["tea:pending", ["tea"]]);
        await settle(goal.live, () => fetches[0].resolve(3));
        expect([page.text(), log()]).to.deep.equal(["tea:3", ["tea"]]);
      });

      it("aborts its fetches when it is unmounted", async () => {
        const { program, log } = shop();
        await (await mount(priced(program))).unmount();
        expect(log()).to.deep.equal(["tea aborted"]);
      });

      it("shows stale calls, tells the latest onStale, and leaves no timer for a retry", async () => {
        const [{ program, fetches }, heard] = [shop(), []];
        const page = await mount(priced(program, { onStale: () => heard.push("first") }));
        await page.render(priced(program, { onStale: () => heard.push("latest") }));
        await settle(goal.live, () => fetches[0].reject(new Error("down")));
        expect([page.text(), heard, timers.count()]).to.deep.equal(["tea:failed", ["latest"], 1]);
        expect(goal.stale.map(({ call }) => call)).to.deep.equal(["price(tea,_)"]);
        await page.unmount();
        expect(timers.count()).to.equal(0);
      });

      it("tells the latest onError", async () => {
        const [from, heard] = [load(""), []];
        const page = await mount(h(Goal, { from, ...doubling(1) }));
        await page.render(h(Goal, { from, ...doubling(1, { onError: (error) => heard.push(error.message) }) }));
        goal.live.subscribe(() => expect.fail("broken"));
        await change(goal.live, { set: { X: 2 } });
        expect(heard).to.deep.equal(["broken"]);
      });

      it("leaves a goal that was opened paused for its owner to resume, but still stops it", async () => {
        const { program, log } = shop();
        const page = await mount(priced(program, { paused: true }));
        expect(log()).to.deep.equal([]);
        goal.live.resume();
        await page.unmount();
        expect(log()).to.deep.equal(["tea aborted"]);
      });

      it("opens anew for another program or goal, with the options of that render", async () => {
        const [first, second] = [shop(), shop()];
        const page = await mount(priced(first.program));
        await page.render(priced(second.program, { inputs: { Item: "jam" } }));
        expect([page.text(), first.log(), second.log()]).to.deep.equal(["jam:pending", ["tea aborted"], ["jam"]]);
        await page.render(h(Goal, { from: second.program, ...doubling(5) }));
        expect([page.text(), second.log()]).to.deep.equal(["10:5", ["jam aborted"]]);
      });

      it("sees a change that a child's effect makes before it has subscribed", async () => {
        const Child = ({ live }) => useEffect(() => void live.change({ set: { X: 7 } }), [live]);
        const page = await mount(h(Goal, { from: load(""), ...doubling(1) }, (live) => h(Child, { live })));
        expect(page.text()).to.equal("14:7");
      });

      it("keeps the values that stay, so that a memoized item does not render", async () => {
        const rendered = new Set();
        const Item = memo(({ item }) => void rendered.add(item.join(":")));
        const List = ({ from }) => {
          goal = useLiveGoal(from, "@findall([_A, _B], item(_A, _B), Items)");
          return goal.values.Items.map((item) => h(Item, { key: item[0], item }));
        };
        await mount(h(List, { from: shop().program }));
        rendered.clear();
        await change(goal.live, { replace: [["item(tea, _)", "item(tea, 3)"]] });
        expect([...rendered]).to.deep.equal(["tea:3"]);
      });

      it("follows a goal that was opened elsewhere, and neither pauses nor closes it", async () => {
        const { program, fetches, log } = shop();
        const live = program.open(PRICED, { inputs: { Item: "tea" } });
        const page = await mount(h(Goal, { from: live }));
        await change(live, { set: { Item: "jam" } });
        expect(page.text()).to.equal("jam:pending");
        await page.unmount();
        expect([log(), live.dispatcher.subscribers.size]).to.deep.equal([["tea aborted", "jam"], 0]);
        await settle(live, () => fetches[1].resolve(4));
        expect(live.get("Price")).to.equal(4);
      });

      it("shows the last answer and rows of a goal that has been closed", async () => {
        const from = shop().program.open(DOUBLE, { inputs: { X: 1 } });
        const page = await mount(h(Goal, { from }, withRows()));
        await act(async () => from.close());
        await page.render(h(Goal, { from }, withRows()));
        expect([page.text(), timers.count()]).to.deep.equal(["2:1[jam:5 tea:2]", 0]);
        expect((await mount(h(Goal, { from }))).text()).to.equal("2:1");
      });

      it("follows restore, and the changes and fetches after it", async () => {
        const { program, fetches, log } = shop();
        const page = await mount(h(Goal, priced(program).props, withRows()));
        const [{ live }, [jam]] = [goal, view.rows];
        const saved = live.save();
        await change(live, { set: { Item: "jam" }, retract: ["item(tea, _)"] });
        await act(async () => live.restore(saved));
        expect(page.text()).to.equal("tea:pending[jam:5 tea:2]");
        expect(view.rows[0]).to.equal(jam);
        await settle(live, () => fetches[2].resolve(3));
        await change(live, { assert: ["item(oil, 1)"] });
        expect(page.text()).to.equal("tea:3[jam:5 oil:1 tea:2]");
        await change(live, { set: { Item: "oil" } });
        await page.unmount();
        expect(log()).to.deep.equal(["tea aborted", "jam aborted", "tea", "oil aborted"]);
        expect(openViews(live)).to.equal(0);
      });

      for (const [what, [from, text, kind]] of Object.entries({
        "a goal with no answer": [load(""), "fail", NoAnswerError],
        "a goal that throws": [load(""), "X is a + 1", PrologError],
        "no program": [undefined, "true", TypeError],
      }))
        it(`throws to the error boundary for ${what}`, async () => {
          expect((await mount(h(Boundary, null, h(Goal, { from, text })))).text()).to.equal("failed");
          expect(dom.complaints.splice(0).map((error) => error.constructor)).to.deep.equal([kind]);
        });

      it("rests while an Activity hides it, and catches up afterwards", async () => {
        const { program, log } = shop();
        const child = h(Goal, priced(program).props, withRows());
        const page = await mount(h(Activity, { mode: "visible" }, child));
        const { live } = goal;
        await page.render(h(Activity, { mode: "hidden" }, child));
        await change(live, { set: { Item: "jam" }, retract: ["item(tea, _)"] });
        expect(log()).to.deep.equal(["tea aborted"]);
        await page.render(h(Activity, { mode: "visible" }, child));
        expect([page.text(), log()]).to.deep.equal(["jam:pending[jam:5]", ["tea aborted", "jam"]]);
      });

      it("hydrates what a server has rendered, and only then fetches", async () => {
        const { program, fetches, log } = shop();
        const element = h(Goal, priced(program).props, withRows());
        const html = renderToString(inMode(element));
        expect([html, log()]).to.deep.equal(["<p>tea:pending<b>[jam:5 tea:2]</b></p>", []]);
        const page = await mount(element, html);
        await settle(goal.live, () => fetches[0].resolve(3));
        expect([page.text(), log()]).to.deep.equal(["tea:3[jam:5 tea:2]", ["tea"]]);
      });

      it("hydrates from a saved goal without fetching its values again", async () => {
        const { program, fetches, log } = shop();
        const onServer = program.open(PRICED, { inputs: { Item: "tea" } });
        await settle(onServer, () => fetches[0].resolve(3));
        const element = priced(program, { saved: JSON.parse(JSON.stringify(onServer.save())) });
        const page = await mount(element, renderToString(inMode(element)));
        expect([page.text(), log()]).to.deep.equal(["tea:3", ["tea"]]);
      });
    });

    describe(`useView, ${where}`, () => {
      const atLeast = (Least) => ({ text: `${ITEMS}, N >= Least`, options: { inputs: { Least } } });
      let live, fetches, log;
      beforeEach(() => {
        const made = shop();
        [live, fetches, log] = [made.program.open(), made.fetches, made.log];
      });

      it("follows the facts with one view, and leaves neither view nor timer", async () => {
        const page = await mount(h(Rows, { live }));
        await change(live, { assert: ["item(oil, 9)"] });
        expect([page.text(), openViews(live), timers.count()]).to.deep.equal(["[jam:5 oil:9 tea:2]", 1, 0]);
        await page.unmount();
        expect([openViews(live), timers.count()]).to.deep.equal([0, 0]);
      });

      it("keeps its view for equal options, and takes another for other inputs, order or goals", async () => {
        const page = await mount(h(Rows, { live, ...atLeast(1) }));
        const before = view;
        await page.render(h(Rows, { live, ...atLeast(1) }));
        expect(view).to.equal(before);
        for (const [props, text] of [
          [atLeast(3), "[jam:5]"],
          [{ options: { orderBy: ["N"] } }, "[tea:2 jam:5]"],
          [{ text: "item(Name, _)" }, "[jam tea]"],
        ]) {
          await page.render(h(Rows, { live, ...props }));
          expect([page.text(), openViews(live)]).to.deep.equal([text, 1]);
        }
        await page.render(h(Rows, { live: load("item(oil, 1).").open() }));
        expect([page.text(), openViews(live)]).to.deep.equal(["[oil:1]", 0]);
      });

      it("keeps the rows that stay, through changes of facts and of inputs", async () => {
        const rendered = new Set();
        const Item = memo(({ row }) => void rendered.add(asText([row])));
        const List = ({ text, options }) =>
          useView(live, text, options).rows.map((row) => h(Item, { key: row.Name, row }));
        const page = await mount(h(List, atLeast(3)));
        for (const [step, expected] of [
          [() => change(live, { assert: ["item(oil, 9)"] }), ["oil:9"]],
          [() => page.render(h(List, atLeast(1))), ["tea:2"]],
          [() => change(live, { replace: [["item(tea, _)", "item(tea, 4)"]] }), ["tea:4"]],
          [() => page.render(h(List, atLeast(5))), []],
        ]) {
          rendered.clear();
          await step();
          expect([...rendered]).to.deep.equal(expected);
        }
      });

      it("gives the error of its goal beside the last rows, until that is mended", async () => {
        const page = await mount(h(Rows, { live, ...atLeast(3) }));
        await change(live, { assert: ["item(oil, lots)"] });
        expect([page.text(), view.error.constructor]).to.deep.equal(["[jam:5]", PrologError]);
        await change(live, { replace: [["item(oil, _)", "item(oil, 7)"]] });
        expect([page.text(), view.error]).to.deep.equal(["[jam:5 oil:7]", undefined]);
      });

      it("keeps the last rows while new inputs make its goal throw", async () => {
        const page = await mount(h(Rows, { live, ...atLeast(3) }));
        for (const bad of ["many", "more"]) {
          await page.render(h(Rows, { live, ...atLeast(bad) }));
          expect([page.text(), view.error.constructor]).to.deep.equal(["[jam:5]", PrologError]);
        }
        await page.render(h(Rows, { live, ...atLeast(9) }));
        expect([page.text(), view.error]).to.deep.equal(["[]", undefined]);
      });

      it("throws to the error boundary for text that does not parse, and for a closed goal", async () => {
        await mount(h(Boundary, null, h(Rows, { live, text: "item(" })));
        live.close();
        await mount(h(Boundary, null, h(Rows, { live })));
        const [unparsed, closed] = dom.complaints.splice(0);
        expect([unparsed.constructor, closed.message]).to.deep.equal([PrologError, "The live goal is closed."]);
      });

      it("fetches once, and aborts what only it has asked for", async () => {
        const page = await mount(h(Rows, { live, text: "item(Name, _), shown(Name, Price)" }));
        await settle(live, () => (fetches[0].resolve(3), fetches[1].resolve(4)));
        await change(live, { assert: ["item(oil, 1)"] });
        expect(page.text()).to.equal("[jam:4 oil:pending tea:3]");
        await page.unmount();
        expect(log()).to.deep.equal(["tea", "jam", "oil aborted"]);
      });

      for (const isSlow of [false, true])
        it(`is right after a render that has waited ${isSlow ? "so long that its view closed" : "a moment"}`, async () => {
          let finish;
          const waiting = new Promise((resolve) => (finish = resolve));
          const Slow = () => use(waiting);
          const page = await mount(h(Suspense, null, "before"));
          const next = h(Suspense, null, h(Rows, { live, text: "item(Name, 2), shown(Name, Price)" }), h(Slow));
          await act(async () => startTransition(() => page.root.render(inMode(next))));
          await new Promise((resolve) => setTimeout(resolve));
          if (isSlow) timers.fire();
          expect([page.text(), log()]).to.deep.equal(["before", [isSlow ? "tea aborted" : "tea"]]);
          await change(live, { assert: ["item(oil, 2)"] });
          await act(async () => finish("!"));
          timers.fire();
          expect([page.text(), openViews(live)]).to.deep.equal(["[oil:pending tea:pending]!", 1]);
          expect(log()).to.deep.equal(isSlow ? ["tea aborted", "tea", "oil"] : ["tea", "oil"]);
        });

      it("opens in the middle of an asynchronous change, and follows it", async () => {
        const made = shop();
        live = made.program.open("@(item(oil, _) -> price(oil, _) ; true)");
        const changing = live.changeAsync({ assert: ["item(oil, 9)"] });
        while (made.fetches.length === 0) await new Promise(setImmediate);
        const page = await mount(h(Rows, { live }));
        expect(page.text()).to.equal("[jam:5 tea:2]");
        await act(async () => (made.fetches[0].resolve(1), await changing, live.changeAsync({})));
        expect(page.text()).to.equal("[jam:5 oil:9 tea:2]");
      });
    });
  }

  describe("on a server", () => {
    it("close the views that they opened on a goal which lives on", () => {
      const live = shop().program.open();
      expect(renderToString(h(Rows, { live }))).to.equal("<b>[jam:5 tea:2]</b>");
      timers.fire();
      expect([openViews(live), timers.count()]).to.deep.equal([0, 0]);
    });

    it("call no source, and leave nothing that keeps the process alive", () => {
      const script = `
        import { createElement } from "react";
        import { renderToString } from "react-dom/server";
        import { load } from "reprove";
        import { useLiveGoal, useView } from "reprove/react";
        const program = load(${JSON.stringify(SHOP)}, { sources: { "price/2": () => process.exit(9) } });
        function Page() {
          const { live, values } = useLiveGoal(program, "@shown(oil, Price)");
          return [values, ...useView(live, "item(Name, _), shown(Name, Price)").rows].map((row) => row.Price).join();
        }
        const html = renderToString(createElement(Page));
        console.log(html, process.getActiveResourcesInfo().includes("Timeout"));`;
      const options = { cwd: ROOT, encoding: "utf8", timeout: 60_000 };
      const { status, stdout, stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", script], options);
      expect([status, stdout, stderr]).to.deep.equal([0, "pending,pending,pending false\n", ""]);
    });
  });
});
