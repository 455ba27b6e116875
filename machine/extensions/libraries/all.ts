// The entry `reprove/libraries`. A page that does not import it does not carry these.
import type { Extension } from "../../program/extension.js";
import { clpfd } from "../clpfd/extension.js";

/** For the option `libraries`. */
export const libraries: readonly Extension[] = [clpfd];
