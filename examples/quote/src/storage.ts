// Keeps the quote over a reload. Storage may be damaged, full or forbidden, and the form must work all the same.
import type { LiveGoal, Saved } from "reprove";
import { openQuote, refreshPrices, type Quote } from "./quote.js";

const KEY = "quote";

export function reopenQuote(): { live: LiveGoal<Quote>; isLost: boolean } {
  try {
    const text = localStorage.getItem(KEY);
    if (text === null) return { live: openQuote(), isLost: false };
    const live = openQuote(JSON.parse(text));
    // Its prices are those of the day when it was saved.
    refreshPrices(live);
    return { live, isLost: false };
  } catch (error) {
    console.warn(error);
    return { live: openQuote(), isLost: true };
  }
}

/** False if the browser would not take it. */
export function store(saved: Saved): boolean {
  try {
    localStorage.setItem(KEY, JSON.stringify(saved));
    return true;
  } catch {
    return false;
  }
}
