import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "chai";
import fc from "fast-check";
import { LimitError, PrologError, load } from "reprove";
import { FileError, loadFiles } from "reprove/node";
import { decodeText } from "../../../dist/machine/syntax/decode.js";
import { loaded } from "../../support/files.js";

const utf16 = (text) => Buffer.from(text, "utf16le");
const answers = (program, goal) => [...program.query(goal)].map(String);

function warningsOf(text) {
  const { warnings, errors } = loaded(text);
  expect(errors).to.deep.equal([]);
  return warnings;
}

function expectMessages(found, patterns) {
  expect(found, found.join("\n")).to.have.length(patterns.length);
  for (const [i, pattern] of patterns.entries()) expect(found[i]).to.match(pattern);
}

describe("decoding", () => {
  const text = "city('Köln', '東京', '😀').\n";
  for (const [name, bytes] of Object.entries({
    "UTF-8": Buffer.from(text),
    "UTF-8 with a mark": Buffer.from(`\uFEFF${text}`),
    "UTF-16LE": utf16(text),
    "UTF-16LE with a mark": utf16(`\uFEFF${text}`),
    "UTF-16BE": utf16(text).swap16(),
    "UTF-16BE with a mark": utf16(`\uFEFF${text}`).swap16(),
  }))
    it(name, () => expect(decodeText(bytes)).to.deep.equal({ text, guessed: false }));

  it("Windows-1252, which is not Latin-1", () => {
    expect(decodeText(Uint8Array.of(0x80, 0x93, 0x9f, 0xe9))).to.deep.equal({ text: "€“Ÿé", guessed: true });
  });

  it("a stray byte in UTF-8, which spoils nothing else", () => {
    const bytes = Buffer.concat([Buffer.from("p('Größe', '"), Uint8Array.of(0x80), Buffer.from("').")]);
    expect(decodeText(bytes)).to.deep.equal({ text: "p('Größe', '€').", guessed: true });
    expectMessages(warningsOf(bytes), [/^main\.pl:1:13: /]);
  });

  it("gives text for any bytes", () => {
    fc.assert(fc.property(fc.uint8Array(), (bytes) => typeof decodeText(bytes).text === "string"));
  });

  it("warns at the first byte that is not UTF-8, unless the file declares its encoding", () => {
    const latin = (source) => warningsOf(Buffer.from(source, "latin1"));
    expectMessages(latin("a.\nb('naïve').\nc('é')."), [/^main\.pl:2:6: .*Windows-1252/]);
    expectMessages(latin(":- encoding(iso_latin_1).\nc('é')."), []);
  });
});

describe("loading", () => {
  describe("programs that load with no complaint", () => {
    for (const [text, goal, expected] of [
      ["s --> [a], s.\ns --> [].", "s([a, a], [])", ["true"]],
      [":- dynamic a/1, b/2.", "a(_) ; b(_, _)", []],
      [":- discontiguous a/1.\na(1).\nb.\na(2).", "a(X)", ["X = 1", "X = 2"]],
      [":- multifile([hook/1, rule//0]).", "hook(_) ; rule(_, _)", []],
      [":- module(m, [p/1, op(700, xfx, ~>)]).\np(a ~> b).", "p(X ~> _)", ["X = a"]],
      [":- use_module(library(lists)), use_module(library(apply), [maplist/2]).", "true", ["true"]],
      [":- meta_predicate\n  p(0).\n:- meta_predicate(q(0)).\np(G) :- G.", "p(true)", ["true"]],
      [":- style_check(-singleton).\np(X).", "p(1)", ["true"]],
      ["user:p(1).\nuser:p(X) :- X = 2.", "p(X)", ["X = 1", "X = 2"]],
      [":- multifile user:p/1.\n:- dynamic user:q/1.", "p(_) ; q(_)", []],
      ["p(1).\nend_of_file.\nnot Prolog", "p(X)", ["X = 1"]],
      [":- if(fail).\np(1). x y.\n:- elif(true).\np(2).\n:- else.\np(3).\n:- endif.", "p(X)", ["X = 2"]],
      [":- if(fail).\n:- if(true).\np(1).\n:- else.\np(2).\n:- endif.\n:- else.\np(3).\n:- endif.", "p(X)", ["X = 3"]],
    ])
      it(text.replaceAll("\n", " "), () => {
        const { program, warnings, errors } = loaded(text);
        expect([...errors, ...warnings]).to.deep.equal([]);
        expect(answers(program, goal)).to.deep.equal(expected);
      });
  });

  describe("errors", () => {
    for (const [text, ...patterns] of [
      ["a b.\n1.\natom(x).\n:- throw(oops).\np :- 1.", /:1:3:/, /:2:1:.*callable/, /:3:1:.*atom\/1/, /oops/, /:5:1:/],
      ["p(X), X > 0 => true.\nq => a ; b.", /:1:1:.*LinWeb.*single-sided/, /:2:1:.*single-sided/],
      [":- table p(_, lattice(f/3)).\n:- table q.", /:1:.*may be _, min or max/, /:2:1:.*predicate indicator/],
      [":- use_module(library(clpfd)).", /Unknown library clpfd.*lists/],
      [":- include(absent).", /Unknown file absent/],
      [":- encoding(ebcdic).", /encoding, found ebcdic/],
      [":- endif.\n:- if(true).\n:- else.\n:- else.", /:1:1:.*no if/, /:4:1:.*after the else/, /:2:1:.*no endif/],
      ["a b.\n:- halt.", /:1:3:/],
    ])
      it(text.replaceAll("\n", " "), () => expectMessages(loaded(text).errors, patterns));

    it("holds a directive to the limits", () => {
      expect(() => load("p :- p.\n:- p.", { maxSteps: 1000 })).to.throw(LimitError);
    });
  });

  describe("warnings", () => {
    for (const [text, ...patterns] of [
      ["p(X, _Y, _, Z, Z).", /:1:3: singleton variable X;/],
      ["a(1).\nb.\na(2).\nc.\na(3).", /:3:1: the clauses of a\/1 are not together/],
      [":- fail.\np.", /:1:1: the directive failed/],
    ])
      it(text.replaceAll("\n", " "), () => expectMessages(warningsOf(text), patterns));
  });

  describe("initialization", () => {
    it("waits for the end of the file", () => {
      expect(loaded(":- initialization(p).\n?- write(a).\np :- write(b).").output).to.equal("ab");
    });

    it("does not start a program that has errors", () => {
      const { output, errors } = loaded(":- initialization(write(a)).\nb c.");
      expectMessages(errors, [/:2:3:/]);
      expect(output).to.equal("");
    });
  });

  describe("files", () => {
    it("finds each beside the one that names it, with or without .pl", () => {
      const disk = { "/lib/a.pl": ":- include('b.pl').\n:- [c].", "/lib/b.pl": "b.", "/lib/c": "c." };
      expect(answers(loaded(":- consult(lib/a).", disk).program, "b, c")).to.deep.equal(["true"]);
    });

    it("loads a file once with ensure_loaded, even in a cycle", () => {
      const disk = { "/a.pl": ":- ensure_loaded(b), write(a).", "/b.pl": ":- use_module(a), write(b)." };
      expect(loaded(':- ensure_loaded([a, b]), ensure_loaded("a").', disk)).to.include({ output: "ba" });
    });

    it("refuses a cycle of includes or consults", () => {
      const disk = { "/a.pl": ":- include(b).", "/b.pl": "\n:- consult(a)." };
      expectMessages(loaded(":- [a].", disk).errors, [/^\/b\.pl:2:1:.*cycle/]);
    });

    it("replaces what a file added, and only that, when it is consulted again", () => {
      const disk = { "/a.pl": "p(1).\nold.\nshared(a)." };
      const { program } = loaded(":- multifile shared/1.\nshared(main).\n:- [a].", disk);
      disk["/a.pl"] = "p(2).\nshared(b).";
      expect(answers(program, "[a], p(X), shared(Y)")).to.deep.equal(["X = 2, Y = main", "X = 2, Y = b"]);
      expect(() => answers(program, "old")).to.throw(PrologError, /old\/0/);
    });

    it("places the errors of a file that a query consults", () => {
      const { program } = loaded("", { "/a.pl": "a.\nb c." });
      expect(() => answers(program, "consult(a)")).to.throw(PrologError, /^\/a\.pl:2:3/);
    });

    it("reads none unless the host grants them", () => {
      expectMessages(loaded(":- consult(a).", {}, { files: undefined }).errors, [/no access to files/]);
    });

    it("loadFiles reads them from disk", () => {
      const folder = mkdtempSync(join(tmpdir(), "reprove-loading-"));
      try {
        mkdirSync(join(folder, "lib"));
        writeFileSync(join(folder, "main.pl"), ":- ensure_loaded(lib/facts).");
        writeFileSync(join(folder, "lib/facts.pl"), utf16("\uFEFFp('é')."));
        const program = loadFiles([join(folder, "main"), join(folder, "lib/facts.pl")]);
        expect(answers(program, "p(X)")).to.deep.equal(["X = é"]);
        expect(() => loadFiles([join(folder, "absent.pl")])).to.throw(FileError, /no such file/);
      } finally {
        rmSync(folder, { recursive: true });
      }
    });
  });

  describe("an unknown procedure", () => {
    for (const [goal, ending] of [
      ["parnet(_, _)", /Did you mean parent\/2\?$/],
      ["parent(_)", /Did you mean parent\/2\?$/],
      ["atom_lenght(_, _)", /Did you mean atom_length\/2\?$/],
      ["apend(_, _, _)", /Did you mean append\/3\?$/],
      ["wrote(_)", /Did you mean wrotes\/1\?$/],
      ["zebra", /^Unknown procedure zebra\/0[^?]*$/],
    ])
      it(goal, () => expect(() => answers(load("parent(a, b). wrotes(a)."), goal)).to.throw(PrologError, ending));
  });
});
