// The Prolog clauses of an .lps file have all that those of any other file have.
import { expect } from "chai";
import { libraries } from "reprove/libraries";
import { eventsOf, trace } from "../../support/kelps.js";

const FILES = {
  "sizes.pl": ":- module(sizes, [size/1]). size(X) :- value(X). value(3).",
  "rules.lps": "if true then say(included).",
};
const files = { resolve: (path) => path, read: (path) => FILES[path] && new TextEncoder().encode(FILES[path]) };

const CASES = {
  "a table": [
    ":- table path/2. path(X, Y) :- path(X, Z), edge(Z, Y). path(X, Y) :- edge(X, Y). edge(a, b). edge(b, a). if path(a, Y) then say(Y).",
    "say(a) say(b)",
  ],
  "a table of a predicate that is defined with if": [
    ":- table path/2. path(X, Y) if path(X, Z), edge(Z, Y). path(X, Y) if edge(X, Y). edge(a, b). edge(b, a). if path(a, Y) then say(Y).",
    "say(a) say(b)",
  ],
  "the dialect swi": [
    ':- expects_dialect(swi). word(W) :- string_concat("a", "b", W). if word(W) then say(W).',
    'say("ab")',
  ],
  "the dialect iso": [":- expects_dialect(iso). half(X) :- X is 4 / 2. if half(X) then say(X).", "say(2.0)"],
  "LinWeb's choice and implication": [
    "q(1) & q(2). :- dynamic(w/1). r(X) :- w(5) => w(X). if q(X), r(Y), (w(6) => w(Z)) then say(X-Y-Z).",
    "say(1-5-6)",
  ],
  "a module": [
    "value(own). :- use_module('sizes.pl'). if size(X), value(Y), sizes:value(Z) then say(X-Y-Z).",
    "say(3-own-3)",
  ],
  "an included file with sentences": [":- include('rules.lps').", "say(included)"],
  "conditional compilation": [
    ":- if(fail). if true then say(no). :- else. if true then say(yes). :- endif.",
    "say(yes)",
  ],
  "CLP(FD), whose in is LPS's too": [
    `:- use_module(library(clpfd)). fluents n(_), m(_). initially n(0), m(0). pick(X) :- X in 1..9, X * X #= 16, label([X]).
     say(X) updates _ to X in n(_). if pick(X) then say(X), update 0 to X in m(0) from 1.`,
    "say(4) update(0-4,m(0))",
  ],
  "its own append/3, which the checker does not use": [
    "append(_, _, mine). member(_, _) :- fail. if append(1, 2, X) then say(X).",
    "say(mine)",
  ],
  "dif in a rule": ["first(a) :- !. first(b). other(X) if dif(X, a), first(X). if other(X) then say(X).", "say(b)"],
};

for (const dialect of ["lps", "kelps"])
  describe(`the Prolog part of a program in the dialect ${dialect}`, () => {
    for (const [title, [text, said]] of Object.entries(CASES))
      it(`has ${title}`, () => {
        const cycles = trace(`:- expects_dialect(${dialect}). maxTime(2). actions say(_). ${text}`, {
          libraries,
          files,
        });
        expect(eventsOf(cycles)).to.deep.equal({ 2: said });
      });
  });
