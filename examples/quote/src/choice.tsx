// A group of radio buttons. It greys out each option that the other picks rule out, and says which picks those are.
import { useMemo, type ReactNode } from "react";
import type { LiveGoal } from "reprove";
import { useLiveGoal } from "reprove/react";
import type { Picks, Quote } from "./quote.js";
import type { Edit } from "./use-history.js";

const NAMES: readonly (keyof Picks)[] = ["Region", "Delivery", "Setup"];

const OPTIONS: { [Name in keyof Picks]: readonly Quote[Name][] } = {
  Region: ["city", "country", "islands"],
  Delivery: ["standard", "express", "collect"],
  Setup: ["boxed", "assembled"],
};

const LABELS: Record<Picks[keyof Picks], string> = {
  city: "City",
  country: "Countryside",
  islands: "Islands",
  standard: "Standard",
  express: "Express",
  collect: "Collection",
  boxed: "Flat-packed",
  assembled: "Assembled",
};

interface Props<Name> {
  live: LiveGoal<Quote>;
  edit: Edit;
  name: Name;
}

export function Choice<Name extends keyof Picks>({ live, edit, name }: Props<Name>): ReactNode {
  const { values } = useLiveGoal(live);
  const obstacles = useMemo(() => obstaclesTo(live, name, values), [live, name, values]);

  return (
    <fieldset>
      <legend>{name}</legend>
      {OPTIONS[name].map((option) => (
        <label key={option}>
          <input
            type="radio"
            name={name}
            checked={option === values[name]}
            disabled={obstacles.has(option)}
            onChange={() => edit({ set: { [name]: option } })}
          />
          {LABELS[option]} <small>{obstacles.get(option)}</small>
        </label>
      ))}
    </fieldset>
  );
}

/** For each option that would be refused, the picks in its way. */
function obstaclesTo<Name extends keyof Picks>(live: LiveGoal<Quote>, name: Name, picks: Picks): Map<string, string> {
  const allowed = live.allowed(name, OPTIONS[name]);
  const obstacles = new Map<string, string>();
  for (const option of OPTIONS[name]) {
    if (allowed.includes(option)) continue;
    const conflict = live.explain({ set: { [name]: option } })?.inputs ?? [];
    const others = NAMES.filter((other) => other !== name && conflict.includes(other));
    obstacles.set(option, `not with ${others.map((other) => LABELS[picks[other]]).join(" and ")}`);
  }
  return obstacles;
}
