// Runs examples/agent.pl against shops of its own, which are slow, change a price, go down and come back.
import { EventEmitter, once } from "node:events";
import { fileURLToPath } from "node:url";
import { grantAccess, keepFresh, loadFiles } from "reprove/node";
import { serveShops } from "./agent-shops.js";

const { shops, host, close } = await serveShops();
const program = loadFiles([fileURLToPath(new URL("agent.pl", import.meta.url))], grantAccess({ allowNet: [host] }));
let letSouthAnswer;
shops.get("south").busy = new Promise((resolve) => (letSouthAnswer = resolve));

// Nothing waits for a shop, so the goal opens at once, and `change` needs no `await`.
const news = new EventEmitter();
const live = program.open("best(Site, Budget, Shop, Price, Advice)", {
  inputs: { Site: `http://${host}`, Budget: 350 },
  onStale: () => news.emit("news"),
});
live.subscribe(() => news.emit("news"));
keepFresh(live, { every: 100 });

/** Makes something happen, and prints the advice once it has had its effect. */
async function step(title, happen, hasShown) {
  happen();
  while (!hasShown()) await once(news, "news");
  const { Advice, Price, Shop } = live.getSnapshot().text;
  console.log(`${title}\n  ${live.stale.length > 0 ? "stale, but still " : ""}${Advice}: ${Price} at ${Shop}`);
}

const [nothing, west] = [() => {}, shops.get("west")];
const isAt = (shop) => () => live.get("Shop") === shop;
await step("No shop has answered yet", nothing, isAt("none"));
await step("North answers, and south is slow", nothing, isAt("north"));
await step("The budget rises to 430", () => live.change({ set: { Budget: 430 } }), isAt("north"));
await step("South answers", letSouthAnswer, isAt("south"));
await step("West cuts its price", () => (west.tea.price = 340), isAt("west"));
await step(
  "West goes down",
  () => (west.down = true),
  () => live.stale.length > 0,
);
await step(
  "West comes back",
  () => (west.down = false),
  () => live.stale.length === 0,
);
await step("West sells out", () => (west.tea.stock = 0), isAt("south"));
live.close();
close();
