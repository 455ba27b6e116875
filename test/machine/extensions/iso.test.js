import { expect } from "chai";
import { load } from "reprove";
import { imageOf, programFrom } from "../../../dist/hosts/durable/image.js";
import { WAYS, answers } from "../../support/prolog.js";

const t = String.raw;

const HELPERS = `
  fixed(1).
  file(Text, In) :- open(f, write, Out), write(Out, Text), close(Out), open(f, read, In).
  first_line(Line) :- open(f, read, In), read_line_to_string(In, Line).`;

function filesInMemory() {
  const contents = new Map();
  return {
    resolve: (path) => path,
    read: (path) => contents.get(path),
    write: (path, bytes, append) =>
      contents.set(path, Uint8Array.from([...(append ? contents.get(path) : []), ...bytes])),
  };
}

/** A goal, and the value that it gives `X` or the error that it raises. */
const CASES = [
  ["X is 8 / 4", "2.0"],
  ["_E = 8 / 4, X is _E + 1", "3.0"],
  ["(2 ** 64 + 1 =:= 2 ** 64 -> X = rounded ; X = exact)", "rounded"],
  ["X is 3 ** 2", "9.0"],
  ["X is 3 ^ 2", "9"],
  ["X is round(-1.5)", "-1"],
  ["X is 0 / 0", "evaluation_error(zero_divisor)"],
  ["X is floor(3)", "type_error(float,3)"],
  ["atom_chars(7, X)", "type_error(atom,7)"],
  ["atom_codes(a, [b])", "type_error(integer,b)"],
  ["atom_chars(a, a)", "type_error(list,a)"],
  ["atom_concat(a, 7, X)", "type_error(atom,7)"],
  ["atom_concat(X, b, ab)", "a"],
  ["sub_atom(abc, -1, _, _, X)", "domain_error(not_less_than_zero,-1)"],
  ['number_codes(X, " - 7")', "-7"],
  ['number_codes(X, "+7")', "syntax_error(illegal_number)"],
  ['number_codes(X, "7e1")', "syntax_error(illegal_number)"],
  ["number_chars(17, ['1'|X])", "['7']"],
  ["keysort([], [a|_])", "type_error(pair,a)"],
  ["clause(fixed(_), X)", "permission_error(access,private_procedure,fixed/1)"],
  ["assertz(loose(1)), clause(loose(X), true)", "1"],
  ["set_prolog_flag(debug, true)", "domain_error(flag_value,debug+true)"],
  ["current_op(_, _, dynamic) -> X = yes ; X = no", "no"],
  ["with_output_to(atom(X), write_canonical([a]+{b}))", t`'+(\'.\'(a,[]),{}(b))'`],
  ["op(200, xfx, [])", "permission_error(create,operator,[])"],
  ["op(200, xfx, m:a)", "type_error(list,m:a)"],
  ["current_predicate(foo/(-1))", "domain_error(not_less_than_zero,-1)"],
  ["current_predicate(m:foo/(-1))", "domain_error(not_less_than_zero,-1)"],
  ["X is truncate(3)", "type_error(float,3)"],
  ["current_input(user_input)", "domain_error(stream,user_input)"],
  ["file(a, _S), close(_S), current_input(_S)", "domain_error(stream,'$stream'(4))"],
  ["current_output(_S), stream_property(_S, eof_action(X))", "reset"],
  [t`file('\0\', _S), peek_char(_S, X)`, "representation_error(character)"],
  ["file(a, _S), catch(read(_S, _), _, true), stream_property(_S, end_of_stream(X))", "past"],
  ["open(f, append, _, [reposition(true)])", "permission_error(open,source_sink,reposition(true))"],
  [
    `open(f, write, _S), write(_S, 'é-'), stream_property(_S, position(_P)), write(_S, old), set_stream_position(_S, _P),
     write(_S, n), flush_output(_S), write(_S, ewer), close(_S), first_line(X)`,
    "'é-newer'",
  ],
  ["char_conversion(x, y), file('x + ''x'' + 0''x. x. ', _S), read(_S, _A), read(_S, _B), X = _A/_B", "(y+x+120)/y"],
  ["char_conversion(x, y), file(x, _S), get_char(_S, X)", "x"],
  ["char_conversion(!, '.'), file('a! b! ', _S), read(_S, _), read(_S, X)", "b"],
  ["char_conversion(x, y), set_prolog_flag(char_conversion, off), file('x.', _S), read(_S, X)", "x"],
  [
    "char_conversion(x, y), char_conversion(z, y), char_conversion(x, x), findall(_C, current_char_conversion(_C, y), X)",
    "[z]",
  ],
  ["char_conversion(xy, z)", "type_error(character,xy)"],
  ["char_conversion(x, '😀')", "representation_error(character)"],
  ["@ (X = 1 ; X = 2), X := 2", "2"],
];

describe("the dialect iso", () => {
  for (const [way, [loading, querying]] of Object.entries(WAYS))
    for (const [goal, expected] of CASES)
      it(`${goal}, ${way}`, () => {
        const text = `${HELPERS}\n:- style_check(-singleton).\ngo(X) :- ${goal}.`;
        const program = load(text, { ...loading, dialect: "iso", files: filesInMemory() });
        const [answer] = program.query("catch(go(X), error(X, _), true)", querying);
        expect(answer.text.X).to.equal(expected);
      });

  it("converts the characters of the clauses that follow the directive", () => {
    const program = load("p(a). :- char_conversion(a, b). p(a). p('a').", { dialect: "iso" });
    expect(answers(program, "p(X)")).to.deep.equal(["X = a", "X = b", "X = a"]);
  });

  it("starts at the directive that asks for it", () => {
    const program = load("p(- 1). half(X) :- X is 4 / 2. :- half(2). :- expects_dialect(iso). p(- 1).");
    expect(answers(program, "p(X), half(Y)")).to.deep.equal(["X = - (1), Y = 2.0", "X = -1, Y = 2.0"]);
  });

  it("leaves other programs as they are", () => {
    load("", { dialect: "iso" });
    expect(answers("", "X is 8 / 4, atom_chars(7, Y)")).to.deep.equal(["X = 2, Y = ['7']"]);
  });

  it("survives in a program's image, with the operators and flags that were set", () => {
    const text = ":- op(700, xfx, likes). :- set_prolog_flag(char_conversion, off).";
    const program = programFrom(JSON.parse(JSON.stringify(imageOf(load(text, { dialect: "iso" })))));
    const goal = "@(X is 8 / 4), Y = f(a likes - 1), current_prolog_flag(char_conversion, Z)";
    expect(answers(program, goal)).to.deep.equal(["X = 2.0, Y = f(a likes -1), Z = off"]);
  });
});
