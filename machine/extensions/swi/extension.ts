import type { Extension } from "../../program/extension.js";

/** What `--dialect swi` changes, besides the syntax. */
export const swiDialect: Extension = {
  waitsFor: "swi",
  start({ flags }) {
    flags.doubleQuotes = "string";
  },
};
