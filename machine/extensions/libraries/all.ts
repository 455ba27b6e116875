// The entry `reprove/libraries`. A page that does not import it does not carry these.
import type { Extension } from "../../program/extension.js";
import { bounds, clpfd } from "../clpfd/extension.js";
import { aggregates } from "./aggregates.js";
import { arithmeticFunctions } from "./arithmetic-functions.js";
import { characters } from "./characters.js";
import { clauseReferences } from "./clause-references.js";
import { collections } from "./collections.js";
import { csv } from "./csv.js";
import { dates } from "./dates/dates.js";
import { dcgBasics } from "./dcg/basics.js";
import { dcgHighOrder } from "./dcg/high-order.js";
import { debug } from "./debug.js";
import { encodings } from "./encodings.js";
import { files } from "./files.js";
import { globals } from "./globals.js";
import { hashtable } from "./hashtable.js";
import { heaps } from "./heaps.js";
import { json } from "./json/json.js";
import { lambda } from "./lambda.js";
import { lazyLists } from "./lazy-lists.js";
import { limits } from "./limits.js";
import { md5 } from "./md5.js";
import { nbSet } from "./nb-set.js";
import { numbers } from "./numbers.js";
import { oldNames } from "./old-names.js";
import { option } from "./option.js";
import { joined, onImport } from "./part.js";
import { plunit } from "./plunit.js";
import { random } from "./random.js";
import { rbtrees } from "./rbtrees.js";
import { record } from "./record.js";
import { recorded } from "./recorded.js";
import { sequences } from "./sequences.js";
import { clpb } from "./solvers/booleans/clpb.js";
import { clpr } from "./solvers/reals/clpr.js";
import { system } from "./system.js";
import { terms } from "./terms.js";
import { ugraphs } from "./ugraphs.js";
import { words } from "./words.js";
import { writef } from "./writef.js";

/** What SWI-Prolog loads on demand needs no import here either. */
const autoloaded = joined([
  aggregates,
  arithmeticFunctions,
  characters,
  clauseReferences,
  collections,
  csv,
  dates,
  debug,
  encodings,
  files,
  globals,
  hashtable,
  heaps,
  lazyLists,
  limits,
  md5,
  nbSet,
  numbers,
  oldNames,
  option,
  plunit,
  random,
  rbtrees,
  recorded,
  sequences,
  system,
  terms,
  ugraphs,
  words,
  writef,
]);

/** For the option `libraries`. */
export const libraries: readonly Extension[] = [
  autoloaded,
  onImport(dcgBasics),
  onImport(dcgHighOrder),
  onImport(json),
  lambda,
  record,
  clpb,
  clpr,
  clpfd,
  bounds,
];
