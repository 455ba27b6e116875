import { expect } from "chai";
import fc from "fast-check";
import { PrologString, load } from "reprove";
import { WAYS, answers } from "../../../support/prolog.js";
import { checkTable } from "./table.js";

const t = String.raw;

describe("strings in the dialect swi", () => {
  checkTable([
    [`string("a"), atomic("a"), \\+ atom("a"), \\+ string(a), "a" \\= a, "a" == "a", "a" = "a"`, [""]],
    [`msort([b, "c", f(x), 1, "a", 2.0, a], L)`, [`L = [1,2.0,"a","c",a,b,f(x)]`]],
    [`sort(["a", a, "a"], L)`, [`L = ["a",a]`]],
    [`string_concat(a, 1, S)`, [`S = "a1"`]],
    [`string_concat(A, B, "ab")`, [`A = "", B = "ab"`, `A = "a", B = "b"`, `A = "ab", B = ""`]],
    [`string_concat("a", B, ab), string_concat(A, b, "ab")`, [`B = "b", A = "a"`]],
    [`split_string(" a, b ,,c", ",", " ", L)`, [`L = ["a","b","","c"]`]],
    [`split_string("a b", " ", "", [a, b])`, []],
    [`sub_string(hello, 1, 3, A, S)`, [`A = 1, S = "ell"`]],
    [`sub_string("a𝄞a", B, _, _, a)`, ["B = 0", "B = 2"]],
    [`sub_atom("abc", B, _, _, "c"), sub_atom("abc", 0, 1, _, A)`, ["B = 2, A = a"]],
    [`string_code(I, "ab", C)`, ["I = 1, C = 97", "I = 2, C = 98"]],
    [`get_string_code(3, "ab", _)`, "domain_error(range(1,2),3)"],
    [`string_chars(S, [a, b]), string_codes(S, L), string_length(S, N)`, [`S = "ab", L = [97,98], N = 2`]],
    [`string_upper(é, U), string_lower("AB", L), upcase_atom("ab", A)`, [`U = "É", L = "ab", A = 'AB'`]],
    [`number_string(N, " 12"), number_string(1.5, S), \\+ number_string(_, "a")`, [`N = 12, S = "1.5"`]],
    [`term_string(f("a", 'B'), S), term_string(T, "g(1)")`, [t`S = "f(\"a\",'B')", T = g(1)`]],
    [
      `term_string(f('B'), S, [quoted(false)]), term_string(f(1), "f(X)", [variable_names(L)])`,
      [`S = "f(B)", L = ['X'=1]`],
    ],
    [`term_to_atom(T, ''), term_to_atom(U, "a")`, ["T = end_of_file, U = a"]],
    [`text_to_string([h, i], S), text_to_string([], E)`, [`S = "hi", E = ""`]],
    [`text_to_string(1, _)`, "type_error(text,1)"],
    [`string_to_atom("ab", A), atom_string(12, S), atom_string(B, "12")`, [`A = ab, S = "12", B = '12'`]],
    [`text_concat(a, "b", S), text_concat(a, b, A)`, [`S = "ab", A = ab`]],
    [`atom_length("abc", A), atom_length(123, B), atom_length([a], C)`, ["A = 3, B = 3, C = 1"]],
    [`atom_chars(A, "ab"), atom_codes(B, [a]), atom_chars("ab", L)`, ["A = ab, B = a, L = [a,b]"]],
    [`number_codes(N, "12"), name(M, "13"), atom_number("14", K)`, ["N = 12, M = 13, K = 14"]],
    [`number_chars(_, "x")`, "syntax_error(illegal_number)"],
    [`atom_concat("a", 1, A), atomic_list_concat(L, ",", "a,b")`, ["A = a1, L = [a,b]"]],
    [`atomics_to_string([a, "b", 1], S), atomics_to_string([a, b], -, T)`, [`S = "ab1", T = "a-b"`]],
    [t`string_lines("a\n\nb\n", L), string_lines(S, [a, "b"])`, [t`L = ["a","","b"], S = "a\nb\n"`]],
    [`sub_atom_icasechk('ABC', B, bc)`, ["B = 1"]],
    [`normalize_space(string(S), " a  b ")`, [`S = "a b"`]],
    [`char_type("a", lower), X is "a" + 1`, ["X = 98"]],
    [`with_output_to(string(S), (write("a"), writeq("b"), put_char("c")))`, [t`S = "a\"b\"c"`]],
    [
      `format(string(S), "~w ~a ~s ~q", ["a", "b", "c", "d"]), format(atom(A), "~w", "e")`,
      [t`S = "a b c \"d\"", A = e`],
    ],
    [`must_be(string, "a"), must_be(text, [a]), must_be(string, a)`, "type_error(string,a)"],
    [`phrase(("a", [0'b], ""), L)`, ["L = [97,98]"]],
    [
      t`open_string("a\r\nb", _S), read_line_to_string(_S, A), read_line_to_string(_S, B), read_line_to_string(_S, C)`,
      [`A = "a", B = "b", C = end_of_file`],
    ],
    [
      `open_string("  a , b𝄞c", _S), read_string(_S, ",", " ", E, A), peek_string(_S, 3, P), read_string(_S, 2, B), read_string(_S, N, C), read_string(_S, ",", "", F, D)`,
      [`E = 44, A = "a", P = " b𝄞", B = " b", N = 2, C = "𝄞c", F = -1, D = ""`],
    ],
  ]);

  for (const [way, [loading, asking]] of Object.entries(WAYS))
    it(`are told from atoms by clauses, indexes, tables and grammar rules, ${way}`, () => {
      const rows = Array.from({ length: 40 }, (_, i) => `row("k${i}", s${i}). row(k${i}, a${i}).`).join("\n");
      const program = load(
        `${rows}
        kind("a", string). kind(a, atom). kind(f("a"), inside). kind(f(a), other). kind(1.0, float).
        :- table reach/2.
        reach(X, Y) :- reach(X, Z), link(Z, Y).
        reach(X, Y) :- link(X, Y).
        link("a", "b"). link("b", "a"). link(a, c).
        greeting, "!" --> "hi", " ".`,
        { ...loading, dialect: "swi" },
      );
      const goal = `between(1, 300, _), string_concat(k, 7, _K), findall(_V, row(_K, _V), R), atom_string(a, _A),
        findall(_T, (kind(_A, _T) ; kind(f(_A), _T)), K), findall(_Y, reach(_A, _Y), Ys), phrase(greeting, \`hi x\`, L)`;
      expect([...new Set(answers(program, goal, asking))]).to.eql([
        `R = [s7], K = [string,inside], Ys = ["a","b"], L = [33,120]`,
      ]);
    });

  it("keep any text through splitting, spelling, writing and reading", () => {
    const program = load("", { dialect: "swi" });
    const goal = `split_string(S, ",", "", _Parts), atomics_to_string(_Parts, ",", Joined),
      string_codes(S, _Codes), string_codes(Spelled, _Codes), term_string(S, _Text), term_string(Read, _Text)`;
    const texts = fc.string({ unit: fc.constantFrom(..."a,\"'\\\n 𝄞é[]\0") });
    const property = fc.property(texts, (text) => {
      const [{ terms }] = program.query(goal, { inputs: { S: new PrologString(text) } });
      for (const name of ["Joined", "Spelled", "Read"]) expect(terms[name]).to.eql(new PrologString(text));
    });
    fc.assert(property, { seed: 18 });
  });

  it("are atoms in the default dialect", () => {
    const goal = `string_concat(a, b, S), split_string("a b", " ", "", L), format(string(F), "x", []), \\+ string(S)`;
    expect(answers("", goal)).to.eql(["S = ab, L = [a,b], F = x"]);
  });
});
