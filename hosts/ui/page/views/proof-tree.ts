import type { Debugger } from "../../protocol.js";
import { element } from "./elements.js";
import { OutlineList } from "./outline-list.js";
import { counted } from "./words.js";

export function showProofTree(root: HTMLElement, { lines, assumptions }: ReturnType<Debugger["proof"]>): void {
  const tree = new OutlineList("Proof tree", {
    name: (node) => lines[node].goal,
    depth: (node) => lines[node].depth,
    hidden: ({ start, end }) => counted(end - start, "step"),
    node: (node, note) => {
      const { goal, by } = lines[node];
      return element("div", "v-line v-heading", element("code", "v-goal", goal), element("span", "v-by", by), note);
    },
  });
  tree.outline.load(
    lines.map((_, node) => String(node)),
    lines.map(({ depth }) => depth),
  );
  tree.draw();

  const assumed = element("ul", "");
  for (const assumption of assumptions) assumed.append(element("li", "", element("code", "", assumption)));
  const details = element("details", "v-assumptions", element("summary", "", "Assumed, and not proved"), assumed);
  details.open = true;
  const summary = `${counted(lines.length, "step")}, ${counted(assumptions.length, "assumption")}`;
  root.replaceChildren(
    element(
      "div",
      "v-view v-proof",
      element("p", "v-legend", element("strong", "v-checked", "✓ Checked by the independent proof checker"), summary),
      lines.length > 0 && tree.list,
      assumptions.length > 0 && details,
    ),
  );
}
