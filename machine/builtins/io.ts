import type { Builtins } from "../engine/builtin.js";
import { characterBuiltins } from "./io/characters.js";
import { formatBuiltins } from "./io/format.js";
import { listingBuiltins } from "./io/listing.js";
import { openBuiltins } from "./io/open.js";
import { propertyBuiltins } from "./io/properties.js";
import { readBuiltins } from "./io/read.js";
import { settingBuiltins } from "./io/settings.js";
import { writeBuiltins } from "./io/write.js";

export const ioBuiltins: Builtins = {
  ...openBuiltins,
  ...propertyBuiltins,
  ...characterBuiltins,
  ...readBuiltins,
  ...writeBuiltins,
  ...formatBuiltins,
  ...listingBuiltins,
  ...settingBuiltins,
};

/** Those of them that look at input. */
export const inputBuiltins: Builtins = Object.fromEntries(
  Object.entries(ioBuiltins).filter(([key]) => /^(read|get|peek|skip|at_end)/.test(key)),
);
