// The checker's Prolog is a library, so a program's own `member/2` or operators do not change its meaning.
import type { Extension } from "../../../machine/program/extension.js";
import { Library } from "../../../machine/program/library.js";
import { SEMANTICS } from "./semantics.js";
import { SLIDES_SEMANTICS } from "./slides.js";

/** A library's goals are the library's own, unless they are made at run time. */
const OF_THE_PROGRAM = `
'$is'(Time, Value) :- Goal = '$is'(Time, Value), Goal.
'$event'(E, T1, T2) :- Goal = '$event'(E, T1, T2), Goal.
'$plan'(E, T1, T2, Rest, Steps) :- Goal = '$plan'(E, T1, T2, Rest, Steps), Goal.
`;

export const SEMANTICS_OF: Readonly<Record<"lps" | "kelps", Extension>> = {
  lps: { library: new Library([SEMANTICS, OF_THE_PROGRAM]) },
  kelps: { library: new Library([SLIDES_SEMANTICS, OF_THE_PROGRAM]) },
};
