import type { LiveGoal, View } from "../../../index.js";
import type { Watch } from "./loop.js";

/** Opens the `--view` flags' goals, and hands the feed their first rows and then each change. */
export async function openViews(live: LiveGoal, goals: readonly string[], { interrupts, feed }: Watch): Promise<void> {
  const views = new Map<string, View>();
  for (const goal of new Set(goals))
    views.set(goal, await interrupts.allow((signal) => live.viewAsync(goal, { signal })));
  for (const [goal, view] of views) {
    feed.noteRows({ view: goal, added: view.text, removed: [], size: view.size, error: view.error });
    view.subscribe(({ text, error }) => feed.noteRows({ view: goal, ...text, size: view.size, error }));
  }
}
