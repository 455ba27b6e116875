// Every edit goes through here, so that it can be undone, and is stored.
import { useCallback, useState } from "react";
import type { Change, LiveGoal, Saved } from "reprove";
import type { Quote } from "./quote.js";
import { store } from "./storage.js";

/** Edits in a row with the same `field` are one step, so that undo takes back a word and not a letter. */
export type Edit = (change: Change<Quote>, field?: string) => void;

interface Steps {
  readonly past: readonly Saved[];
  readonly future: readonly Saved[];
  readonly field?: string;
}

interface History {
  readonly edit: Edit;
  /** `undefined` if there is no step to take. */
  readonly undo: (() => void) | undefined;
  readonly redo: (() => void) | undefined;
  readonly isStored: boolean;
}

const MOST_STEPS = 100;

export function useHistory(live: LiveGoal<Quote>): History {
  const [{ past, future }, setSteps] = useState<Steps>({ past: [], future: [] });
  const [isStored, setStored] = useState(true);

  const edit = useCallback<Edit>(
    (change, field) => {
      const before = live.save();
      if (live.change(change).status !== "accepted") return;
      setStored(store(live.save()));
      setSteps((steps) =>
        field !== undefined && field === steps.field
          ? steps
          : { past: [before, ...steps.past].slice(0, MOST_STEPS), future: [], field },
      );
    },
    [live],
  );

  function goTo(saved: Saved, steps: Steps): void {
    live.restore(saved);
    setStored(store(saved));
    setSteps(steps);
  }

  const [previous, ...earlier] = past;
  const [next, ...later] = future;
  return {
    edit,
    undo: previous && (() => goTo(previous, { past: earlier, future: [live.save(), ...future] })),
    redo: next && (() => goTo(next, { past: [live.save(), ...past], future: later })),
    isStored,
  };
}
