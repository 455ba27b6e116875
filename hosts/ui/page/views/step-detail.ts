import type { Label } from "../../../../machine/state/phase.js";
import type { StepView } from "../../protocol.js";
import { button, element, withAttributes } from "./elements.js";

declare const SCHEMA_RULES: Record<Label, string>;

/** The premises over the conclusion, and then the remarks, whose backquotes mark code. */
export function schemaRule(label: Label): HTMLElement {
  const [rule, ...remarks] = SCHEMA_RULES[label].split("\n\n").map((text) => text.replaceAll("\n", " "));
  const [premises, conclusion] = rule.split("⟶");
  const prose = (text: string): (Node | string)[] =>
    text.split("`").map((part, at) => (at % 2 === 0 ? part : element("code", "", part)));
  const clauses = (text: string): HTMLElement[] =>
    text
      .trim()
      .split(/(?<=,) {2}/)
      .map((clause) => element("div", "", ...prose(clause)));
  return withAttributes(
    element(
      "div",
      "v-rule",
      element("div", "v-premises", ...clauses(premises)),
      element("div", "v-conclusion", element("span", "", "⟶"), element("div", "", ...clauses(conclusion))),
      ...remarks.map((remark) => element("p", "v-remark", ...prose(remark))),
    ),
    { role: "group", "aria-label": `The rule of ${label}` },
  );
}

export function choiceButtons(
  { question, options, taken }: NonNullable<StepView["choice"]>,
  choose: (option: number) => void,
): HTMLElement {
  const list = element("div", "v-options");
  options.forEach((text, option) => {
    const onClick = (): void => {
      if (option !== taken) choose(option);
    };
    const made = button("v-button", onClick, option === taken && "✓ ", text);
    list.append(withAttributes(made, { "aria-pressed": String(option === taken) }));
  });
  return element("fieldset", "v-choice", element("legend", "", question), list);
}
