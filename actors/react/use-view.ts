import { useEffect, useMemo, useRef, useSyncExternalStore } from "react";
import type { LiveGoal } from "../live/live-goal.js";
import { encodeValues } from "../live/records/encoded-change.js";
import type { Row } from "../live/views/rows.js";
import type { ViewOptions } from "../live/views/view.js";
import { KeptRows } from "./kept-rows.js";
import { ViewLease, type ViewResult } from "./view-lease.js";

/** The rows of a view, which opens anew when its goal, its inputs or its order differ in content. */
export function useView<R = Row>(live: Pick<LiveGoal, "view">, goal: string, options: ViewOptions = {}): ViewResult<R> {
  if (typeof live?.view !== "function") throw new TypeError("useView() takes a live goal first.");
  const content = JSON.stringify([encodeValues(options.inputs ?? {}), options.orderBy]);
  const shown = useRef<{ live: unknown; goal: string; lease: ViewLease<R> }>(undefined);
  // A render may be thrown away, so it must not set the inputs of the view that is on the screen.
  const lease = useMemo(() => {
    const { current } = shown;
    const earlier = current?.live === live && current.goal === goal ? current.lease : undefined;
    return new ViewLease(() => live.view<R>(goal, options), earlier?.bequeath() ?? new KeptRows<R>());
  }, [live, goal, content]);
  useEffect(() => void (shown.current = { live, goal, lease }), [live, goal, lease]);
  return useSyncExternalStore(lease.subscribe, lease.getSnapshot, lease.getSnapshot);
}
