import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { expect } from "chai";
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
    child.stdin.on("error", ({ code }) => expect(code).to.equal("EPIPE")).end(input);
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

  describe("preview, allowed and explain", () => {
    const ASKING =
      "preview(Qty := 3, assert('shop open')). % (why not)\npreview(Qty := 0)\nallowed(Qty, [0, 1, 'X', 2.5])\n";
    const EXPLAINING = "explain(Qty := 1)\nexplain(Door := shut, assert('shop open'), Qty := 0)\nQty := 2\n";

    it("answer as text, and alter nothing", async () => {
      const { status, stdout, stderr } = await watch(ASKING + EXPLAINING, ...ORDER);
      expect(stdout.split("\n").slice(4)).to.deep.equal([
        "would be accepted",
        "  Qty = 3",
        "  Total = 6",
        "  Door = open",
        "  would re-prove 2 actors",
        "would be refused: line(tea,0,Total) fails; it depends on Qty",
        "allowed for Qty: [1, 2.5]",
        "would be accepted",
        "would be refused: line(tea,0,Total) fails; it depends on Qty",
        "no value changed",
        "  re-proved 0 of 3 actors",
        "",
      ]);
      expect([status, stderr]).to.deep.equal([0, ""]);
    });

    it("answer as JSON, with statuses of their own, and leave a store as it was", async () => {
      const args = [...ORDER, "--json", "--store", "asked"];
      const [opened, ...lines] = jsonLines((await watch(ASKING + EXPLAINING, ...args)).stdout);
      const answer = { Qty: "3", Total: "6", Door: "open" };
      const { refusal } = lines[1];
      expect(refusal.inputs).to.deep.equal(["Qty"]);
      expect(lines.slice(0, -1)).to.deep.equal([
        { status: "previewed", accepted: true, changed: answer, proved: ["line(tea,3,6)", "door(open)"], answer },
        { status: "previewed", accepted: false, refusal },
        { status: "allowed", name: "Qty", values: ["1", "2.5"] },
        { status: "explained", accepted: true },
        { status: "explained", accepted: false, refusal },
      ]);
      expect(jsonLines((await watch("", ...args)).stdout)).to.deep.equal([{ ...opened, restored: true }]);
    });

    it("report a bad line or a limit, and go on", async () => {
      const bad = {
        "preview(Job := a, Job = b)": /^stdin:1:19: an input is set with :=/,
        "explain(Job := a), Job := b": /^explain takes the parts/,
        preview: /^preview takes the parts/,
        "explain(Job := ": /^stdin:4:\d+: /,
        "allowed(Job, [_])": /^allowed takes a variable/,
        "allowed(job, [a])": /^allowed takes a variable/,
        "allowed(Job, [a|b])": /^allowed takes a variable/,
        "allowed(Jb, [a])": /no variable Jb/,
        "allowed(Job, [rest, spin])": /limit of 999 steps/,
      };
      const { stdout } = await watch(Object.keys(bad).join("\n"), ...WORK, "--json", "--max-steps", "999");
      const errors = jsonLines(stdout).filter(({ status }) => status === "error");
      Object.values(bad).forEach((pattern, i) => expect(errors[i].message).to.match(pattern));
    });
  });

  describe("--view", () => {
    const CHEAP = "price(Item, P), P < 5";

    it("prints rows as they come and go, needs no goal, and goes on after a view's error", async () => {
      const input = "assert(price('Jam', 3))\nassert(price(ham, x))\nretract(price(_, x)), retract(price(tea, _))\n";
      const { status, stdout, stderr } = await watch(input, "--view", CHEAP, "--view", "door(shut)");
      expect(stdout.split("\n")).to.deep.equal([
        `${CHEAP}: 1 row`,
        "  + Item = tea, P = 2",
        "door(shut): 1 row",
        "  + true",
        `${CHEAP}: 2 rows`,
        "  + Item = 'Jam', P = 3",
        `${CHEAP}: 1 row`,
        "  - Item = tea, P = 2",
        "",
      ]);
      expect(stderr).to.match(/the view price.* keeps its last rows: .*x\/0/);
      expect(status).to.equal(0);
    });

    it("follows each status with the rows as JSON, and starts from a store's facts", async () => {
      const args = [...ORDER, "--view", CHEAP, "--json", "--store", "viewed"];
      const shown = async (input) => jsonLines((await watch(input, ...args)).stdout).map((line) => line.status ?? line);
      const [tea, jam] = [
        { Item: "tea", P: "2" },
        { Item: "'Jam'", P: "3" },
      ];
      const rows = (added) => ({ view: CHEAP, added, removed: [] });
      const lines = await shown("assert(price('Jam', 3))\nretract(price(_, _))\nassert(price(ham, x))\n");
      expect(lines.slice(0, -1)).to.deep.equal(["opened", rows([tea]), "accepted", rows([jam]), "refused", "accepted"]);
      expect(lines.at(-1).error).to.include("x/0");
      expect(await shown("retract(price(ham, _))")).to.deep.equal([
        "opened",
        lines.at(-1),
        "accepted",
        rows([jam, tea]),
      ]);
    });

    it("ends if a view cannot be read, or reaches a limit at first", async () => {
      const ends = await Promise.all(["price(", "spin"].map((view) => watch("", "--view", view, "--max-steps", "999")));
      expect(ends.map(({ status, stdout }) => [status, stdout])).to.deep.equal([
        [2, ""],
        [3, ""],
      ]);
    });
  });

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
