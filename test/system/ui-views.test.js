import { expect } from "chai";
import { enter, field, outcome, page, pick, press, run, shows, textOf, useDebugger } from "./support/debugger.js";

const ROWS = `row(0, _).
  row(N, X) :- N > 0, @cell(N, X), M is N - 1, row(M, X).
  cell(N, X) :- ( N mod 400 =:= 0 -> X < N + 1 ; true ).`;

const TROUBLES = `maxTime(40).
  events ring, knock, call.
  actions open, reply.
  observe ring, knock from 1 to 2.
  observe call from 30 to 31.
  false ring, knock.
  false open.
  false reply.
  if call to T then open from T to T2, T2 =< T + 2.
  if call to T then reply from T2 to _, T2 >= T.`;

const row = (name) => page.locator(`.v-actor[data-actor=${name}]`);
const litPhase = () => page.locator(".v-state.v-lit").getAttribute("data-phase");
const followed = () => textOf(".v-followed");
const isOffered = (name) => page.getByRole("button", { name, exact: true }).isVisible();

/** Presses a button of the stepper, and waits for its frame. */
async function move(name) {
  const old = await page.locator(".v-statechart svg").elementHandle();
  await press(name);
  await page.waitForFunction((chart) => !chart.isConnected, old);
}

/** Calls `look` at each step of the run that concerns another actor. */
async function atActorSteps(look) {
  await move("First step");
  while ((await field("Next actor step").getAttribute("aria-disabled")) === "false") {
    await move("Next actor step");
    await look();
  }
}

/** How many of these have their first line within the box that scrolls them. */
function inSight(selector, scroller = "#actor-tree .v-outline") {
  return page.locator(scroller).evaluate((box, wanted) => {
    const { top, bottom, left, right } = box.getBoundingClientRect();
    return [...box.querySelectorAll(wanted)]
      .map((each) => each.getBoundingClientRect())
      .filter((each) => each.top >= top && each.top + 16 <= bottom && each.left >= left && each.left < right).length;
  }, selector);
}

async function runKelps(program) {
  await pick("KELPS: orders");
  await field("Program").press("ControlOrMeta+a");
  await page.keyboard.insertText(program);
  await press("Run");
  await outcome();
}

describe("the debugger's views in Chromium", () => {
  useDebugger();

  it("tags as re-proved only the actors that are proven again", async () => {
    await enter("Transaction", "retract(cart(jam, 1))");
    const tagged = new Set();
    await atActorSteps(async () => {
      const pairs = await page
        .locator(".v-actor")
        .evaluateAll((rows) =>
          rows.map((each) => `${each.dataset.phase}: ${each.querySelector(".v-tag-reproved") !== null}`),
        );
      for (const pair of pairs) tagged.add(pair);
    });
    expect([...tagged]).to.include.members(["neutral: false", "retired: false", "proving: false"]);
    expect([...tagged].filter((pair) => pair.endsWith("true"))).to.deep.equal(["proven: true"]);
    await press("Result");
    expect(await textOf(".v-tree-bar")).to.match(/^7 actors\s+3 re-proved ›\s+4 kept/);
    expect(await outcome()).to.include("re-proved 3 of 7");
  });

  it("follows the selected actor through its lifecycle, and else the one that moves", async () => {
    await enter("Value of Country", "ch");
    await row("α7").locator(".v-goal").click();
    expect(await textOf(".v-statechart figcaption")).to.equal("α7 is proven");
    const phases = [await litPhase()];
    await atActorSteps(async () => {
      const phase = await litPhase();
      if (phase !== phases.at(-1)) phases.push(phase);
      if (phase === "neutral")
        expect(await page.locator(".v-edge.v-lit").getAttribute("data-edge")).to.equal("proven neutral");
    });
    expect(phases).to.deep.equal(["proven", "neutral", "proving", "proven"]);
    await press("Follow α7");
    expect(await textOf(".v-statechart figcaption")).to.match(/^ω/);
  });

  it("selects an actor by keyboard, and forgets it in another program", async () => {
    await field("Follow α1").press("Enter");
    await page.keyboard.press("ArrowDown");
    await page.keyboard.press("ArrowDown");
    await page.keyboard.press("ArrowUp");
    expect(await followed()).to.include("in_stock(tea,2)");
    expect(await textOf(".v-statechart figcaption")).to.equal("α2 is proven");
    await pick("A bicycle configurator");
    expect(await page.locator(".v-followed").count()).to.equal(0);
  });

  it("marks the read that changed, in the result and in the steps", async () => {
    await enter("Value of Country", "ch");
    const changed = () => page.locator(".v-changed").allInnerTexts();
    expect(await changed()).to.have.length(2);
    expect(await row("α8").locator(".v-changed").innerText()).to.match(/^Postage_\d+ = 1200, was 490$/);
    await move("First step");
    expect(await changed()).to.deep.equal([]);
    await move("Next actor step");
    expect(await row("α7").getAttribute("data-phase")).to.equal("neutral");
    expect(await changed()).to.deep.equal(["Country = ch, was fr"]);
    await enter("Transaction", "assert(cart(honey, 1))");
    expect(await row("α1").locator(".v-changed").innerText()).to.equal("cart(_,_) changed");
  });

  it("searches a large tree, and jumps to each re-proved actor", async () => {
    await run(ROWS, "row(1000, X)", "X := 1");
    await field("Find an actor").fill("cell(77");
    expect([await textOf(".v-found"), await inSight(".v-followed")]).to.deep.equal(["1 of 11", 1]);
    await field("Find an actor").press("Shift+Enter");
    expect(await followed()).to.include("cell(77,X)");
    expect([await textOf(".v-found"), await inSight(".v-followed")]).to.deep.equal(["11 of 11", 1]);
    await field("Find an actor").fill("a500");
    expect(await followed()).to.match(/^α500/);
    await field("Find an actor").fill("nowhere");
    expect(await textOf(".v-found")).to.equal("none");

    await enter("Value of X", "2");
    for (const goal of ["cell(400,", "cell(800,", "cell(400,"]) {
      await press("Next re-proved actor");
      expect(await followed()).to.include(goal);
      expect(await inSight(".v-followed")).to.equal(1);
    }
  });

  it("goes to the step at which a change or an opening fails", async () => {
    await run(ROWS, "row(1000, X)", "X := 1");
    expect(await isOffered("Go to the failing actor")).to.equal(false);
    await enter("Value of X", "500");
    await press("Go to the failing actor");
    await shows(".v-followed[data-phase=failed]", "cell(400,");
    expect([await litPhase(), await inSight(".v-followed")]).to.deep.equal(["failed", 1]);

    await run(ROWS, "row(900, X)", "X := 900");
    await shows(".v-actor[data-phase=failed]", "cell(800,");
  });

  it("shows the tables that an actor read apart from its look-ups", async () => {
    const program = ":- dynamic e/2. :- table p/2. e(1, 2). p(X, Y) :- p(X, Z), e(Z, Y). p(X, Y) :- e(X, Y).";
    await run(program, "@(e(1, Next), findall(_Y, p(1, _Y), Ys))");
    await enter("Transaction", "assert(e(2, 3))");
    expect(await textOf(".v-actor .v-tables")).to.match(/^tables\s+p\(1,_\) changed$/);
    expect(await textOf(".v-actor .v-read"))
      .to.include("e(1,_)")
      .and.not.include("p(1");
    await page.locator(".v-actor .v-tables button").click();
    expect(await textOf(".v-selection")).to.include("p(1,_) is a table, and is read by α1");
  });

  it("explains each kind of backjump", async () => {
    expect(await isOffered("Previous backjump")).to.equal(false);
    await pick("A backjump");
    await move("Previous backjump");
    expect(await textOf(".v-backjump")).to.match(/blamed on Shirt, Shoes\..* α2 is passed over/);
    expect(await row("α2").innerText()).to.match(/hat\(Hat\)[^]*passed over/);

    await enter("Value of Shoes", "black");
    expect(await textOf(".v-cause")).to.equal("freed to choose again");
    await move("First step");
    for (const words of [
      /^Spare[^]*α1 is free/,
      /^Recall[^]*on Shirt, Shoes.*passed over/,
      /^Free[^]*α1 now chooses/,
    ]) {
      await move("Next backjump");
      expect(await textOf(".v-summary")).to.match(words);
    }
    await page.keyboard.press(",");
    await shows(".v-label", "Recall");
  });

  for (const [width, height] of [
    [1366, 650],
    [390, 800],
  ])
    it(`has room for the order form at ${width}×${height}, and holds its buttons still`, async () => {
      await page.setViewportSize({ width, height });
      await enter("Value of Country", "ch");
      expect(await inSight(".v-actor")).to.be.at.least(width > 900 ? 9 : 7);
      await field("Next actor step").scrollIntoViewIfNeeded();
      const place = await field("Next actor step").boundingBox();
      await atActorSteps(async () => {
        expect(await field("Next actor step").boundingBox()).to.deep.equal(place);
        expect(await inSight(".v-actor")).to.be.at.least(4);
      });
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).to.equal(width);
    });

  it("shows on which sides a timeline has more", async () => {
    const hint = (side) => page.locator(`.v-hint[data-side=${side}]`);
    await page.setViewportSize({ width: 1366, height: 650 });
    const fluents = Array.from({ length: 40 }, (_, at) => `f(${at})`);
    await runKelps(`maxTime(60). fluents f(_). initially ${fluents.join(", ")}.`);
    for (const [far, near, name] of [
      ["right", "left", "Scroll to later cycles"],
      ["bottom", "top", "Scroll down"],
    ]) {
      await hint(far).waitFor();
      expect(await hint(near).isVisible()).to.equal(false);
      await press(name);
      await hint(near).waitFor();
    }
    await page.locator(".v-scroll").evaluate((box) => box.scrollTo(box.scrollWidth, box.scrollHeight));
    for (const side of ["right", "bottom"]) await hint(side).waitFor({ state: "hidden" });
  });

  it("leads to a timeline's rejected events and lost goals", async () => {
    await runKelps(TROUBLES);
    for (const [name, kind, label] of [
      ["1 lost goal ›", "lost", /^Lost at time 3\d: open/],
      ["2 rejected events ›", "rejected", /^Event ring, rejected at time 2 /],
      ["1 pending goal ›", "pending", /^Still pending at the end: reply/],
    ]) {
      await press(name);
      expect(await inSight(`.v-${kind}`, ".v-scroll")).to.be.above(0);
      expect(await page.locator(`.v-${kind}`).first().getAttribute("aria-label")).to.match(label);
    }
  });

  it("says that a proof was checked", async () => {
    await page.getByRole("tab", { name: "Proof" }).click();
    await shows("#proof-pane", "subtotal(1200)");
    expect(await textOf("#proof-pane")).to.include("Checked by the independent proof checker");
  });
});
