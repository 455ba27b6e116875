import { load } from "reprove";
import { libraries } from "reprove/libraries";

/** A program that has imported the library. */
export function withConstraints(text = "", options = {}) {
  return load(`:- use_module(library(clpfd)).\n${text}`, { libraries, ...options });
}
