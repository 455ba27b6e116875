import { expect } from "chai";
import { PrologString } from "reprove";
import { connect } from "reprove/cluster";
import { Testbed, kill } from "./support/nats.js";

describe("a cluster's goal in a dialect", () => {
  let bed;
  beforeEach(() => void (bed = new Testbed()));
  afterEach(() => bed.close());

  it("keeps its dialect and its strings when another worker takes over", async () => {
    const [{ url }] = await bed.servers(1);
    const first = await bed.worker([url], ["--replicas", "1"]);
    const cluster = await bed.keep(connect({ servers: url }));
    const goal = await cluster.open("loud", {
      program: `:- dynamic(end/1). end("!"). loud(In, Out) :- end(End), string(In), string_concat(In, End, Out).`,
      goal: "@loud(In, Out)",
      inputs: { In: new PrologString("a") },
      dialect: "swi",
    });
    await kill(first.child);
    await bed.worker([url], ["--replicas", "1"]);
    await goal.change({ retract: ["end(_)"], assert: [`end("?")`] });
    const { values, terms } = await goal.read();
    expect([values.Out, terms.Out]).to.eql(["a?", new PrologString("a?")]);

    await cluster.replace("loud", {
      program: `:- dynamic(end/1). loud(In, Out) :- string_upper(In, Out).`,
      dialect: "swi",
    });
    expect((await goal.read()).text.Out).to.equal(`"A"`);
  });
});
