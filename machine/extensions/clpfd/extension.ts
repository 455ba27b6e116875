import type { Extension } from "../../program/extension.js";

/** Constraints over integers. */
export const clpfd: Extension = { waitsFor: "import" };
