import { having, type Builtins } from "../engine/builtin.js";
import { CHANCE, EFFECTS } from "../program/reach.js";
import { arithmeticBuiltins } from "./arithmetic.js";
import { cleanupBuiltins } from "./cleanup.js";
import { controlBuiltins } from "./control.js";
import { databaseBuiltins } from "./database.js";
import { inputBuiltins, ioBuiltins } from "./io.js";
import { loadingBuiltins } from "./loading.js";
import { orderBuiltins } from "./order.js";
import { termBuiltins } from "./terms.js";
import { textBuiltins } from "./text.js";

/** Every predicate written in TypeScript, by `name/arity`. */
export const builtins: Builtins = Object.fromEntries(
  [
    controlBuiltins,
    cleanupBuiltins,
    termBuiltins,
    orderBuiltins,
    arithmeticBuiltins,
    textBuiltins,
    databaseBuiltins,
    having(EFFECTS, { ...ioBuiltins, ...loadingBuiltins }),
    having(EFFECTS | CHANCE, inputBuiltins),
  ].flatMap((group) => Object.entries(group)),
);
