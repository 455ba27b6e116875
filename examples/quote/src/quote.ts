// The live goal behind the form, and the types of what it answers.
import { load, withSignal, type LiveGoal } from "reprove";
import rules from "./quote.pl";

export interface Picks {
  Region: "city" | "country" | "islands";
  Delivery: "standard" | "express" | "collect";
  Setup: "boxed" | "assembled";
}

export type Amount = number | "unknown" | "pending" | "failed";

export interface Quote extends Picks {
  Goods: Amount;
  Services: number;
  Total: Amount;
}

/** Any text goes in as an atom, but the atom `[]` is also the empty list, and comes out as one. */
export type Text = string | readonly [];
export const asString = (text: Text): string => (typeof text === "string" ? text : "[]");

export interface Problem {
  Where: string | number;
  Message: string;
}

async function price(signal: AbortSignal, product: string, count: number): Promise<number> {
  const response = await fetch(`/price?${new URLSearchParams({ product, count: String(count) })}`, { signal });
  if (!response.ok) throw new Error(`The price service answered ${response.status}.`);
  const cents: unknown = await response.json();
  if (typeof cents !== "number" || !Number.isInteger(cents)) throw new Error("The price service sent no price.");
  return cents;
}

const program = load(rules, { name: "quote.pl", sources: { "price/3": withSignal(price) } });

export function openQuote(saved?: unknown): LiveGoal<Quote> {
  return program.open<Quote>("quote(Region, Delivery, Setup, Goods, Services, Total)", {
    inputs: { Region: "city", Delivery: "standard", Setup: "boxed" },
    saved,
    // A quote that was saved under earlier rules is proved anew under these.
    adopt: true,
    // The form has a button for it.
    retry: false,
  });
}

export function refreshPrices(live: LiveGoal<Quote>): void {
  live.change({ refresh: ["price(_, _, _)"] });
}
