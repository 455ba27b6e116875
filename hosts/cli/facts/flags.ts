import { InvalidArgumentError, type Command } from "commander";
import { isSetting, SETTINGS, type Setting } from "../../facts/options.js";

export interface FactsFlags {
  readonly facts?: readonly { readonly name: string; readonly path: string }[];
  readonly factsOption?: readonly { readonly name: string; readonly setting: Setting; readonly value: unknown }[];
}

/** An atom that needs no quotes. */
const NAME = "([\\p{Ll}\\p{Lo}][\\p{L}\\p{N}_]*)";
const LISTS: readonly Setting[] = ["columns", "text", "number", "skip"];

export function withFactsFlags(command: Command): Command {
  return command
    .option("--facts <NAME=FILE>", "load a CSV, TSV, JSON or JSON Lines table as facts (repeatable)", collectTable)
    .option(
      "--facts-option <NAME.KEY=VALUE>",
      `say how to read that table; KEY is one of ${Object.keys(SETTINGS).join(", ")} (repeatable)`,
      collectOption,
    )
    .hook("preAction", () => {
      const { facts = [], factsOption = [] } = command.opts<FactsFlags>();
      const stray = factsOption.find((option) => !facts.some(({ name }) => name === option.name));
      if (stray !== undefined) command.error(`error: --facts-option needs --facts ${stray.name}=FILE`);
    });
}

function collectTable(text: string, earlier: FactsFlags["facts"] = []): FactsFlags["facts"] {
  const [, name, path] = new RegExp(`^${NAME}=(.+)$`, "su").exec(text) ?? [];
  if (name !== undefined) return [...earlier, { name, path }];
  throw new InvalidArgumentError("Expected a predicate's name in lower case and a file, such as stock=stock.csv.");
}

function collectOption(text: string, earlier: FactsFlags["factsOption"] = []): FactsFlags["factsOption"] {
  const [, name, setting, written] = new RegExp(`^${NAME}\\.(\\w+)=(.*)$`, "su").exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError("Expected NAME.KEY=VALUE, such as stock.decimal=comma.");
  if (!isSetting(setting)) throw new InvalidArgumentError(`The keys are ${Object.keys(SETTINGS).join(", ")}.`);
  const value = parseValue(setting, written);
  if (SETTINGS[setting].accepts(value)) return [...earlier, { name, setting, value }];
  throw new InvalidArgumentError(`Expected ${SETTINGS[setting].expected}.`);
}

function parseValue(setting: Setting, text: string): unknown {
  const item = (word: string): string | number => (/^-?\d+$/.test(word) ? Number(word) : word);
  if (LISTS.includes(setting)) return text.split(",").map((word) => item(word.trim()));
  if (setting === "separator") return text === "tab" || text === "\\t" ? "\t" : text;
  return setting === "header" ? item(text) : text;
}

/** What follows `--facts-option` to give this value. */
export function optionText(name: string, setting: Setting, value: unknown): string {
  return `${name}.${setting}=${value === "\t" ? "tab" : String(value)}`;
}

/** The arguments that give these flags again. */
export function factsArguments({ facts = [], factsOption = [] }: FactsFlags): string[] {
  return [
    ...facts.flatMap(({ name, path }) => ["--facts", `${name}=${path}`]),
    ...factsOption.flatMap(({ name, setting, value }) => ["--facts-option", optionText(name, setting, value)]),
  ];
}
