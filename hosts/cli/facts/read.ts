import type { Setting } from "../../facts/options.js";
import { readTables, type FileTable } from "../../facts/read.js";
import { reportDiagnostic } from "../messages.js";
import { optionText, type FactsFlags } from "./flags.js";

export function readFlaggedTables({ facts = [], factsOption = [] }: FactsFlags): FileTable[] {
  const requests = facts.map(({ name, path }) => {
    const settings: Partial<Record<Setting, unknown>> = {};
    for (const { setting, value } of factsOption.filter((option) => option.name === name)) {
      // Each message names one column, so the lists that a user collects from several add up.
      const earlier = settings[setting];
      settings[setting] = Array.isArray(earlier) ? earlier.concat(value) : value;
    }
    const spell = (setting: Setting, value: unknown): string =>
      `--facts-option ${forShell(optionText(name, setting, value))}`;
    return { name, source: path, settings: settings as object, audience: { spell, onWarning: reportDiagnostic } };
  });
  return readTables(requests);
}

function forShell(text: string): string {
  return /^[\p{L}\p{N}_.,=-]+$/u.test(text) ? text : `'${text.replaceAll("'", "'\\''").replace(/\p{Cc}/gu, "?")}'`;
}
