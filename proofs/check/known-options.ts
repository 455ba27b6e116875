// An option that is ignored would let a check vouch for something that it never tried.
import { slips } from "../../machine/program/near-matches.js";

/** The names of an options type. A record, so that the compiler notices one that is missing. */
export type OptionNames<Options> = Readonly<Record<keyof Options, true>>;

/** An object that takes options. */
export interface OptionPlace {
  /** As a message calls it: `explore()`. */
  readonly name: string;
  readonly options: Readonly<Record<string, true>>;
}

/** Throws a `TypeError` that says how the option is likely to be spelt, or in which other place it belongs. */
export function refuseUnknownOptions(given: unknown, place: OptionPlace, ...others: readonly OptionPlace[]): void {
  if (typeof given !== "object" || given === null || Array.isArray(given))
    throw new TypeError(`The options of ${place.name} must be an object.`);
  const unknown = Object.keys(given).find((name) => !Object.hasOwn(place.options, name));
  if (unknown === undefined) return;
  throw new TypeError(
    `There is no option ${JSON.stringify(unknown)} in ${place.name}. ${hint(unknown, place, others)}`,
  );
}

function hint(unknown: string, place: OptionPlace, others: readonly OptionPlace[]): string {
  const home = others.find(({ options }) => Object.hasOwn(options, unknown));
  if (home !== undefined) return `It belongs in ${home.name}.`;
  const [nearest] = [place, ...others]
    .flatMap((where) => Object.keys(where.options).map((name) => ({ where, name, distance: slips(unknown, name) })))
    .filter(({ distance }) => distance < Infinity)
    .sort((a, b) => a.distance - b.distance);
  if (nearest === undefined) return `The options are ${Object.keys(place.options).join(", ")}.`;
  return `Did you mean "${nearest.name}"${nearest.where === place ? "" : ` in ${nearest.where.name}`}?`;
}
