import type { Extension } from "../../program/extension.js";

/** What `--dialect iso` changes, besides the syntax. */
export const isoDialect: Extension = {
  waitsFor: "iso",
};
