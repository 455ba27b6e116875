// Runs examples/agent.pl against shops of its own, which change a price, go down and come back.
import { EventEmitter, once } from "node:events";
import { fileURLToPath } from "node:url";
import { grantAccess, keepFresh, loadFiles } from "reprove/node";
import { serveShops } from "./agent-shops.js";

const { shops, host, close } = await serveShops();
const program = loadFiles([fileURLToPath(new URL("agent.pl", import.meta.url))], grantAccess({ allowNet: [host] }));

const news = new EventEmitter().on("line", (line) => console.log(`  ${line}`));
const live = await program.openAsync("best(Site, Budget, Shop, Price, Advice)", {
  inputs: { Site: `http://${host}`, Budget: 350 },
  onStale: (stale) => news.emit("line", stale.length > 0 ? `stale, but still ${advice()}` : "fresh again"),
});
const advice = () => `${live.text("Advice")}: ${live.text("Price")} at ${live.text("Shop")}`;
live.subscribe(() => news.emit("line", advice()));
keepFresh(live, { every: 100 });
console.log(`With a budget of 350\n  ${advice()}`);

const events = {
  "West cuts its price": () => (shops.get("west").tea.price = 340),
  "West goes down": () => (shops.get("west").down = true),
  "West comes back": () => (shops.get("west").down = false),
  "West sells out": () => (shops.get("west").tea.stock = 0),
};
for (const [title, happen] of Object.entries(events)) {
  console.log(title);
  happen();
  await once(news, "line");
}
live.close();
close();
