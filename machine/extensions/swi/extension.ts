import type { Extension } from "../../program/extension.js";
import { Library } from "../../program/library.js";
import { determinismLibrary, expandDollar } from "./determinism.js";
import { flagBuiltins } from "./flags.js";
import { lenientAdapters, lenientBuiltins, lenientLibrary } from "./lenient.js";
import { optionAdapters, optionBuiltins } from "./options.js";
import { stringStreamBuiltins } from "./string-streams.js";
import { stringAdapters, stringBuiltins, stringLibrary } from "./strings.js";
import { useSwiSyntax } from "./syntax.js";
import { variants } from "./variants.js";

/** What `--dialect swi` changes. */
export const swiDialect: Extension = {
  waitsFor: "swi",
  start(world) {
    world.flags.doubleQuotes = "string";
    useSwiSyntax(world);
  },
  builtins: { ...stringBuiltins, ...stringStreamBuiltins, ...lenientBuiltins, ...optionBuiltins, ...flagBuiltins },
  adapters: { ...stringAdapters, ...lenientAdapters, ...optionAdapters },
  library: new Library([stringLibrary, lenientLibrary, variants, determinismLibrary]),
  calls: { "$/1": [0] },
  expand: expandDollar,
};
