import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "chai";
import { load, PrologError } from "reprove";
import { MANIFEST, ROOT } from "./support/command.js";

const open = (file, goal, inputs) => load(readFileSync(join(ROOT, "examples", file))).open(goal, { inputs });

function output(cwd, command, ...args) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: "utf8", timeout: 100_000 });
  expect(status, stdout + stderr).to.equal(0);
  return stdout;
}

describe("the order form", () => {
  let order;
  beforeEach(() => {
    order = open("order.pl", "order(Coupon, Country, Net, Total)", { Coupon: "none", Country: "fr" });
  });

  it("adds up the lines, the discount and the postage", () => {
    expect(order.getSnapshot().values).to.include({ Net: 1200, Total: 1690 });
    order.change({ set: { Coupon: "spring" } });
    expect(order.get("Total")).to.equal(1570);
    order.change({ assert: ["cart(honey, 2)"] });
    expect(order.getSnapshot().values).to.include({ Net: 3000, Total: 2700 });
  });

  it("prices only the line that is new, or whose price changed", () => {
    const lines = (change) => order.change(change).proved.filter((goal) => goal.startsWith("line("));
    expect(lines({ assert: ["cart(honey, 1)"] })).to.deep.equal(["line(honey,1,900)"]);
    expect(lines({ retract: ["price(jam, _)"], assert: ["price(jam, 350)"] })).to.deep.equal(["line(jam,1,350)"]);
  });

  it("refuses what is out of stock, a country that it does not serve, and a coupon on a small order", () => {
    order.change({ set: { Coupon: "spring" } });
    for (const change of [{ assert: ["cart(honey, 3)"] }, { set: { Country: "aq" } }, { retract: ["cart(tea, _)"] }]) {
      expect(order.change(change).status).to.equal("refused");
      expect(order.get("Total")).to.equal(1570);
    }
    expect(order.change({ retract: ["cart(tea, _)"], set: { Coupon: "none" } }).status).to.equal("accepted");
    expect(order.get("Total")).to.equal(790);
  });

  it("is what npm start shows", () => {
    const shown = output(ROOT, "sh", "-c", MANIFEST.scripts.start);
    const totals = [...shown.matchAll(/Total = (\d+)$/gm)].map(([, total]) => Number(total));
    expect(totals).to.deep.equal([1690, 2400, 3300, 3400, 3400, 3180]);
    expect(shown).to.match(/refused: .*in_stock\(honey,3\)/);
  });
});

describe("the configurator", () => {
  let bike;
  beforeEach(() => {
    bike = open("bike.pl", "bike(Frame, Tyres, Brakes, Colour, Price)", { Colour: "green" });
  });

  it("changes only the parts that a pick rules out", () => {
    expect(bike.change({ set: { Tyres: "touring" } }).changed).to.deep.equal(["Frame", "Tyres", "Price"]);
    expect(bike.getSnapshot().values).to.include({ Frame: "gravel", Brakes: "rim", Colour: "green", Price: 860 });
  });

  it("keeps the parts that still fit, though a fresh query would pick others", () => {
    bike.change({ set: { Tyres: "knobbly" } });
    bike.change({ set: { Tyres: "slick" } });
    expect(bike.getSnapshot().values).to.include({ Frame: "mountain", Brakes: "disc", Colour: "green" });
  });

  it("names the picks that clash", () => {
    bike.change({ set: { Frame: "road" } });
    expect(bike.change({ set: { Tyres: "knobbly" } }).refusal.inputs).to.have.members(["Frame", "Tyres"]);
  });

  it("is embedded by a TypeScript file that compiles against the package's exports", () => {
    const project = mkdtempSync(join(tmpdir(), "reprove-example-"));
    try {
      mkdirSync(join(project, "node_modules"));
      symlinkSync(ROOT, join(project, "node_modules/reprove"));
      symlinkSync(join(ROOT, "node_modules/@types"), join(project, "node_modules/@types"));
      for (const file of ["configurator.ts", "bike.pl"]) cpSync(join(ROOT, "examples", file), join(project, file));
      const compilerOptions = { strict: true, module: "nodenext", types: ["node"], skipLibCheck: true };
      writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions, files: ["configurator.ts"] }));
      writeFileSync(join(project, "package.json"), JSON.stringify({ type: "module" }));
      output(project, join(ROOT, "node_modules/.bin/tsc"));
      expect(output(project, process.execPath, "configurator.js").trimEnd().split("\n").slice(-6)).to.deep.equal([
        "Pick touring tyres",
        "  Frame   (road: not with touring tyres)  [gravel]  (mountain: not with orange colour)",
        "  Tyres   slick -10  [touring]  (knobbly: not with orange colour)",
        "  Brakes  [rim]  disc +90",
        "  Colour  black -40  green +0  [orange]",
        "  Price   860",
      ]);
    } finally {
      rmSync(project, { recursive: true });
    }
  });
});

describe("the timetable", () => {
  it("moves few lessons, names the two that clash, and books nobody twice", () => {
    const script = `import { lessons, week } from "./examples/timetable.js";
      console.log(JSON.stringify(lessons.map((lesson) => ({ ...lesson, period: week.text(lesson.name) }))));`;
    const lines = output(ROOT, process.execPath, "--input-type=module", "-e", script).trimEnd().split("\n");
    const lessons = JSON.parse(lines.pop());
    const staying = lines.flatMap((line) => /(\d+) of 156 lessons stay/.exec(line)?.[1] ?? []).map(Number);
    expect(staying).to.have.length(2);
    for (const count of staying) expect(count).to.be.within(150, 155);
    expect(lines).to.include("  refused, because of A_art1 and B_art1");
    for (const who of ["form", "teacher"])
      expect(new Set(lessons.map((lesson) => `${lesson[who]} ${lesson.period}`)).size).to.equal(156);
    expect(lessons.find(({ name }) => name === "A_art1").period).to.equal("mon-1");
    expect(lessons.filter(({ teacher, period }) => teacher === "ada" && /tue-[123]/.test(period))).to.deep.equal([]);
  });
});

describe("the layout", () => {
  let layout;
  beforeEach(() => {
    layout = open("layout.pl", "layout(Window, Sidebar, Content, Columns)", { Window: 1200, Sidebar: 240 });
  });

  it("works out whichever width is not given", () => {
    const after = (change) => (layout.change(change), Object.values(layout.getSnapshot().values));
    expect(after({ set: { Window: 900 } })).to.deep.equal([900, 240, 660, 2]);
    expect(after({ unset: ["Sidebar"], set: { Content: 700 } })).to.deep.equal([900, 200, 700, 2]);
    expect(after({ unset: ["Window"], set: { Sidebar: 300 } })).to.deep.equal([1000, 300, 700, 2]);
  });

  it("refuses widths that do not add up, or that squeeze a pane", () => {
    const changes = [
      { set: { Content: 700 } },
      { set: { Window: 500 } },
      { unset: ["Sidebar"], set: { Content: 1100 } },
    ];
    for (const change of changes) expect(layout.change(change).status).to.equal("refused");
    expect(layout.get("Content")).to.equal(960);
  });
});

describe("the permissions", () => {
  let live;
  beforeEach(() => {
    live = open("permissions.pl", "managed(Managers)");
  });

  it("do not let a cycle of groups keep a right alive", () => {
    const managers = live.view("manager(User)");
    live.change({ assert: ["in(staff, admins)"] });
    expect(managers.rows).to.deep.equal([{ User: "ann" }, { User: "bob" }]);
    expect(live.get("Managers")).to.equal(2);
    live.change({ retract: ["in(bob, developers)"] });
    expect(managers.rows).to.deep.equal([{ User: "ann" }]);
    expect(live.change({ retract: ["in(ann, admins)"] }).status).to.equal("refused");
  });

  it("refuse a policy that locks everybody out, and no view hears of it", () => {
    const rights = live.view("may(User, Action, Thing)");
    const [before, heard] = [rights.rows, []];
    rights.subscribe((delta) => heard.push(delta));
    expect(live.change({ rules: { freeze: "barred(User, _) :- within(User, staff)." } }).status).to.equal("refused");
    expect(live.rules).to.deep.equal({});
    expect(rights.rows).to.equal(before);
    expect(heard).to.deep.equal([]);
  });

  it("are followed by permissions.js", () => {
    const shown = output(ROOT, process.execPath, "examples/permissions.js").replace(/(?<=refused): .*/, "");
    const afterEachTitle = shown.split(/^\S.*\n/m).slice(1);
    expect(afterEachTitle.map((lines) => lines.match(/\S.*/g) ?? [])).to.deep.equal([
      ["+ ann may manage accounts", "+ ann may read wiki", "+ bob may read wiki", "+ bob may write code"],
      ["+ cy may read wiki", "+ cy may write code"],
      [],
      ["- bob may write code", "- cy may write code"],
      ["+ bob may write code"],
      ["refused"],
      ["- ann may manage accounts", "- ann may read wiki", "+ bob may manage accounts"],
      ["+ cy may write code"],
    ]);
  });
});

describe("the bill of materials", () => {
  let bike, costs, heard;
  beforeEach(() => {
    bike = open("materials.pl", "cost(bike, Cost)");
    costs = bike.view("price(Part, _), cost(Part, Cost)");
    heard = [];
    costs.subscribe(({ text }) => heard.push(text.added.map(({ Part, Cost }) => `${Part} ${Cost}`)));
  });

  it("carries a new price up to just the parts that contain it", () => {
    expect(bike.get("Cost")).to.equal(2000 + 9000 + 6 * 10 + 2 * (500 + 1500 + 32 * 20 + (800 + 2 * 10)));
    bike.change({ retract: ["price(bolt, _)"], assert: ["price(bolt, 11)"] });
    expect(heard).to.deep.equal([["bike 17990", "bolt 11", "hub 822", "wheel 3462"]]);
    expect(bike.get("Cost")).to.equal(17_990);
  });

  for (const [fault, fact, message] of [
    ["a part that contains itself", "uses(hub, wheel, 1)", /depends on itself.*cost\(hub,_\)/],
    ["a part with no price", "uses(hub, bell, 1)", /bell/],
  ])
    it(`throws on ${fault}, and changes nothing`, () => {
      const [facts, rows] = [bike.facts(), costs.rows];
      expect(() => bike.change({ assert: ["uses(frame, bolt, 9)", fact] })).to.throw(PrologError, message);
      expect(bike.get("Cost")).to.equal(17_980);
      expect(bike.facts()).to.deep.equal(facts);
      expect(costs.rows).to.equal(rows);
      bike.change({ assert: ["uses(frame, bolt, 2)"] });
      expect(heard).to.deep.equal([["bike 18000", "frame 9020"]]);
    });
});

describe("the example agent", () => {
  it("follows the shops as they change", () => {
    expect(output(ROOT, process.execPath, "examples/agent.js").match(/(?<=^ {2}).*/gm)).to.deep.equal([
      "wait: none at none",
      "wait: 420 at north",
      "buy: 420 at north",
      "buy: 390 at south",
      "buy: 340 at west",
      "stale, but still buy: 340 at west",
      "buy: 340 at west",
      "buy: 390 at south",
    ]);
  });
});
