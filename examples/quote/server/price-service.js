// The supplier's price service: GET /price?product=desk&count=2 gives the price of one, in cents.
import { setTimeout as sleep } from "node:timers/promises";

const LIST_PRICES = new Map([
  ["desk", 48_000],
  ["chair", 21_000],
  ["lamp", 4500],
  ["shelf", 16_000],
]);

/** It takes about a second, and one request in six finds it down. */
export async function slowAndUnreliable() {
  await sleep(500 + Math.random() * 1000);
  return Math.random() >= 1 / 6;
}

/** Gives the status and the body. `isUp` decides how long a request takes, and whether it succeeds. */
export async function answerPrice(query, isUp) {
  const [product, count] = [query.get("product"), Number(query.get("count"))];
  if (!LIST_PRICES.has(product)) return [404, "There is no such product."];
  if (!Number.isInteger(count) || count < 1) return [400, "The count must be a whole number, 1 or more."];
  if (!(await isUp(product, count))) return [503, "Try again later."];
  const percentOff = count >= 10 ? 10 : 0;
  return [200, (LIST_PRICES.get(product) * (100 - percentOff)) / 100];
}
