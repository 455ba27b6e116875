// Keeps the user's work with its entry in the browser's history, so that a reload, Back and Forward find it again.
import { toFragment, type Work } from "./link.js";

/** Browsers ignore a page that rewrites its address too often, so between rewrites the tab's storage has the work. */
const PAUSE = 400;

export class Address {
  private timer: number | undefined;

  /** `moved` hears that the user has gone to another entry of this page's. */
  constructor(moved: () => void) {
    window.addEventListener("popstate", () => {
      clearTimeout(this.timer);
      moved();
    });
  }

  get fragment(): string {
    const key = this.key();
    return (key && withStorage((storage) => storage.getItem(key))) || location.hash;
  }

  keep(work: Work): void {
    const key = this.key();
    if (key === undefined) return this.show(work);
    const fragment = toFragment(work);
    const isStored = store(key, fragment);
    clearTimeout(this.timer);
    if (isStored) this.timer = window.setTimeout(() => history.replaceState({ key }, "", fragment), PAUSE);
    else this.show(work);
  }

  /** As `keep`, but the address bar has it at once. */
  show(work: Work): void {
    const [key, fragment] = [this.key() ?? `reprove ${Math.random()}`, toFragment(work)];
    clearTimeout(this.timer);
    store(key, fragment);
    history.replaceState({ key }, "", fragment);
  }

  /** Back will find `left`. */
  leave(left: Work, next: Work): void {
    this.show(left);
    history.pushState(null, "", toFragment(next));
  }

  private key(): string | undefined {
    return (history.state as { key?: string } | null)?.key;
  }
}

/** The old copy goes first, so that it cannot outlast a newer one that does not fit. */
function store(key: string, fragment: string): boolean {
  return withStorage((storage) => (storage.removeItem(key), storage.setItem(key, fragment), true)) === true;
}

/** Storage may be full, or forbidden. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}
