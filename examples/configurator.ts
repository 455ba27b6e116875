// A form for bike.pl. It greys out each option that the other picks rule out, and says which picks those are.
import { readFileSync } from "node:fs";
import { load } from "reprove";

const OPTIONS = {
  Frame: ["road", "gravel", "mountain"],
  Tyres: ["slick", "touring", "knobbly"],
  Brakes: ["rim", "disc"],
  Colour: ["black", "green", "orange"],
} as const;

type Part = keyof typeof OPTIONS;

const program = load(readFileSync(new URL("bike.pl", import.meta.url)), { name: "bike.pl" });
const bike = program.open("bike(Frame, Tyres, Brakes, Colour, Price)");

/** What a pick would add to the price, with the parts that would have to change for it. */
function surcharge(part: Part, option: string): string {
  const { answer } = bike.preview({ set: { [part]: option } });
  const extra = Number(answer?.values.Price) - Number(bike.get("Price"));
  return extra < 0 ? `${extra}` : `+${extra}`;
}

/** The picks that stand in an option's way. */
function obstacles(part: Part, option: string): string {
  const others = bike.explain({ set: { [part]: option } })?.inputs.filter((name) => name !== part) ?? [];
  return others.map((name) => `${bike.text(name)} ${name.toLowerCase()}`).join(" and ");
}

function render(): void {
  for (const part of Object.keys(OPTIONS) as Part[]) {
    const allowed = bike.allowed(part, OPTIONS[part]);
    const options = OPTIONS[part].map((option) => {
      if (option === bike.get(part)) return `[${option}]`;
      return allowed.includes(option)
        ? `${option} ${surcharge(part, option)}`
        : `(${option}: not with ${obstacles(part, option)})`;
    });
    console.log(`  ${part.padEnd(7)} ${options.join("  ")}`);
  }
  console.log(`  Price   ${bike.text("Price")}`);
}

function pick<P extends Part>(part: P, option: (typeof OPTIONS)[P][number]): void {
  console.log(`Pick ${option} ${part.toLowerCase()}`);
  bike.change({ set: { [part]: option } });
  render();
}

console.log("At first");
render();
pick("Colour", "orange");
pick("Tyres", "touring");
bike.close();
