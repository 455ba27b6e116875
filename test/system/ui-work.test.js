import { expect } from "chai";
import {
  enter,
  field,
  outcome,
  page,
  pick,
  press,
  run,
  server,
  shows,
  textOf,
  type,
  useDebugger,
  valueOf,
  visit,
} from "./support/debugger.js";

const changes = () => page.locator("#changes button").allTextContents();
const facts = () => page.locator("#facts input").evaluateAll((all) => all.map(({ value }) => value));
const carts = async () => (await facts()).filter((fact) => fact.startsWith("cart"));
const button = (name) => page.getByRole("button", { name, exact: true });

const RUNAWAY = ["f(0, _) :- repeat, fail.\nf(X, Y) :- Y is 2 * X.", "@f(X, Y)", "X := 1"];

async function begin(name, text) {
  await field(name).fill(text);
  await field(name).press("Enter");
  await shows("#activity", "Running");
}

async function reload() {
  await page.reload();
  return outcome();
}

async function makeChanges() {
  await enter("Value of Country", "ch");
  await enter("New fact", "cart(honey, 1)");
  expect(await valueOf("Total")).to.equal("3300");
}

describe("the debugger keeps the user's work", () => {
  useDebugger();

  it("keeps a text that was never run, through a reload, and Back and Forward", async () => {
    await pick("A bicycle configurator");
    await type("p(mine).", "p(X)");
    await reload();
    expect(await valueOf("X")).to.equal("mine");
    await type("p(later).", "p(X)");
    await page.goBack();
    await shows(".cm-content", "An order form");
    await page.goForward();
    await shows(".cm-content", "p(later).");
    await type("p(last).", "p(X)");
    await page.goto("about:blank");
    await page.goBack();
    await shows(".cm-content", "p(last).");
  });

  it("keeps the changes through a switch, a reload and a link", async () => {
    await makeChanges();
    await field("Small steps").check();
    await outcome();
    expect(await valueOf("Total")).to.equal("3300");
    await reload();
    expect(await valueOf("Total")).to.equal("3300");
    await press("Undo");
    await outcome();
    await press("Copy link");
    const link = page.url();
    await page.goto("about:blank");
    await visit(link);
    expect([await valueOf("Total"), await changes()]).to.deep.equal([
      "2400",
      ["start", "Country := ch", "+ cart(honey, 1)"],
    ]);
    await press("Redo");
    expect(await outcome()).to.include("Total = 3300");
  });

  it("keeps them through a strategy under which the goal does not open", async () => {
    await makeChanges();
    await field("Paper").check();
    expect(await outcome()).to.match(/^Error/);
    await field("Informed").check();
    await outcome();
    expect(await valueOf("Total")).to.equal("3300");
  });

  it("keeps a choice through an Undo, and a switch of strategy and back", async () => {
    const options = page.locator(".v-options button");
    await pick("The paper's choices");
    await press("Previous choice");
    await options.nth(1).click();
    await options.nth(1).and(page.locator("[aria-pressed=true]")).waitFor();
    const counter = await textOf(".v-counter");
    await enter("Value of Y", "2");
    await press("Undo");
    for (const strategy of ["Informed", "Paper"]) {
      await outcome();
      await field(strategy).check();
    }
    await outcome();
    await page.locator("#step-controls input[type=range]").fill(counter.split(" ")[0]);
    await shows(".v-counter", counter);
    expect(await options.nth(1).getAttribute("aria-pressed")).to.equal("true");
  });

  it("leaves a way back from Run, and says which change no longer fits", async () => {
    await makeChanges();
    await press("Run");
    await outcome();
    expect(await valueOf("Total")).to.equal("1690");
    await press("+ cart(honey, 1)");
    expect(await outcome()).to.include("Total = 3300");
    await run(":- dynamic(cart/2).", "@findall(_I, cart(_I, _), Items)");
    await press("+ cart(honey, 1)");
    expect(await outcome())
      .to.include("Items = [honey]")
      .and.include("1 change in the list could not be made again");
    expect(await button("Country := ch").getAttribute("data-state")).to.equal("not accepted");
  });

  it("undoes and redoes by key, and forgets what was undone at the next change", async () => {
    await makeChanges();
    await page.locator("#outcome").click({ position: { x: 3, y: 3 } });
    for (const key of ["z", "z", "Shift+z"]) await page.keyboard.press(`ControlOrMeta+${key}`);
    await outcome();
    expect(await valueOf("Total")).to.equal("2400");
    await enter("Value of Coupon", "spring");
    expect(await changes()).to.deep.equal(["start", "Country := ch", "Coupon := spring"]);
  });

  it("opens a link from before there were changes in one", async () => {
    const setup = {
      language: "prolog",
      program: "p(7).",
      goal: "p(X)",
      inputs: "",
      strategy: "informed",
      smallSteps: false,
    };
    await page.goto("about:blank");
    expect(await visit(`${server.url}#setup=${Buffer.from(JSON.stringify(setup)).toString("base64url")}`)).to.include(
      "X = 7",
    );
  });

  it("takes Ctrl+Enter in a field of the live goal for Enter", async () => {
    await makeChanges();
    for (const [name, text] of [
      ["Value of Coupon", "spring"],
      ["Transaction", "Country := fr"],
    ]) {
      await field(name).fill(text);
      await field(name).press("ControlOrMeta+Enter");
      expect(await outcome()).to.match(/^Accepted/);
    }
    expect([await valueOf("Coupon"), await valueOf("Country"), await valueOf("Net")]).to.deep.equal([
      "spring",
      "fr",
      "2100",
    ]);
  });

  it("keeps the last answer through a double click on Stop", async () => {
    await run(
      "f(0, _) :- repeat, fail.\nf(X, Y) :- forall(between(1, 300000, _), true), Y is 2 * X.",
      "@f(X, Y)",
      "X := 1",
    );
    await enter("Value of X", "4");
    await field("Value of X").fill("0");
    await field("Value of X").press("Enter");
    await shows("#activity", "Running");
    await button("Stop").dblclick();
    await shows("#outcome[aria-busy=false]", "The last answer stands");
    expect([await valueOf("X"), await valueOf("Y"), await changes()]).to.deep.equal(["4", "8", ["start", "X := 4"]]);
  });

  it("takes back just the change under way for an Undo, and keeps it through a switch", async () => {
    await run(...RUNAWAY);
    await enter("Value of X", "4");
    await begin("Value of X", "0");
    await field("Paper").check();
    expect(await changes()).to.deep.equal(["start", "X := 4", "X := 0"]);
    await field("Informed").check();
    await press("Stop");
    await shows("#outcome[aria-busy=false]", "The last answer stands");
    expect(await changes()).to.deep.equal(["start", "X := 4"]);
    await begin("Value of X", "0");
    await press("Undo");
    expect(await outcome()).to.include("Y = 8");
    expect(await button("X := 0").getAttribute("data-state")).to.equal("undone");
  });

  it("lets a view that does not end be removed, after a reload too", async () => {
    await run(...RUNAWAY);
    await enter("Value of X", "4");
    await page.getByRole("tab", { name: "Views" }).click();
    for (const reloads of [false, true]) {
      await begin("New view", "f(0, Z)");
      if (reloads) await page.reload();
      await press("Stop");
      await shows("#view-list", "This view is not open");
      await press("Remove the view f(0, Z)");
      expect(await outcome()).to.include("Y = 8");
    }
  });

  it("removes one fact for a double click, however fast the first is done", async () => {
    const { x, y } = await button("Remove cart(tea,2)").boundingBox();
    await page.mouse.click(x + 5, y + 5);
    await outcome();
    await page.mouse.down({ clickCount: 2 });
    await page.mouse.up({ clickCount: 2 });
    await outcome();
    expect(await carts()).to.deep.equal(["cart(jam,1)"]);
  });

  it("edits and removes just the row that was meant, among copies", async () => {
    for (let i = 0; i < 2; i++) await enter("New fact", "cart(tea, 2)");
    await field("Fact cart(tea,2)").nth(1).fill("cart(tea, 1)");
    await page.keyboard.press("Enter");
    await outcome();
    expect(await carts()).to.deep.equal(["cart(tea,2)", "cart(jam,1)", "cart(tea,1)", "cart(tea,2)"]);
    await button("Remove cart(tea,2)").nth(1).dblclick();
    await outcome();
    expect(await carts()).to.deep.equal(["cart(tea,2)", "cart(jam,1)", "cart(tea,1)"]);

    await run(":- dynamic(p/2). p(a, a). p(X, X). p(_, _). p('$VAR'(1), b).", "true");
    for (const fact of ["p(_,_)", "p(V1,V1)", "p('$VAR'(1),b)"]) {
      await press(`Remove ${fact}`);
      await outcome();
    }
    expect(await facts()).to.deep.equal(["p(a,a)"]);
  });

  it("leaves the caret at the end of a value that was entered", async () => {
    await enter("Value of Country", "ch");
    for (const key of ["Backspace", "Backspace", "f", "r"]) await page.keyboard.press(key);
    expect(await valueOf("Country")).to.equal("fr");
  });

  it("applies what was typed in two variables together, and keeps a draft elsewhere", async () => {
    await field("Fact stock(jam,5)").fill("stock(jam, 6");
    await field("Value of Coupon").fill("spring");
    await enter("Value of Country", "ch");
    expect(await changes()).to.deep.equal(["start", "Coupon := spring, Country := ch"]);
    expect([await valueOf("Coupon"), await field("Fact stock(jam,5)").inputValue()]).to.deep.equal([
      "spring",
      "stock(jam, 6",
    ]);
  });

  it("loses nothing to Ctrl+Z on a fresh page, or to a typo in Transaction", async () => {
    await field("Program").press("ControlOrMeta+z");
    expect(await textOf(".cm-content")).to.include("An order form");
    await enter("Value of Country", "ch");
    await press("Step back");
    await shows(".v-counter", " of ");
    const counter = await textOf(".v-counter");
    for (const typo of ["Country :=", "Contry := fr", "assert(crat(tea, 1))"]) {
      expect(await enter("Transaction", typo)).to.match(/^Error/);
      expect([await textOf(".v-counter"), await field("Transaction").inputValue()]).to.deep.equal([counter, typo]);
    }
    await press("First step");
    await shows(".v-summary", "before the run's first step");
  });
});

describe("the debugger says only what is so", () => {
  useDebugger();

  it("heads a KELPS run by what became of its goals and events", async () => {
    await pick("KELPS: orders");
    for (const [rest, expected] of [
      ["if true then a from 1. false a.", /^Goal lost[^]*lost at 2: a from 1/],
      ["observe e to 2. false e.", /^Events rejected[^]*rejected at 2: e/],
      ["if true then a. false a.", /^Unfinished[^]*pending: a from/],
      ["if true then a.", /^Proved in 3 cycles/],
    ]) {
      await field("Program").fill(`maxTime(3). events e. actions a. ${rest}`);
      await press("Run");
      expect(await outcome()).to.match(expected);
    }
  });

  it("counts the same actors in Outcome and in the tree, and links each reason to its actor", async () => {
    const [, reproved, added] = /re-proved (\d+) of \d+ actors, and (\d+) are new/.exec(
      await enter("New fact", "cart(honey, 1)"),
    );
    expect(await textOf("#actor-tree .v-legend"))
      .to.include(`${reproved} re-proved`)
      .and.include(`${added} new`);
    await page.getByRole("tab", { name: "Proof" }).click();
    await page
      .getByRole("list", { name: "Reasons" })
      .getByRole("button", { name: /shipping/ })
      .click();
    expect(await page.locator("#actors-pane").isVisible()).to.equal(true);
  });

  it("says of the selected variable whether it is an input now", async () => {
    await page.locator("#variables").getByRole("button", { name: "Country", exact: true }).click();
    expect(await textOf(".v-selection")).to.include("is an input");
    await press("Unset Country");
    await outcome();
    expect(await textOf(".v-selection")).not.to.include("is an input");
    await enter("Value of Country", "ch");
    expect(await textOf(".v-selection")).to.include("is an input");
  });

  it("proves the very answer that it shows, with random numbers too, and comes back to it", async () => {
    await run("roll(N, X) :- X is N * 10000000000 + random(1000000000).", "@roll(N, X)", "N := 1");
    await enter("Value of N", "x");
    await enter("Value of N", "2");
    const rolled = await valueOf("X");
    await page.getByRole("tab", { name: "Proof" }).click();
    await shows("#proof-pane", `roll(2,${rolled})`);
    await reload();
    expect(await valueOf("X")).to.equal(rolled);
    await run("now(T) :- get_time(A), repeat, get_time(T), T > A, !.", "@now(T)");
    await page.getByRole("tab", { name: "Proof" }).click();
    await shows("#proof-pane", "gave another answer");
  });

  it("takes an arrow key after a click on Paper for a step", async () => {
    await pick("The smallest repair");
    await field("Paper").click();
    await outcome();
    await page.keyboard.press("ArrowLeft");
    await shows(".v-counter", " of ");
    expect(await field("Paper").isChecked()).to.equal(true);
  });

  it("places an error in the field's own text, and names the field", async () => {
    const selected = () =>
      page.evaluate(() => document.activeElement.value.slice(document.activeElement.selectionStart));
    for (const [name, text, message, rest] of [
      ["Value of Country", "c h", "Value of Country, column 3", "h"],
      ["Value of Country", "f(Chad)", "Chad is a variable", "Chad)"],
      ["New fact", "cart(tea 1)", "New fact, column 10", "1)"],
      [
        "Transaction",
        "Net := 1, Contry := fr",
        "Transaction, column 11: The goal has no variable Contry",
        "Contry := fr",
      ],
      ["Goal", "order(Coupon, _, _, _)", "First inputs, column 17: The goal has no variable Country", "Country := fr"],
    ]) {
      expect(await enter(name, text)).to.include(message);
      await page.locator("#outcome").getByRole("button").click();
      expect(await selected(), text).to.equal(rest);
    }
    expect(await field("First inputs").getAttribute("aria-invalid")).to.equal("true");
    expect(await run("p(1).", "p(X)", "X := 2")).to.include("First inputs gives a value to X");
  });

  it("takes a goal with a toplevel's prompt", async () => {
    expect(await run("p(1).", "?- p(X).")).to.include("X = 1");
  });
});

describe("the debugger shows", () => {
  useDebugger();

  it("an answer without making an integer that is too large for Firefox", async () => {
    await page.addInitScript(() => {
      const { Blob } = globalThis;
      const guard = `BigInt = new Proxy(BigInt, { apply(make, _, [x]) {
        if (x >= 2 ** 20 && x <= 2 ** 30) throw new RangeError("a shift by too many places");
        return make(x);
      } });`;
      globalThis.Blob = class extends Blob {
        constructor(parts, options) {
          super([guard, ...parts], options);
        }
      };
    });
    expect(await reload()).to.include("Total = 1690");
  });

  const rowsOf = (goal, mark) => field(`View ${goal}`).locator(`tr[data-mark=${mark}]`).allInnerTexts();

  it("views, with the rows that come and go", async () => {
    const may = "may(User, Action, Thing)";
    await pick("Views: who may do what");
    expect(await enter("Fact in(bob,developers)", "in(cy, developers)")).to.include(`${may}: 2 rows came, 2 rows went`);
    expect((await rowsOf(may, "added")).join()).to.match(/cy\s+write\s+code/);
    expect((await rowsOf(may, "removed")).join()).to.match(/bob\s+write\s+code/);
    await enter("New view", "user(U");
    expect(await field("View user(U").innerText()).to.include("column 7");
    await press("Remove the view user(U");
    await outcome();
    await enter("New view", "in(U, developers)");
    await reload();
    expect((await field("View in(U, developers)").innerText()).trim()).to.match(/cy/);
  });

  it("the conflict behind a refusal", async () => {
    await pick("CLP(FD): a plan, and a conflict");
    await enter("Value of Pack", "1");
    expect(await enter("Value of Deadline", "10")).to.match(/^Refused[^]*conflict.*: Paint = 8, Deadline = 10\n/);
  });

  it("the goals that wait, and lint's findings in the editor", async () => {
    expect(await run("", "dif(X, a)")).to.match(/dif\(_G\d+,a\)/);
    expect(await pick("Lint: three mistakes")).to.include("orderd/1");
    expect(await page.locator(".cm-lintRange-warning").allTextContents())
      .to.have.length(3)
      .and.include("orderd");
  });

  it("all the reasons of a usual change in a low window", async () => {
    await page.setViewportSize({ width: 1366, height: 650 });
    await enter("Value of Coupon", "spring");
    await enter("Fact price(tea,450)", "price(tea, 500)");
    expect(await page.locator("#outcome").evaluate((each) => each.scrollHeight - each.clientHeight)).to.equal(0);
  });

  it("a refusal on the screen of a phone, beside the field that caused it", async () => {
    await page.setViewportSize({ width: 390, height: 700 });
    await enter("Value of Country", "mars");
    const [box, own] = [await page.locator("#outcome").boundingBox(), await field("Value of Country").boundingBox()];
    expect(box.y + box.height).to.be.at.most(701);
    expect(own.y + own.height).to.be.within(0, box.y);
  });
});
