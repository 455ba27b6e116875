import type { SchemasByLabel } from "../rules/schema.js";
import type { Strategy } from "../rules/strategy.js";
import { SchemaTable } from "../rules/table.js";
import { catalogue } from "./catalogue.js";
import { informed } from "./informed/strategy.js";
import { paper } from "./paper/strategy.js";

/** What a strategy object must have. The rest it takes from the standard strategy of its kind. */
const ESSENTIALS = [
  "informed",
  "peek",
  "look",
  "published",
  "conflict",
  "neutralized",
  "retired",
  "setInputs",
  "widen",
  "valueIn",
] as const;

export type StrategyOption = "informed" | "paper" | (Pick<Strategy, (typeof ESSENTIALS)[number]> & Partial<Strategy>);

export function strategyOf(option: StrategyOption = "informed"): Strategy {
  if (option === "informed") return informed;
  if (option === "paper") return paper;
  if (typeof option?.conflict !== "function")
    throw new RangeError(`There is no strategy ${JSON.stringify(option)}. Use "informed" or "paper".`);
  const standard = option.informed ? informed : paper;
  // Not a spread alone, which would miss the methods of a class.
  const essentials = ESSENTIALS.map((key) => {
    const part: unknown = option[key] ?? standard[key];
    return [key, typeof part === "function" ? part.bind(option) : part];
  });
  return { ...standard, ...(option.name === standard.name && option), ...Object.fromEntries(essentials) };
}

const STANDARD_TABLES = new Map(
  [informed, paper].map((strategy) => [strategy.schemas, new SchemaTable(catalogue, strategy)]),
);

export function tableOf(strategy: Strategy, replaced: Partial<SchemasByLabel> | undefined): SchemaTable {
  return (
    (replaced === undefined ? STANDARD_TABLES.get(strategy.schemas) : undefined) ??
    new SchemaTable(catalogue, strategy, replaced)
  );
}
