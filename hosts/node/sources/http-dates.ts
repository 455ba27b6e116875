import type { IncomingHttpHeaders } from "node:http";

/** Milliseconds since 1970, or `NaN`. Each of HTTP's three forms starts with a weekday, and is in GMT. */
export function httpDate(text = ""): number {
  if (!/^(mon|tue|wed|thu|fri|sat|sun)/i.test(text)) return NaN;
  // The form of C's asctime names no zone, and JavaScript would take the local one.
  return Date.parse(/:\d\d \d{4}$/.test(text) ? `${text} GMT` : text);
}

/** The milliseconds that `Retry-After` asks for, or `NaN`. A date is by the server's clock, which may differ from ours. */
export function requestedWait({ "retry-after": after = "", date }: IncomingHttpHeaders): number {
  if (/^\d+(\.\d+)?$/.test(after)) return Number(after) * 1000;
  return httpDate(after) - (httpDate(date) || Date.now());
}
