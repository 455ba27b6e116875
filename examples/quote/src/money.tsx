import type { ReactNode } from "react";
import type { Amount } from "./quote.js";

const EUROS = new Intl.NumberFormat("en", { style: "currency", currency: "EUR" });
const WORDS = { unknown: "–", pending: "Pricing…", failed: "No price" };

export function Money({ amount }: { amount: Amount }): ReactNode {
  if (typeof amount === "number") return <span className="money">{EUROS.format(amount / 100)}</span>;
  return <span className={`money ${amount}`}>{WORDS[amount]}</span>;
}
