// Reads the lists of faults. An entry is "file: name", a "-" line with text that occurs once in that file, and a "+"
// line with what takes its place. A known survivor has a fourth line: "harmless: why" or "missed: why".
import { readFileSync, readdirSync } from "node:fs";

export const ROOT = new URL("../../", import.meta.url);
const LISTS = new URL("faults/", import.meta.url);
const ENTRY = /^(\S+\.ts): (.+)\n- (.+)\n\+ ?(.*)(?:\n(harmless|missed): (.+))?$/;

export function readFaults() {
  return readdirSync(LISTS)
    .sort()
    .flatMap((list) => readFileSync(new URL(list, LISTS), "utf8").trim().split("\n\n"))
    .map(parseFault);
}

function parseFault(entry) {
  const match = ENTRY.exec(entry);
  if (match === null) throw new Error(`This is not a fault:\n${entry}`);
  const [, file, name, from, to, survives, reason] = match;
  return { title: `${file}: ${name}`, file: `transitions/${file}`, from, to, survives, reason };
}

/** The text of the fault's file, with the fault in it. */
export function planted({ title, file, from, to }) {
  const parts = readFileSync(new URL(file, ROOT), "utf8").split(from);
  if (parts.length !== 2) throw new Error(`${title}: its text occurs ${parts.length - 1} times, not once: ${from}`);
  return parts.join(to);
}
