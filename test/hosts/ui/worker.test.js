import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { Session } from "../../../dist/hosts/ui/worker/session.js";
import { ROOT } from "../../support/command.js";

const PLAIN = { language: "prolog", program: "", goal: "true", inputs: "", strategy: "informed", smallSteps: false };
const VANS = {
  ...PLAIN,
  program: ":- dynamic(van/2). van(small, 10). van(large, 30).",
  goal: "@van(Van, Room), @(Crates =< Room), @(Fare is Km * 2)",
  inputs: "Crates := 8, Km := 5",
};

const valuesOf = ({ standing }) => Object.fromEntries(standing.variables.map(({ name, value }) => [name, value]));
const marksOf = ({ actors }) => actors.map(({ mark }) => mark);

const line = (text) => [{ kind: "line", text }];

function opened(setup) {
  const session = new Session();
  return { session, outcome: session.open(setup) };
}

describe("the debugger's worker", () => {
  for (const smallSteps of [false, true])
    it(`re-proves the reader of a table that changes, in ${smallSteps ? "small" : "big"} steps`, () => {
      const program = ":- dynamic e/2. :- table p/2. e(1, 2). p(X, Y) :- p(X, Z), e(Z, Y). p(X, Y) :- e(X, Y).";
      const { session } = opened({ ...PLAIN, program, goal: "@findall(_Y, p(1, _Y), Ys), @p(1, 2)", smallSteps });
      const outcome = session.change(line("assert(e(2, 1))"));
      expect(valuesOf(outcome).Ys).to.equal("[1,2]");
      expect(marksOf(outcome.standing.frame)).to.deep.equal(["kept", "reproved", "kept"]);
      expect(JSON.stringify(outcome.standing.frame.actors[1])).to.include("p(1,_)");
    });

  it("shows what each actor made and read, and which a change re-proved", () => {
    const { session, outcome } = opened(VANS);
    expect(outcome.standing.facts.map(({ fact }) => fact)).to.deep.equal(["van(small,10)", "van(large,30)"]);
    expect(outcome.standing.dynamic).to.deep.equal(["van/2"]);
    const { frame } = session.change(line("Km := 7")).standing;
    expect(marksOf(frame)).to.deep.equal(["kept", "kept", "kept", "reproved"]);
    expect(frame.actors[3]).to.deep.include({
      made: [{ variable: "Fare", value: "14" }],
      read: [{ variable: "Km", value: "7", changed: { from: "5" } }],
    });
  });

  it("names a clause's variables, and marks an actor that its opening re-proved", () => {
    const { outcome } = opened({ ...PLAIN, program: "p(1). p(2). top :- @p(Size), Size := 2.", goal: "top" });
    const [, child] = outcome.standing.frame.actors;
    expect(child.goal).to.match(/^p\(Size_\d+\)$/);
    expect(child.mark).to.equal("reproved");
  });

  it("goes back through every step of a change, failed attempts included, and then goes on", () => {
    const { session } = opened(VANS);
    const { labels } = session.change(line("Crates := 25"));
    const frames = labels.map((_, i) => session.frame(labels.length - i)).reverse();
    expect(frames.map(({ step }) => step.label))
      .to.deep.equal(labels)
      .and.include.members(["Neut1", "Glo", "Redo1"]);
    expect(frames[labels.indexOf("Neut1")].actors[2].phase).to.equal("neutral");
    expect(session.frame(0).actors[1].made).to.deep.include({ variable: "Van", value: "small" });
    expect(valuesOf(session.change(line("Km := 1")))).to.include({ Van: "large", Fare: "2" });
  });

  it("keeps the answer through a refusal or a bad change, and replays only what was accepted", () => {
    const { session } = opened(VANS);
    session.change(line("Crates := 25"));
    expect(session.change(line("Crates :=")).diagnostics[0]).to.include({ file: "Transaction" });
    const refused = session.change(line("Crates := 99"));
    expect([refused.status, marksOf(refused.standing.frame)]).to.deep.equal(["refused", Array(4).fill("kept")]);
    expect(valuesOf(new Session().open(VANS, refused.turns))).to.deep.equal(valuesOf(refused));
    expect(session.proof().lines.map(({ goal }) => goal)).to.include("van(large,30)");
  });

  it("lets the user make the paper's choices", () => {
    const program = "p(1). p(2). q(X, X).";
    const { session } = opened({ ...PLAIN, program, goal: "@p(X), @q(X, Y), @p(Y)", strategy: "paper" });
    const { choices } = session.change(line("X := 2"));
    const { options, taken } = session.frame(choices[0]).step.choice;
    expect([options.length > 1, taken]).to.deep.equal([true, 0]);
    expect(valuesOf(session.choose(choices[0], 1))).to.deep.equal({ X: "2", Y: "2" });
    expect(session.frame(choices[0]).step.choice.taken).to.equal(1);
    expect(session.proof().lines[1].goal).to.equal("p(2)");
  });

  it("places a syntax error, and can step through an opening that fails", () => {
    expect(opened({ ...PLAIN, program: "a.\nb c." }).outcome.diagnostics[0]).to.include({ file: "program", line: 2 });
    const { session, outcome } = opened({ ...PLAIN, goal: "write(hi), @(1 > 2)" });
    expect(outcome).to.include({ status: "refused", output: "hi", standing: undefined });
    expect(session.frame(outcome.labels.indexOf("Glo") + 1).step.other).to.equal("α1");
  });

  it("gives the timeline of an .lps program, as data that can be posted", () => {
    const program = readFileSync(join(ROOT, "examples/sprinkler.lps"), "utf8");
    const { timeline } = structuredClone(opened({ ...PLAIN, language: "lps", program }).outcome);
    expect(timeline[3].actions).to.deep.equal(["activate_sprinkler(hall)"]);
    expect(timeline[0].fluents).to.include("on_duty(sam)");
  });
});
