// The debugger's menu. The first entry is what the page opens with.
import { readFileSync } from "node:fs";

const MENU = [
  {
    title: "An order form",
    file: "order.pl",
    goal: "order(Coupon, Country, Net, Total)",
    inputs: "Coupon := none, Country := fr",
  },
  { title: "A bicycle configurator", file: "bike.pl", goal: "bike(Frame, Tyres, Brakes, Colour, Price)" },
  {
    title: "A window's layout",
    file: "layout.pl",
    goal: "layout(Window, Sidebar, Content, Columns)",
    inputs: "Window := 1200, Sidebar := 240",
  },
  {
    title: "Views: who may do what",
    file: "permissions.pl",
    goal: "@managed(Managers)",
    views: ["may(User, Action, Thing)", "within(Member, staff)"],
  },
  { title: "Tables: a bill of materials", file: "materials.pl", goal: "@cost(bike, Bike), @cost(wheel, Wheel)" },
  {
    title: "CLP(FD): a plan, and a conflict",
    file: "plan.pl",
    goal: "plan(Pack, Paint, Move, Clean, Deadline, Cost)",
    inputs: "Paint := 8, Deadline := 14",
  },
  {
    title: "The dialect swi: strings",
    file: "words.pl",
    goal: "summary(Text, Longest, Sum)",
    inputs: 'Text := "12 apples, 30 strawberries."',
  },
  { title: "Lint: three mistakes", file: "lint.pl", goal: "offer(Item, Price)" },
  { title: "The smallest repair", file: "first.pl", goal: "@p(X), X := 2" },
  { title: "A backjump", file: "outfit.pl", goal: "outfit(Shoes, Shirt, Hat)", inputs: "Shoes := brown" },
  { title: "The paper's choices", file: "first.pl", goal: "@p(X), @p(Y), @(X = Y), X := 2", strategy: "paper" },
  { title: "LinWeb: exclusive clauses", file: "lists.pl", goal: "@merged(Xs, [b, c], Zs)", inputs: "Xs := [a, b]" },
  { title: "KELPS: orders", file: "orders.lps" },
  { title: "KELPS: dining philosophers", file: "philosophers.lps" },
  { title: "KELPS: a sprinkler", file: "sprinkler.lps" },
  { title: "KELPS: the slides' semantics", file: "fire.lps" },
];

export function examples() {
  return MENU.map(({ title, file, goal = "", inputs = "", views, strategy = "informed" }) => {
    const language = file.endsWith(".lps") ? "lps" : "prolog";
    // The editor keeps one kind of line end, whatever the checkout has.
    const program = readFileSync(`examples/${file}`, "utf8").replaceAll("\r\n", "\n");
    return { title, setup: { language, program, goal, inputs, views, strategy, smallSteps: false } };
  });
}
