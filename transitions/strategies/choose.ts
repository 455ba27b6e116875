import type { SchemasByLabel } from "../rules/schema.js";
import type { Strategy } from "../rules/strategy.js";
import { SchemaTable } from "../rules/table.js";
import { catalogue } from "./catalogue.js";
import { informed } from "./informed/strategy.js";
import { paper } from "./paper/strategy.js";

// prettier-ignore
const ESSENTIALS = [
  "informed", "peek", "look", "published", "conflict", "neutralized", "retired", "setInputs", "widen", "valueIn",
] as const;

type Essential = (typeof ESSENTIALS)[number];

/** A user's strategy. What it leaves out, it takes from the standard strategy of its kind. */
export type StrategyVariant = Pick<Strategy, Essential> & Partial<Omit<Strategy, "name">>;

export type StrategyOption = "informed" | "paper" | StrategyVariant;

export function strategyOf(option: StrategyOption = "informed"): Strategy {
  if (option === "informed") return informed;
  if (option === "paper") return paper;
  if (typeof option?.conflict !== "function")
    throw new RangeError(`There is no strategy ${JSON.stringify(option)}. Use "informed" or "paper".`);
  const [standard, other] = option.informed ? [informed, paper] : [paper, informed];
  // Not a spread, which would miss the methods of a class.
  const members = (Object.keys(standard) as (keyof StrategyVariant)[]).map((key) => {
    const own: unknown = option[key];
    // `{ ...paper, informed: true }` asks for the informed strategy's schemas, and all that goes with them.
    const isLeftOver = own === other[key] && !ESSENTIALS.includes(key as Essential);
    if (own === undefined || isLeftOver) return [key, standard[key]];
    return [key, typeof own === "function" ? own.bind(option) : own];
  });
  return { ...Object.fromEntries(members), name: standard.name };
}

/** Each is made when first needed, since most processes use one strategy. */
const standardTables = new Map<Strategy, SchemaTable>();

export function tableOf(strategy: Strategy, replaced: Partial<SchemasByLabel> | undefined): SchemaTable {
  const standard = [informed, paper].find(({ schemas }) => schemas === strategy.schemas);
  if (standard === undefined || replaced !== undefined) return new SchemaTable(catalogue, strategy, replaced);
  if (!standardTables.has(standard)) standardTables.set(standard, new SchemaTable(catalogue, standard));
  return standardTables.get(standard)!;
}
