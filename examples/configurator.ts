// Embeds bike.pl. The newest pick always wins, and an older one is given up only if it stands in the way.
import { readFileSync } from "node:fs";
import { load, type LiveGoal, type Report } from "reprove";

interface Parts {
  Frame: "road" | "gravel" | "mountain";
  Tyres: "slick" | "touring" | "knobbly";
  Brakes: "rim" | "disc";
  Colour: "black" | "green" | "orange";
}

/** Makes a pick, and returns the older picks that had to go. */
function pick<Part extends keyof Parts>(bike: LiveGoal, part: Part, choice: Parts[Part]): string[] {
  const givenUp: string[] = [];
  for (;;) {
    // A refused change leaves no trace, so trying one is the way to ask.
    const { refusal }: Report = bike.change({ set: { [part]: choice }, unset: givenUp });
    if (refusal === undefined) return givenUp;
    const obstacle = refusal.inputs.find((name) => name !== part && !givenUp.includes(name));
    if (obstacle === undefined) throw new RangeError(refusal.message);
    givenUp.push(obstacle);
  }
}

const program = load(readFileSync(new URL("bike.pl", import.meta.url)), { name: "bike.pl" });
const bike = program.open("bike(Frame, Tyres, Brakes, Colour, Price)");
const render = (): void => console.log(bike.getSnapshot().toString());

render();
bike.subscribe(render);
pick(bike, "Colour", "green");
pick(bike, "Frame", "gravel");
pick(bike, "Brakes", "disc");
console.log(`Gave up: ${pick(bike, "Tyres", "knobbly").join(", ")}`);
bike.close();
