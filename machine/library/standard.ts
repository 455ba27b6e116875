import { builtins } from "../builtins/all.js";
import { standardDirectives } from "../loader/directives.js";
import type { Extension } from "../program/extension.js";
import { Library } from "../program/library.js";
import { apply } from "./apply.js";
import { assoc } from "./assoc.js";
import { control } from "./control.js";
import { errors } from "./errors.js";
import { generators } from "./generators.js";
import { grammar } from "./grammar.js";
import { lists } from "./lists.js";
import { output } from "./output.js";
import { pairs } from "./pairs.js";
import { sets } from "./sets.js";
import { solutions } from "./solutions.js";

/** ISO Prolog, with the libraries that most programs expect. */
export const standardProlog: Extension = {
  builtins,
  library: new Library([control, errors, solutions, lists, sets, apply, pairs, assoc, generators, grammar, output]),
  calls: { "$call_cleanup/2": [0, 0], "$once_cleanup/2": [0, 0] },
  directives: standardDirectives,
};
