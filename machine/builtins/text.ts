import type { Builtins } from "../engine/builtin.js";
import { characterTypeBuiltins } from "./text/character-types.js";
import { conversionBuiltins } from "./text/conversions.js";
import { joiningBuiltins } from "./text/joining.js";
import { partBuiltins } from "./text/parts.js";
import { termTextBuiltins } from "./text/term-text.js";

/** SWI-Prolog's string predicates take any text. They give strings in the dialect `swi`, and atoms in the others. */
export const textBuiltins: Builtins = {
  ...conversionBuiltins,
  ...partBuiltins,
  ...joiningBuiltins,
  ...characterTypeBuiltins,
  ...termTextBuiltins,
};
