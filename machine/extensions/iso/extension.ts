import type { Extension } from "../../program/extension.js";
import { conversionBuiltins } from "./conversion.js";
import { strictBuiltins } from "./errors.js";

/** The dialect `iso`. The reader, the writer and arithmetic look at the dialect for themselves. */
export const isoDialect: Extension = {
  waitsFor: "iso",
  start({ operators, flags }) {
    operators.adopt("iso");
    flags.set("char_conversion", "on");
  },
  builtins: { ...strictBuiltins, ...conversionBuiltins },
};
