import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { libraries } from "reprove/libraries";
import { attributes } from "../../../../dist/machine/extensions/attributes/extension.js";
import { modules } from "../../../../dist/machine/extensions/modules/extension.js";
import { mutation } from "../../../../dist/machine/extensions/mutation/extension.js";
import { swiDialect } from "../../../../dist/machine/extensions/swi/extension.js";
import { standardProlog } from "../../../../dist/machine/library/standard.js";
import { isCore } from "../../../../dist/machine/program/core.js";
import { INTERNAL, Library } from "../../../../dist/machine/program/library.js";
import { World } from "../../../../dist/machine/program/world.js";
import { argsOf, isCallable, nameOf } from "../../../../dist/machine/terms/term.js";
import { ROOT } from "../../../support/command.js";

const ARITIES = Array.from({ length: 11 }, (_, arity) => arity);
const own = libraries.filter(({ provides }) => provides && !["clpfd", "bounds"].includes(provides[0]));
const builtIn = [standardProlog, modules, attributes, mutation];
const world = new World({}, builtIn);
for (const extension of own) world.use(extension);

function definedIn({ library = new Library([]) }) {
  const all = library.names().flatMap((name) => ARITIES.map((arity) => [name, arity]));
  return all.filter(([name, arity]) => library.clausesOf(name, arity).length > 0);
}

function keysOf(extension) {
  return [...Object.keys(extension.builtins ?? {}), ...definedIn(extension).map((pair) => pair.join("/"))];
}

function* goalsIn(goal, added) {
  if (!isCallable(goal)) return;
  const [name, args] = [nameOf(goal), argsOf(goal)];
  if (added === "^") return yield* name === "^" ? goalsIn(args[1], "^") : goalsIn(goal, 0);
  yield [name, args.length + added];
  const called = world.goalArguments(name.replace(INTERNAL, ""), args.length + added) ?? [];
  for (const [i, arg] of args.entries()) if (called[i] !== undefined) yield* goalsIn(arg, called[i]);
}

describe("the text of the libraries", () => {
  it("calls only what exists, and only by names that a program cannot take", () => {
    const faults = [];
    for (const extension of own)
      for (const [defined, count] of definedIn(extension))
        for (const { head, body } of extension.library.clausesOf(defined, count, world.goalArguments)) {
          expect([nameOf(head), argsOf(head).length]).to.deep.equal([defined, count]);
          for (const [name, arity] of goalsIn(body, 0))
            if (!world.find(name, arity) || !(name.startsWith(INTERNAL) || isCore(name, arity)))
              faults.push(`${name}/${arity} in ${defined}/${count}`);
        }
    expect(faults).to.deep.equal([]);
  });

  it("defines nothing twice, but for what it means to replace", () => {
    const keys = own.flatMap(keysOf);
    const taken = new Set(builtIn.flatMap(keysOf));
    const twice = keys.filter((key, i) => taken.has(key) || keys.indexOf(key) !== i);
    expect(twice).to.have.members(["random/1", "random_between/3", "statistics/2"]);
  });

  it("shares no helper's name with another extension, but for the sink that strings replace", () => {
    const helpers = [...builtIn, swiDialect, ...own].flatMap(keysOf).filter((key) => key.startsWith("$"));
    expect(helpers.filter((key, i) => helpers.indexOf(key) !== i)).to.deep.equal(["$fill_sink/3"]);
  });

  it("declares goal arguments only for its own predicates", () => {
    for (const extension of own) expect(keysOf(extension)).to.include.members(Object.keys(extension.calls));
  });

  it("is listed in the docs", () => {
    const page = readFileSync(join(ROOT, "docs/libraries.md"), "utf8");
    const names = own.flatMap(keysOf).map((key) => key.slice(0, key.lastIndexOf("/")));
    const missing = names.filter((name) => !name.startsWith("$") && !page.includes(`\`${name}/`));
    expect([...new Set(missing)]).to.deep.equal([]);
    expect(own.flatMap(({ provides }) => provides).filter((name) => !page.includes(`\`${name}\``))).to.deep.equal([]);
  });
});

describe("a library's index", () => {
  const library = new Library([
    String.raw`
go.
go :- going(1).
go(0',, 0')).
going(_) :-
    go(1, 2).
'\\'(a).
% go(comment).
`,
  ]);

  for (const [name, arity, count] of [
    ["go", 0, 2],
    ["go", 1, 0],
    ["go", 2, 1],
    ["going", 1, 1],
    ["\\", 1, 1],
    ["oing", 1, 0],
  ])
    it(`has ${count} for ${name}/${arity}`, () => expect(library.clausesOf(name, arity)).to.have.length(count));

  it("knows the names", () => expect(library.names()).to.deep.equal(["go", "going", "\\"]));
});
