import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { expect } from "chai";
import { Compound, Float, PrologError, load, parseChange } from "../../../dist/actors/index.js";
import { withoutComments } from "../../../dist/hosts/cli/watch/lines.js";
import { pipedLines } from "../../../dist/hosts/cli/watch/piped-lines.js";
import { jsonLines, startReprove } from "../../support/command.js";

const SHOP = `
:- dynamic price/2, 'shop open'/0.
price(tea, 2).
line(Item, Qty, Total) :- Qty > 0, price(Item, Price), Total is Price * Qty.
door(open) :- 'shop open', !.
door(shut).
work(spin) :- !, write(started), nl, spin.
work(stop) :- !, halt(7).
work(_).
spin :- spin.
`;
const ORDER = ["-g", "@line(tea, Qty, Total), @door(Door)", "--set", "Qty := 2"];
const WORK = ["-g", "@work(Job)", "--set", "Job := rest"];

describe("reprove watch", () => {
  let folder;
  const start = (...args) => startReprove(["watch", "shop.pl", ...args], folder);

  async function watch(input, ...args) {
    const child = start(...args);
    // The command may end before it reads.
    child.stdin.on("error", () => {}).end(input);
    const [stdout, stderr, [status]] = await Promise.all([
      text(child.stdout),
      text(child.stderr),
      once(child, "close"),
    ]);
    return { status, stdout, stderr };
  }

  before(() => {
    folder = mkdtempSync(join(tmpdir(), "reprove-watch-"));
    writeFileSync(join(folder, "shop.pl"), SHOP);
  });

  after(() => rmSync(folder, { recursive: true }));

  it("says what changed, what was re-proved and why, and goes on after a bad line", async () => {
    const input = "Qty := 3.\n\n% note\nQty = 4\nQty := 3\nQty := 0\nQyt := 1\n";
    const { status, stdout, stderr } = await watch(input, ...ORDER, "--why");
    const lines = stdout.split("\n");
    expect(lines.slice(0, 7)).to.deep.equal([
      "Qty = 2",
      "Total = 4",
      "Door = shut",
      "  proved 3 actors",
      "Qty = 3",
      "Total = 6",
      "  re-proved 1 of 3 actors",
    ]);
    expect(lines[7]).to.match(/^ {4}line\(tea,3,6\) .*Qty/);
    expect(lines.slice(8, 10)).to.deep.equal(["no value changed", "  re-proved 0 of 3 actors"]);
    expect(lines[10]).to.match(/^refused: .*line\(/);
    expect(stderr).to.match(/^stdin:4:1: an input is set with :=.*\n {2}Qty = 4\n {2}\^\nstdin:7: .*no variable Qyt/);
    expect(status).to.equal(0);
  });

  it("answers a driver turn by turn, and lets it cancel a change", async () => {
    const child = start(
      "-g",
      `${ORDER[1]}, @work(Job)`,
      "--set",
      "Qty := 1, Job := rest",
      "--set",
      "Qty := 2",
      "--json",
    );
    const replies = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
    const reply = async () => JSON.parse((await replies.next()).value);
    const ask = (line) => (child.stdin.write(`${line}\n`), reply());
    const closed = once(child, "close");
    try {
      expect((await reply()).answer).to.deep.equal({ Qty: "2", Total: "4", Door: "shut", Job: "rest" });
      expect(await ask("retract(price(tea, _)), assert(price(tea, 2.0))")).to.deep.include({
        status: "accepted",
        changed: { Total: "4.0" },
        proved: ["line(tea,2,4.0)"],
      });
      expect((await ask("assert('shop open')")).changed).to.deep.equal({ Door: "open" });
      expect(await ask("Qty := 0")).to.nested.include({ status: "refused", "refusal.inputs[0]": "Qty" });
      for (const bad of ["Qty := (", "Qty := many", "assert(spin)"])
        expect(await ask(bad), bad).to.include({ status: "error" });
      expect(await ask("Qty := 5, Job := spin")).to.deep.equal({ output: "started" });
      expect(await reply()).to.deep.equal({ output: "\n" });
      child.kill("SIGINT");
      expect(await reply()).to.include({ status: "error", interrupted: true, line: 7 });
      expect((await ask("Qty := 5")).changed).to.deep.equal({ Qty: "5", Total: "10.0" });
      child.kill("SIGINT");
      expect((await closed)[0]).to.equal(130);
    } finally {
      child.kill();
    }
  });

  it("tells a limit from a refusal, gives each change its own, and obeys halt", async () => {
    const input = "Job := spin\nJob := nap\nJob := stop\nJob := rest\n";
    const { status, stdout } = await watch(input, ...WORK, "--json", "--trace", "--max-steps", "200");
    const lines = jsonLines(stdout);
    expect(lines.filter((line) => line.status).map(({ status, limit }) => [status, limit])).to.deep.equal([
      ["opened", undefined],
      ["error", "steps"],
      ["accepted", undefined],
    ]);
    expect(lines.slice(lines.findIndex((line) => line.status)).some((line) => line.step)).to.equal(true);
    expect(status).to.equal(7);
  });

  for (const [args, status, outcome, message] of [
    [["-g", "@line(tea, 0, _)"], 1, "refused", /^$/],
    [["-g", "@absent"], 2, "error", /Unknown procedure absent\/0/],
    [[...WORK, "--set", "Jbo := 1"], 2, "error", /^reprove: The goal has no variable Jbo/],
    [[...WORK, "--set", "unset(Job)"], 2, "error", /--set takes only assignments/],
    [["-g", "spin", "--max-steps", "99"], 3, "error", /limit of 99 steps/],
  ])
    it(`exits with ${Number(status)} for ${args.join(" ")}`, async () => {
      const result = await watch("", ...args, "--json");
      expect(
        jsonLines(result.stdout).map((line) => line.status),
        result.stderr,
      ).to.deep.equal([outcome]);
      expect(result.stderr).to.match(message);
      expect(result.status).to.equal(status);
    });
});

describe("the lines of a pipe", () => {
  const sample = "X := 'é😀'\n\n% a\n/* b\nX := 2\n*/\nX := '/*' % c\nX := 4";
  const utf16 = (string) => Buffer.from(string, "utf16le");

  async function read(chunks) {
    const lines = [];
    for await (const { origin, text } of withoutComments(pipedLines(chunks))) lines.push(`${origin.line} ${text}`);
    return lines;
  }

  for (const [form, bytes] of Object.entries({
    "UTF-8": Buffer.from(sample),
    "a byte-order mark and CRLF": Buffer.from(`\uFEFF${sample.replaceAll("\n", "\r\n")}\r\n`),
    CR: Buffer.from(sample.replaceAll("\n", "\r")),
    "UTF-16LE": utf16(`\uFEFF${sample.replaceAll("\n", "\r\n")}`),
    "UTF-16BE without a mark": utf16(sample).swap16(),
  }))
    it(`are read from ${form}, however the bytes arrive`, async () => {
      for (const chunks of [[bytes], [...bytes].map((byte) => Buffer.of(byte))])
        expect(await read(chunks)).to.deep.equal(["1 X := 'é😀'", "7 X := '/*' % c", "8 X := 4"]);
    });

  it("include a comment that never ends, so that it is reported", async () => {
    expect(await read([Buffer.from("/* a\nX := 1\n")])).to.deep.equal(["1 /* a\nX := 1"]);
  });
});

describe("parseChange", () => {
  const { syntax } = load(":- op(700, xfx, likes).");
  const parse = (line) => parseChange(line, syntax, { file: "log", line: 5 });

  for (const [line, change] of [
    ["X := 2.0, Y := 2.", { set: { X: new Float(2), Y: 2 } }],
    ["X := -123456789012345678901", { set: { X: -123456789012345678901n } }],
    ["(unset(A), unset(B)), C := 'x, y' % why", { set: { C: "x, y" }, unset: ["A", "B"] }],
    ["assert('a(b)'), retract(c)", { assert: [new Compound("a(b)", [])], retract: [new Compound("c", [])] }],
    [" % nothing", {}],
  ])
    it(line, () => expect(parse(line)).to.deep.equal(change));

  it("uses the program's operators, and takes any variable's name", () => {
    const [[name, value]] = Object.entries(parse("__proto__ := (ann likes tea)").set);
    expect([name, value.name, value.args]).to.deep.equal(["__proto__", "likes", ["ann", "tea"]]);
  });

  it("reads a transaction of 20,000 parts", () => {
    expect(parse(Array.from({ length: 20_000 }, (_, i) => `assert(p(${i}))`).join()).assert).to.have.length(20_000);
  });

  for (const [line, message] of [
    ["X := 1 2", /^log:5:8: /],
    ["X := 1. Y := 2.", /^log:5:9: text follows the full stop/],
    ["X := f(a, b), Y := Tea, Z := 1", /^log:5:15: the value of Y holds a variable/],
    ["X := 1,\n X := 2", /^log:6:2: X is set twice/],
    ["qty := 1", /^log:5:1: the left side of := must be/],
    ["unset(_)", /the argument of unset must be/],
    ["assert(3)", /assert takes a fact/],
    ["X := [a, b], price(tea, 3)", /^log:5:14: this is not a change/],
  ])
    it(`rejects ${JSON.stringify(line)}`, () => expect(() => parse(line)).to.throw(PrologError, message));
});
