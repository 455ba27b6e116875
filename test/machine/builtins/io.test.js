import { expect } from "chai";
import { load } from "reprove";
import { answers } from "../../support/prolog.js";

const t = String.raw;

/** Proves a goal that has one answer, on a host that keeps its files in memory. */
function run(goal, { program = "", pieces = [], saved = {}, ...host } = {}) {
  const disk = new Map(Object.entries(saved).map(([path, content]) => [path, Buffer.from(content)]));
  const result = { out: "", err: "", disk, unread: [...pieces] };
  const loaded = load(program, {
    output: (text) => (result.out += text),
    errorOutput: (text) => (result.err += text),
    input: () => result.unread.shift(),
    files: {
      resolve: (path) => path,
      read: (path) => disk.get(path),
      write(path, bytes, append) {
        if (path === "locked") throw new Error("it is read-only");
        disk.set(path, Buffer.concat(append && disk.has(path) ? [disk.get(path), bytes] : [bytes]));
      },
    },
    ...host,
  });
  expect(answers(loaded, goal)).to.have.length(1);
  return result;
}

function prints(rows, options) {
  for (const [goal, text] of rows) it(goal, () => expect(run(goal, options).out).to.equal(text));
}

describe("writing", () => {
  prints([
    ["write('A b'), nl, writeq('A b'), tab(1+1), print('$VAR'(1)), writeln(x)", "A b\n'A b'  Bx\n"],
    ["put_char('🦊'), put_code(user_output, 0'a)", "🦊a"],
    ["write_canonical([X+X, _, '$VAR'(1)])", "[+(A,A),_,'$VAR'(1)]"],
    ["write_term('A'+X, [quoted(true), ignore_ops(true), variable_names(['Y'=X, 'Z'=X])])", "+('A',Y)"],
    ["write_term(f(a, g(b)), [max_depth(2), spacing(next_argument)])", "f(a, g(...))"],
    ["write_term(+, [fullstop(true), nl(true)])", "+ .\n"],
    ["'$begin_capture', write(a), '$begin_capture', write(b), '$end_capture'(B), '$end_capture'(A), write(B-A)", "b-a"],
    [
      t`portray_clause((p(X, _) :- (a -> b, c ; X), \+ d))`,
      "p(A, _) :-\n    (   a\n    ->  b,\n        c\n    ;   A\n    ),\n    \\+ d.\n",
    ],
  ]);

  prints(
    [
      ["listing(n/1)", ":- dynamic n/1.\n\nn('A').\nn([1, 2]).\n\n"],
      ["listing(p)", "p(A) :-\n    n(A).\n\n"],
    ],
    { program: ":- dynamic(n/1). n('A'). n([1, 2]). p(X) :- n(X)." },
  );

  it("print_message/2 puts an error into words", () => {
    expect(run("print_message(error, error(existence_error(procedure, absent/0), _))").err).to.contain("absent/0");
  });

  it("print_message/2 writes to user_error", () => {
    const { out, err } = run("print_message(silent, a), print_message(warning, format('~d left', [3]))");
    expect([out, err]).to.deep.equal(["", "Warning: 3 left\n"]);
  });

  for (const shape of ["s(T)", "(a, T)", "(T, a)", "(T ; a)", "(a -> T)", t`(\+ T)`])
    it(`portray_clause/1 writes ${shape}, 200,000 deep, so that it reads back`, () => {
      const program = `nest(0, z) :- !. nest(N, ${shape}) :- M is N - 1, nest(M, T).`;
      const goal = "nest(200000, _T), tell(f), portray_clause((p :- _T)), told, see(f), read((p :- _U)), _T == _U";
      expect(run(`${goal}, write(same)`, { program }).out).to.equal("same");
    });
});

describe("reading user_input", () => {
  it("asks for no more than the term needs", () => {
    const { out, unread } = run("read(X), writeq(X)", { pieces: ["f(a,\n", "b).\n", "next.\n"] });
    expect([out, unread]).to.deep.equal(["f(a,b)", ["next.\n"]]);
  });

  it("gives the same terms wherever the input is cut", () => {
    const text = "f(3.5, 'a. \\\nb', 0'., /* c.\n */ '🦊'). % d. \n a =.. b.";
    const cuts = Array.from({ length: text.length }, (_, i) => [text.slice(0, i), text.slice(i)]);
    for (const pieces of [text.split(""), ...cuts])
      expect(run("read(A), read(B), read(C), writeq([A, B, C])", { pieces }).out).to.equal(
        "[f(3.5,'a. b',46,🦊),a=..b,end_of_file]",
      );
  });

  prints(
    [
      ["peek_char(A), get_char(B), get_code(C), writeq([A, B, C])", "[🦊,🦊,97]"],
      ["read_line_to_codes(user_input, A), read_line_to_string(user_input, B), writeq(A-B)", "[129418,97]-b"],
    ],
    { pieces: ["\ud83e", "\udd8aa\r", "\nb"] },
  );
});

const saved = { terms: "f(X, _, Y, X). a b. c.", empty: "", bytes: [0, 255], wide: Buffer.from("\uFEFFö", "utf16le") };

describe("files", () => {
  prints(
    [
      [
        "see(terms), read_term(T, [variables(V), variable_names(N), singletons(S)]), write_canonical(t(T, V, N, S))",
        "t(f(A,B,C,A),[A,B,C],[=('X',A),=('Y',C)],[=('Y',C)])",
      ],
      ["see(terms), read(_), catch(read(_), error(syntax_error(_), _), write(bad)), read(X), write(X)", "badc"],
      ["open(wide, read, S), get_code(S, C), at_end_of_stream(S), write(C)", "246"],
      ["open(bytes, read, S, [type(binary)]), get_byte(S, 0), get_byte(S, B), peek_byte(S, E), write(B/E)", "255/ -1"],
      ["open(empty, read, S, [eof_action(eof_code)]), get_code(S, _), get_code(S, C), write(C)", "-1"],
      ["open(empty, read, S), get_char(S, _), stream_property(S, end_of_stream(E)), write(E)", "past"],
      [
        "open(terms, read, S), stream_property(S, position(P)), read(S, _), set_stream_position(S, P), get_char(S, C), write(C)",
        "f",
      ],
      ["open(f, write, S), set_output(S), current_output(S), close(S), write(back)", "back"],
      ["tell(f), write(a), tell(user), tell(f), write(b), told, see(f), read_line_to_string(f, L), write(L)", "ab"],
    ],
    { saved },
  );

  for (const [goal, bytes] of [
    ["open(f, write, S), write(S, é), close(S)", [0xc3, 0xa9]],
    ["open(f, append, _, [alias(log)]), write(log, b)", [0x61, 0x62]],
    ["open(f, write, S, [type(binary)]), put_byte(S, 200), flush_output(S)", [200]],
  ])
    it(`${String(goal)} saves its bytes`, () =>
      expect([...run(goal, { saved: { f: "a" } }).disk.get("f")]).to.eql(bytes));

  it("are not there unless the host grants them", () => {
    const { out } = run("catch(open(f, read, _), error(E, context(_, Why)), write(E-Why))", { files: undefined });
    expect(out).to.equal("permission_error(open,source_sink,f)-the host granted no files");
  });
});

describe("operators and flags", () => {
  prints([
    ["op(200, xfy, [to]), current_op(P, T, to), writeq(P-T-to(a, b))", "200-xfy-a to b"],
    ["findall(P, current_op(P, _, -), L), write(L)", "[200,500]"],
    ["current_prolog_flag(bounded, B), current_prolog_flag(F, 16777215), write(B-F)", "false-max_arity"],
    ["set_prolog_flag(double_quotes, string), current_prolog_flag(double_quotes, V), write(V)", "atom"],
    ["set_prolog_flag(verbose, normal), current_prolog_flag(verbose, V), write(V)", "normal"],
  ]);
});

describe("the errors of streams, operators and flags", () => {
  for (const [goal, error] of [
    ["open(_, read, _)", "instantiation_error"],
    ["open(f(x), read, _)", "domain_error(source_sink,f(x))"],
    ["open(f, red, _)", "domain_error(io_mode,red)"],
    ["open(f, write, s)", "uninstantiation_error(s)"],
    ["open(f, write, _, [bar])", "domain_error(stream_option,bar)"],
    ["open(absent, read, _)", "existence_error(source_sink,absent)"],
    ["open(locked, write, _)", "permission_error(open,source_sink,locked)"],
    ["open(f, write, _, [alias(user_input)])", "permission_error(open,source_sink,alias(user_input))"],
    ["open(f, write, _, [alias(a)]), close(a), nl(a)", "existence_error(stream,a)"],
    ["open(empty, read, _, [alias(a)]), read(a, _), read(a, _)", "permission_error(input,past_end_of_stream,a)"],
    ["write(user_input, a)", "permission_error(output,stream,user_input)"],
    ["get_byte(user_input, _)", "permission_error(input,text_stream,user_input)"],
    ["nl(1)", "domain_error(stream_or_alias,1)"],
    ["get_char(1)", "type_error(in_character,1)"],
    ["put_char(ab)", "type_error(character,ab)"],
    ["put_byte(256)", "type_error(byte,256)"],
    ["current_output(foo)", "domain_error(stream,foo)"],
    ["stream_property(_, foo)", "domain_error(stream_property,foo)"],
    ["write_term(a, [quoted(maybe)])", "domain_error(write_option,quoted(maybe))"],
    ["read_term(_, [foo(x)])", "domain_error(read_option,foo(x))"],
    ["current_op(1201, _, _)", "domain_error(operator_priority,1201)"],
    ["set_prolog_flag(unknown, loud)", "domain_error(flag_value,unknown+loud)"],
    ["set_prolog_flag(bounded, true)", "permission_error(modify,flag,bounded)"],
    ["current_prolog_flag(constructor, _)", "domain_error(prolog_flag,constructor)"],
  ])
    it(`${goal} raises ${error}`, () => {
      expect(run(`catch((${goal}), error(E, _), writeq(E))`, { saved }).out).to.equal(error);
    });
});
