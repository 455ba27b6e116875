import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { expect } from "chai";
import { serveQuote } from "../../examples/quote/server/server.js";
import { MANIFEST, ROOT } from "../support/command.js";
import { launchChromium } from "./support/chromium.js";

describe("the quote form in Chromium", () => {
  let browser, server, url, page, complaints;
  /** Whether the price service answers a request. A promise holds the request up. */
  let isUp;

  const field = (name) => page.getByLabel(name, { exact: true });
  const button = (name) => page.getByRole("button", { name, exact: true });
  const option = (name) => page.getByRole("radio", { name });
  const shows = (text) => page.getByText(text, { exact: true }).first().waitFor();
  const totalIs = (hasText) => page.locator("dd").last().filter({ hasText }).waitFor();
  const costs = () => page.locator("li .money").allInnerTexts();
  const messages = () => page.locator(".message:not(:empty)").allInnerTexts();
  const typed = () => page.locator("input:not([type=radio])").evaluateAll((all) => all.map(({ value }) => value));
  const greyedOut = () => page.locator("label:has(:disabled)").allTextContents();
  const nextPrice = (event, count) => page.waitForEvent(event, (request) => request.url().endsWith(`count=${count}`));

  function holdPrices() {
    let release;
    const held = new Promise((resolve) => (release = resolve));
    isUp = () => held;
    return () => release(true);
  }

  before(async () => {
    const tsconfig = join(ROOT, "scripts/quote.tsconfig.json");
    ({ server, url } = await serveQuote({ port: 0, tsconfig, isUp: (...asked) => isUp(...asked) }));
    browser = await launchChromium();
    page = await browser.newPage();
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("console", (message) => {
      if (message.type() === "error" && !message.text().includes("503")) complaints.push(message.text());
    });
  });

  after(async () => {
    await browser?.close();
    server?.close();
    server?.closeAllConnections();
  });

  beforeEach(async () => {
    [isUp, complaints] = [() => true, []];
    await page.goto(url);
    await totalIs("€1,820.00");
  });

  afterEach(async () => {
    await page.evaluate(() => localStorage.clear());
    expect(complaints).to.deep.equal([]);
  });

  it("adds, edits and removes rows, and asks only for the prices that it lacks", async () => {
    const asked = [];
    isUp = (product, count) => asked.push(`${count} ${product}`) > 0;
    await button("Add an item").click();
    await totalIs("€1,865.00");
    await field("Quantity of item 1").fill("10");
    await totalIs("€5,225.00");
    await field("Product of item 2").selectOption("Oak shelf");
    await totalIs("€5,025.00");
    expect(await costs()).to.deep.equal(["€4,320.00", "€640.00", "€45.00"]);
    await button("Remove item 1").click();
    await totalIs("€705.00");
    expect(await page.locator(":focus").innerText()).to.equal("Add an item");
    expect(asked).to.deep.equal(["1 lamp", "10 desk", "4 shelf"]);
  });

  it("shows every problem at once, and drops each as it is put right", async () => {
    await field("Quantity of item 1").fill("0x2");
    await field("Product of item 2").selectOption("Standing desk");
    await field("Quantity of item 2").fill("21");
    expect(await messages()).to.deep.equal([
      "Give the customer's name.",
      "Give an address such as name@example.com.",
      "Give a whole number from 1 to 999.",
      "Only 20 are in stock. This product is already in the quote.",
      "5 things to put right",
    ]);
    expect(await page.locator("[aria-invalid=true]").count()).to.equal(4);
    await field("Name").fill("Example Ltd");
    await field("Email").fill("office@example.com");
    for (const number of [2, 1]) await button(`Remove item ${number}`).click();
    expect(await messages()).to.deep.equal(["Add at least one item.", "1 thing to put right"]);
    await button("Add an item").click();
    await shows("The quote is complete");
  });

  it("keeps whatever is typed as text, and the caret where it was", async () => {
    for (const text of ["O'Brien), line(9, desk, '1'", "<b>X</b> _ \\ 🪑", "[]", "007", " "]) {
      for (const name of ["Name", "Email", "Quantity of item 1"]) await field(name).fill(text);
      expect(await typed()).to.deep.equal([text, text, text, "4"]);
    }
    await field("Name").fill("ad");
    await field("Name").press("ArrowLeft");
    await page.keyboard.type("bc");
    expect(await field("Name").inputValue()).to.equal("abcd");
  });

  it("greys out the options that the other picks rule out, and names those picks", async () => {
    expect(await greyedOut()).to.deep.equal([]);
    await option("Express").check();
    expect(await greyedOut()).to.deep.equal(["Islands not with Express"]);
    await option("Standard").check();
    await option(/^Islands/).check();
    await option("Assembled").check();
    expect(await greyedOut()).to.deep.equal(["Express not with Islands", "Collection not with Assembled"]);
    await totalIs("€2,010.00");
  });

  it("takes edits while a price is on its way, and aborts a request that an edit has overtaken", async () => {
    const release = holdPrices();
    await Promise.all([nextPrice("request", 3), field("Quantity of item 1").fill("3")]);
    await option("Express").check();
    expect(await costs()).to.deep.equal(["Pricing…", "€840.00"]);
    expect(await page.locator("dd").allInnerTexts()).to.deep.equal(["–", "€60.00", "–"]);
    await Promise.all([nextPrice("requestfailed", 3), field("Quantity of item 1").fill("5")]);
    release();
    await totalIs("€3,300.00");
  });

  it("keeps an edit whose price fails, and tries again when asked", async () => {
    isUp = () => false;
    await field("Quantity of item 1").fill("3");
    await button("Try again").waitFor();
    expect([await costs(), await typed()]).to.deep.equal([
      ["No price", "€840.00"],
      ["", "", "3", "4"],
    ]);
    const release = holdPrices();
    await button("Try again").click();
    await shows("Pricing…");
    release();
    await totalIs("€2,300.00");
    await button("Try again").waitFor({ state: "detached" });
  });

  it("still offers to try again after an undo to a price that had failed", async () => {
    isUp = (_, count) => count !== 3;
    await field("Quantity of item 1").fill("3");
    await button("Try again").waitFor();
    await button("Remove item 1").click();
    await button("Try again").waitFor({ state: "detached" });
    await button("Undo").click();
    await button("Try again").waitFor();
    isUp = () => true;
    await button("Try again").click();
    await totalIs("€2,300.00");
  });

  it("undoes and redoes a step at a time, with the typing in one field as one step", async () => {
    const state = async () => [...(await typed()), ...(await greyedOut())].join("|");
    const states = [await state()];
    for (const step of [
      () => field("Name").pressSequentially("Ltd"),
      () => option("Express").check(),
      () => button("Remove item 1").click(),
    ]) {
      await step();
      states.push(await state());
    }
    expect(new Set(states).size).to.equal(4);
    for (const [name, expected] of [
      ["Undo", states.toReversed()],
      ["Redo", states],
    ]) {
      for (const next of expected.slice(1)) {
        await button(name).click();
        expect(await state()).to.equal(next);
      }
      expect(await button(name).isDisabled()).to.equal(true);
    }
    await button("Undo").click();
    await field("Email").fill("a");
    expect(await button("Redo").isDisabled()).to.equal(true);
  });

  it("fetches a price that was on its way when its step was saved", async () => {
    const release = holdPrices();
    await field("Quantity of item 1").fill("3");
    await button("Undo").click();
    await totalIs("€1,820.00");
    await button("Redo").click();
    await shows("Pricing…");
    release();
    await totalIs("€2,300.00");
  });

  it("keeps the quote over a reload, with its last prices if the service is down", async () => {
    await field("Name").fill("Example Ltd");
    await option("Express").check();
    isUp = () => false;
    await page.reload();
    await button("Try again").waitFor();
    await totalIs("€1,860.00");
    expect([await typed(), await greyedOut()]).to.deep.equal([
      ["Example Ltd", "", "2", "4"],
      ["Islands not with Express"],
    ]);
  });

  it("starts anew, and says so, if the stored quote is damaged", async () => {
    await field("Name").fill("Example Ltd");
    const stored = await page.evaluate(() => localStorage.getItem("quote"));
    for (const damaged of [stored.slice(0, 99), "null", '{"records":1}', stored.replace("Example", "Exemple")]) {
      await page.evaluate((text) => localStorage.setItem("quote", text), damaged);
      await page.reload();
      await shows("The saved quote could not be read, so this is a new one.");
      expect(await typed()).to.deep.equal(["", "", "2", "4"]);
    }
  });

  it("goes on, and says so, if the storage is full", async () => {
    await page.evaluate(() => {
      Storage.prototype.setItem = () => {
        throw new DOMException("Full", "QuotaExceededError");
      };
    });
    await field("Quantity of item 1").fill("3");
    await shows("This browser cannot store the quote, so a reload will lose it.");
    await totalIs("€2,300.00");
  });

  it("fits a phone", async () => {
    await page.setViewportSize({ width: 320, height: 640 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).to.be.at.most(320);
  });

  describe("npm run quote", () => {
    const argsFor = (port) => [...MANIFEST.scripts.quote.split(" ").slice(1), "--port", String(port)];

    it("prints a loopback address that serves the form", async () => {
      const child = spawn(process.execPath, argsFor(0), { cwd: ROOT, stdio: ["ignore", "pipe", "inherit"] });
      const closed = once(child, "close");
      try {
        const line = String(await Promise.race([once(child.stdout, "data"), closed]));
        expect(line).to.match(/^The quote form is at http:\/\/127\.0\.0\.1:\d+\/\n$/);
        await page.goto(/http\S+/.exec(line)[0]);
        await shows("Give the customer's name.");
        await page.goto(url);
      } finally {
        child.kill();
        await closed;
      }
    });

    it("says what to do if its port is in use", () => {
      const { address, port } = server.address();
      const { status, stderr } = spawnSync(process.execPath, argsFor(port), { cwd: ROOT, encoding: "utf8" });
      expect(address).to.equal("127.0.0.1");
      expect([status, stderr]).to.deep.equal([1, `Port ${port} is in use. Pick another with --port.\n`]);
    });
  });
});
