// What `npm start` runs: opens the order form of order.pl, and changes it a few times.
import { readFileSync } from "node:fs";
import { load } from "reprove";

const GOAL = "order(Coupon, Country, Net, Total)";

const CHANGES = {
  "Ship to Switzerland": { set: { Country: "ch" } },
  "Add a jar of honey": { assert: ["cart(honey, 1)"] },
  "Tea gets dearer": { retract: ["price(tea, _)"], assert: ["price(tea, 500)"] },
  "Ask for more honey than there is": { retract: ["cart(honey, _)"], assert: ["cart(honey, 3)"] },
  "Use a coupon": { set: { Coupon: "spring" } },
};

const program = load(readFileSync(new URL("order.pl", import.meta.url)), { name: "order.pl" });
const order = program.open(GOAL, { inputs: { Coupon: "none", Country: "fr" } });
console.log(`${GOAL}\n  ${order.getSnapshot().toString()}`);

for (const [title, change] of Object.entries(CHANGES)) {
  const { status, proved, refusal } = order.change(change);
  console.log(`\n${title}`);
  if (status === "refused") console.log(`  refused: ${refusal.message}`);
  else console.log(`  proved ${proved.length} of ${order.size} actors: ${proved.join(", ")}`);
  console.log(`  ${order.getSnapshot().toString()}`);
}
order.close();
