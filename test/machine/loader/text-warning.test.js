import { expect } from "chai";
import { load } from "reprove";

function warningsOf(text, options) {
  const warnings = [];
  load(text, { ...options, onWarning: (warning) => warnings.push(warning), output: () => {} });
  return warnings.filter(({ message }) => message.includes("character codes"));
}

describe("text that would print as codes", () => {
  for (const text of [
    'go :- writeln("ok").',
    'go :- writeln("").',
    'go :- write(user_error, "ok").',
    'go(X) :- print("x"-X).',
    'go :- write_term("ok", []).',
    'go :- ( true -> forall(true, writeq("ok")) ; true ).',
    'go :- format("~w~n", ["ok"]).',
    'go :- format("~*c~t~s~20|~p", [3, 0\'-, "fine", "ok"]).',
    "go :- format(user_error, '~w', \"ok\").",
    'go --> [a], { write("ok") }.',
  ])
    it(`is warned of in ${text}`, () => {
      const warnings = warningsOf(text);
      expect(warnings.map(({ column }) => text.slice(column - 1).match(/^"(ok|x|)"/) !== null)).to.eql([true]);
      expect(warnings[0].message).to.match(/dialect swi.*double_quotes/);
    });

  for (const text of [
    'go :- write([104, 105]), format("hi").',
    "go :- write(`hi`).",
    'go :- format("~s and ~a~n", ["one", "two"]).',
    'go :- format("~w~n", [ok]), format("done", []).',
    'go :- format("~i~w", ["skipped", ok]).',
    'go :- write(f([])), atom_codes(_, "").',
    'go(X) :- X = write("ok").',
    'statement(print("ok")).',
    'go --> write("ok").',
    'writeln(Codes) :- format("~s~n", [Codes]). go :- writeln("ok").',
    ':- set_prolog_flag(double_quotes, atom). go :- writeln("ok").',
    ':- expects_dialect(swi). go :- writeln("ok").',
  ])
    it(`is not found in ${text}`, () => expect(warningsOf(text)).to.eql([]));

  it("is warned of once on each line", () => {
    const warnings = warningsOf('go :-\n write("a"), write("b"),\n nl,\n write("c").');
    expect(warnings.map(({ line }) => line)).to.eql([2, 4]);
  });

  it("is what the dialect iso means", () => expect(warningsOf('go :- write("ok").', { dialect: "iso" })).to.eql([]));
});
