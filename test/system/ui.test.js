import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "chai";
import { startUi } from "../support/ui.js";
import {
  SITE,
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

describe("the debugger in Chromium", () => {
  useDebugger();

  it("opens every example of its menu", async () => {
    const titles = await page.locator("#examples option:enabled").allTextContents();
    expect(titles.length).to.be.above(5);
    for (const title of titles.toReversed()) {
      expect(await pick(title), title).to.match(/^Proved (with \d+ actors|in \d+ cycles)/);
      expect(await page.locator("#examples option:checked").textContent()).to.equal(title);
    }
  });

  it("runs a tabled program with left recursion", async () => {
    const program = ":- dynamic e/2. :- table p/2. e(1, 2). p(X, Y) :- p(X, Z), e(Z, Y). p(X, Y) :- e(X, Y). ";
    expect(await run(`${program}e(2, 1).`, "@p(From, To), @(To > 1)", "From := 1")).to.match(/^Proved with 3 actors/);
    expect(await enter("Value of From", "2")).to.include("Accepted");
    expect(await valueOf("To")).to.equal("2");
  });

  it("re-proves some actors for a new input, and says why", async () => {
    expect(await valueOf("Total")).to.equal("1690");
    expect(await enter("Value of Country", "ch")).to.match(/re-proved 2 of 9 actors[^]*Total = 2400[^]*shipping\(ch/);
    expect(await valueOf("Total")).to.equal("2400");
    expect(await page.locator(".v-actor[data-mark=reproved]").count()).to.equal(2);
    expect(await page.locator(":focus").getAttribute("aria-label")).to.equal("Value of Country");
    await page.locator("#variables").getByRole("button", { name: "Net", exact: true }).click();
    expect(await textOf(".v-selection")).to.match(/^Net is made by α\d+, and is read by α/);
    await press("Unset Country");
    expect(await outcome()).to.include("Accepted");
    expect(await field("Unset Country").count()).to.equal(0);
    await page.getByRole("tab", { name: "Proof" }).click();
    await shows("#proof-pane", "subtotal(1200)");
  });

  it("adds, edits and removes facts, and applies a transaction", async () => {
    await enter("New fact", "cart(honey, 1).");
    expect(await valueOf("Net")).to.equal("2100");
    await enter("Fact price(tea,450)", "price(tea, 500)");
    expect(await valueOf("Net")).to.equal("2200");
    await press("Remove cart(jam,1)");
    expect(await outcome()).to.include("Net = 1900");
    expect(await enter("Transaction", "Coupon := spring, assert(cart(jam, 1))")).to.include("Total = 2470");
    expect(await field("Transaction").inputValue()).to.equal("");
  });

  it("explains a refusal, and keeps a mistyped value to be mended", async () => {
    expect(await enter("Value of Country", "mars")).to.match(/^Refused .*shipping\(mars[^]*last answer stands/);
    expect([await valueOf("Country"), await valueOf("Total")]).to.deep.equal(["fr", "1690"]);
    expect(await enter("Value of Country", "c h")).to.match(/^Error/);
    expect(await valueOf("Country")).to.equal("c h");
  });

  it("steps back and forward, by button and by key", async () => {
    await pick("The smallest repair");
    const steps = Number.parseInt(await textOf(".v-counter"));
    await press("Step back");
    await shows(".v-counter", `${steps} of ${steps}`);
    await page.locator(".v-rule").waitFor();
    await page.keyboard.press("ArrowLeft");
    await shows(".v-counter", `${steps - 1} of ${steps}`);
    await page.keyboard.press("Home");
    await shows(".v-summary", "before the run's first step");
    expect(await textOf("#actor-tree")).not.to.include("α1");
    await page.keyboard.press("Shift+ArrowRight");
    await page.keyboard.press("Shift+ArrowRight");
    await shows(".v-summary", "creates α1");
    expect(await textOf("#actor-tree")).to.include("α1");
    await field("Small steps").check();
    await outcome();
    expect(Number.parseInt(await textOf(".v-counter"))).to.be.above(steps);
  });

  it("lets the user make a choice of the paper's machine", async () => {
    await pick("The paper's choices");
    await press("Previous choice");
    const options = page.locator(".v-options button");
    await options.first().waitFor();
    const taken = await textOf(".v-change");
    await options.nth(1).click();
    await options.nth(1).and(page.locator("[aria-pressed=true]")).waitFor();
    expect(await textOf(".v-change")).not.to.equal(taken);
    expect(await outcome()).to.match(/^Proved/);
    expect(await valueOf("X")).to.equal("2");
  });

  it("marks a syntax error in place, until it is mended", async () => {
    expect(await run("p(1).\np('😀' oops).\n", "p(X)")).to.include("program:2:7:");
    expect(await textOf(".cm-lintRange-error")).to.equal("oops");
    await page.locator("#outcome").getByRole("button").click();
    await page.keyboard.insertText(",");
    await page.keyboard.press("ControlOrMeta+Enter");
    expect(await outcome()).to.match(/^Proved/);
    expect(await page.locator(".cm-lintRange-error").count()).to.equal(0);
    expect(await enter("Goal", "p(")).to.include("Goal, column 3");
    expect(await field("Goal").getAttribute("aria-invalid")).to.equal("true");
  });

  it("asks for a goal if there is none", async () => {
    expect(await run("p(1).", "")).to.include("Type a goal");
    expect(await run("p(1", "")).to.include("program:1:");
  });

  it("stops a runaway change and a runaway goal, and keeps the last answer", async () => {
    await run("f(0, _) :- repeat, fail.\nf(X, Y) :- Y is 2 * X.", "@f(X, Y)", "X := 1");
    await enter("Value of X", "4");
    const ended = [];
    for (const [name, text] of [
      ["Value of X", "0"],
      ["Goal", "f(0, X)"],
    ]) {
      await field(name).fill(text);
      await field(name).press("Enter");
      await shows("#activity", "Running");
      ended.push(once(page.workers().at(-1), "close"));
      await press("Stop");
      await shows("#outcome[aria-busy=false]", "Stopped");
      expect([await valueOf("X"), await valueOf("Y")]).to.deep.equal(["4", "8"]);
    }
    expect(await enter("Value of X", "5")).to.include("Y = 10");
    await Promise.all(ended);
  });

  it("runs a program in a dialect, which a link keeps", async () => {
    await field("Dialect").selectOption("swi");
    await type('p("a").', "@p(X)");
    await press("Copy link");
    const link = page.url();
    await page.goto("about:blank");
    await visit(link);
    expect([await valueOf("X"), await field("Dialect").inputValue()]).to.deep.equal(['"a"', "swi"]);
  });

  it("carries a setup in a link, and explains a damaged one", async () => {
    await field("Paper").check();
    await type("p('é😀#%', 7).", "@p(X, N)", "N := 7");
    await press("Copy link");
    const link = page.url();
    await page.goto("about:blank");
    await visit(link);
    expect([await valueOf("X"), await field("First inputs").inputValue()]).to.deep.equal(["'é😀#%'", "N := 7"]);
    expect(await field("Paper").isChecked()).to.equal(true);

    await pick("A bicycle configurator");
    await page.goBack();
    await shows(".cm-content", "é😀#%");

    for (const damaged of [
      link.slice(0, -9),
      `${server.url}#setup=${btoa("null")}`,
      `${server.url}#setup=${btoa("{}")}`,
    ]) {
      await page.goto("about:blank");
      expect(await visit(damaged)).to.match(/^Proved/);
      expect(await textOf("#notice")).to.include("damaged");
    }
  });

  it("draws the timeline of an .lps program", async () => {
    await pick("KELPS: orders");
    expect(await textOf("#timeline-pane"))
      .to.include("dispatch(bob,book1)")
      .and.include("reliable(eve)");
    expect(await field("Goal").isVisible()).to.equal(false);
  });

  it("shows markup as text, from a file that does not load at first", async () => {
    const markup = "</script><img src=x onerror=alert(1)>";
    const folder = mkdtempSync(join(tmpdir(), "reprove-ui-"));
    const program = `:- dynamic(p/1).\np('${markup}').\n`;
    writeFileSync(join(folder, "markup.pl"), `${program}'${markup}' broken.`);
    const own = await startUi(["markup.pl", "-g", "@p(X), write(X)"], folder).finally(() =>
      rmSync(folder, { recursive: true }),
    );
    expect(await visit(own.url).finally(own.stop)).to.include("program:3:");
    expect(await textOf(".cm-content")).to.include(markup);
    await run(program, "@p(X), write(X)");
    expect(await textOf("#outcome pre")).to.equal(markup);
    expect(await valueOf("X")).to.equal(`'${markup}'`);
    expect(await textOf("#actor-tree")).to.include(markup);
    await page.getByRole("tab", { name: "Actors" }).press("ArrowRight");
    await shows("#proof-pane", markup);
    expect(await enter("Value of X", `'${markup}!'`))
      .to.match(/^Refused/)
      .and.include(markup);
    expect(await page.locator("img[src=x]").count()).to.equal(0);
  });

  it("folds 5,000 actors, and brings the re-proved one into view", async () => {
    const program = `row(0, _).
      row(N, X) :- N > 0, @cell(N, X), M is N - 1, row(M, X).
      cell(N, X) :- ( N =:= 1234 -> X > 0 ; true ).`;
    expect(await run(program, "row(5000, X)", "X := 1")).to.include("5,001 actors");
    expect(await enter("Value of X", "2")).to.include("re-proved 1 of 5,001 actors");
    expect(await textOf(".v-actor[data-mark=reproved]")).to.include("cell(1234");
    expect(await page.locator(".v-actor").count()).to.be.below(500);
  });

  it("fits a narrow window, and follows the dark scheme", async () => {
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const light = await background();
    await page.setViewportSize({ width: 360, height: 700 });
    await page.emulateMedia({ colorScheme: "dark" });
    expect(await background()).not.to.equal(light);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).to.equal(360);
  });

  it("works from a file, and under a path of a plain static server", async () => {
    await visit(pathToFileURL(join(SITE, "index.html")).href);
    expect(await enter("Value of Country", "ch")).to.include("Total = 2400");

    const types = { "index.html": "text/html", "page.js": "text/javascript", "page.css": "text/css" };
    const plain = createServer(({ url }, response) => {
      const name = url.replace("/some/path/", "");
      if (name in types) response.setHeader("Content-Type", types[name]).end(readFileSync(join(SITE, name)));
      else response.writeHead(404).end();
    });
    await once(plain.listen(0, "127.0.0.1"), "listening");
    await visit(`http://127.0.0.1:${plain.address().port}/some/path/index.html`).finally(() => plain.close());
    expect(await valueOf("Total")).to.equal("1690");
  });
});
