// Drives the debugger's page as a user would. Call `useDebugger()` in a `describe`, and each test gets a fresh `page`.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "chai";
import { ROOT } from "../../support/command.js";
import { startUi } from "../../support/ui.js";
import { launchChromium } from "./chromium.js";

export const SITE = join(ROOT, "dist/ui");

export let page, server;
let browser, origin, requests, complaints;

export const field = (name) => page.getByLabel(name, { exact: true });
export const press = (name) => page.getByRole("button", { name, exact: true }).click();
export const textOf = (selector) => page.locator(selector).innerText();
export const shows = (selector, hasText) => page.locator(selector).filter({ hasText }).first().waitFor();
export const valueOf = (name) => field(`Value of ${name}`).inputValue();

/** The outcome's text, once the worker is at rest. */
export async function outcome() {
  await page.locator("#outcome[aria-busy=false]").waitFor();
  return textOf("#outcome");
}

export async function visit(url) {
  origin = url.startsWith("file:") ? `${pathToFileURL(SITE).href}/` : `${new URL(url).origin}/`;
  await page.goto(url);
  return outcome();
}

export async function enter(name, text) {
  await field(name).fill(text);
  await field(name).press("Enter");
  return outcome();
}

export async function type(program, goal, inputs = "") {
  await field("Program").press("ControlOrMeta+a");
  await page.keyboard.insertText(program);
  await field("Goal").fill(goal);
  await field("First inputs").fill(inputs);
}

export async function run(program, goal, inputs) {
  await type(program, goal, inputs);
  await press("Run");
  return outcome();
}

export async function pick(label) {
  await field("Examples").selectOption({ label });
  return outcome();
}

export function useDebugger() {
  before(async () => {
    server = await startUi([]);
    browser = await launchChromium();
  });

  after(async () => {
    await browser?.close();
    await server?.stop();
  });

  beforeEach(async () => {
    [requests, complaints] = [[], []];
    page = await browser.newPage({ viewport: { width: 1360, height: 860 } });
    page.setDefaultTimeout(30_000);
    page.context().on("request", (request) => {
      const url = request.url();
      requests.push({ url, isOwn: url.startsWith(origin) || /^(blob|data):/.test(url) });
    });
    page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
    page.on("pageerror", (error) => complaints.push(error.stack));
    await visit(server.url);
  });

  afterEach(async () => {
    await page.close();
    expect(complaints, "errors on the console").to.deep.equal([]);
    expect(requests.map(({ url }) => url)).to.include(`${server.url}page.js`);
    expect(
      requests.filter(({ isOwn }) => !isOwn),
      "requests that left the origin",
    ).to.deep.equal([]);
  });
}
