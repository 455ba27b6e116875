import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { PrologError, load } from "reprove";
import { openRecorded } from "../../../dist/hosts/durable/open.js";
import { ROOT, reprove } from "../../support/command.js";
import { answers } from "../../support/prolog.js";

const LISTS = readFileSync(join(ROOT, "examples/lists.pl"), "utf8");

describe("a page", () => {
  const site = (pages, text = "") => {
    const output = [];
    const program = load(text, {
      sources: { "linweb_page/2": (url) => pages[url] },
      output: (each) => output.push(each),
    });
    return { program, output };
  };

  it("is assumed for the goal, and runs no directives", () => {
    const { program, output } = site({ lists: `:- write(hello). mod(lists). ${LISTS} greeting --> [hi].` });
    expect(answers(program, "mod(lists) => (merged([a, b], [b, c], Z), phrase(greeting, L))")).to.deep.equal([
      "Z = [a,b,c], L = [hi]",
    ]);
    expect(output).to.deep.equal([]);
    expect(() => answers(program, "(mod(lists) => true), within(a, [a])")).to.throw(PrologError, "within/2");
  });

  it("that changes re-proves only the actors that used it", () => {
    const pages = { tea: "price(2).", jam: "price(5)." };
    const live = site(pages, "ask(Shop, P) :- mod(Shop) => price(P).").program.open("@ask(tea, T), @ask(jam, J)");
    pages.tea = "price(P) :- P is 1 + 2.";
    expect(live.change({ refresh: ["linweb_page(_, _)"] }).proved).to.deep.equal(["ask(tea,3)"]);
  });

  it("that changes leaves alone the actors under it that use none of what changed, also once stored", async () => {
    const pages = { shop: "tea(2). jam(5)." };
    const records = new Map();
    const write = async (batch) => batch.forEach((text, key) => (text ? records.set(key, text) : records.delete(key)));
    for (const [text, proved] of [
      ["tea(3). jam(5).", ["tea(3)"]],
      ["% The same.\njam(5). tea(3). oil(9).", []],
      ["jam(6). tea(3).", ["jam(6)"]],
    ]) {
      const live = await openRecorded(site(pages).program, "mod(shop) => (@tea(T), @jam(J))", { records, write });
      pages.shop = text;
      expect((await live.refresh()).proved).to.deep.equal(proved);
    }
  });

  it("names its place in a syntax error, and is missed if it is not there", () => {
    const { program } = site({ bad: "a.\nb c." });
    expect(() => answers(program, "mod(bad) => true")).to.throw(PrologError, "bad:2:");
    expect(() => answers(program, "mod(gone) => true")).to.throw(PrologError, "gone");
  });

  it("needs a grant on the command line", () => {
    const args = ["run", "-g", "mod('examples/lists.pl') => merged([a], [b], Z)"];
    expect(reprove(args)).to.include({ status: 2 }).and.have.property("stderr").that.contains("--allow-read");
    expect(reprove([...args, "--allow-read", "examples"]).stdout).to.equal("Z = [a,b]\n");
  });
});
