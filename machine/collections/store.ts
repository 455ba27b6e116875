import { MachineError } from "../errors.js";

/** A key of a store. Only `Store` touches `content`, which is the value in the version last used. */
export interface Cell<T> {
  content: T;
}

/**
 * One version of a persistent map from cells to values (Baker's rerooting).
 *
 * The version last used keeps its values in the cells, so `get` and `set` take constant time however
 * many cells exist. Any other version is one difference from a neighbour, and using it reverses the
 * path between the two. Versions that nobody holds, and cells that nobody can name, are garbage.
 */
export class Store {
  private neighbour: Store | undefined = undefined;
  private cell: Cell<unknown> | undefined = undefined;
  private value: unknown = undefined;

  get<T>(cell: Cell<T>): T {
    if (this.neighbour !== undefined) this.reroot();
    return cell.content;
  }

  /** Makes this the version in use, for a cell that keeps its content in several fields, to be read at once. */
  open<C extends Cell<unknown>>(cell: C): Readonly<C> {
    if (this.neighbour !== undefined) this.reroot();
    return cell;
  }

  set<T>(cell: Cell<T>, value: T): Store {
    if (this.neighbour !== undefined) this.reroot();
    const next = new Store();
    this.neighbour = next;
    this.cell = cell;
    this.value = cell.content;
    cell.content = value;
    return next;
  }

  /**
   * For the sole holder of this version, who has moved on to a later one. An old version points to all that
   * follow it, and until a major collection finds it dead, it would keep them from dying young.
   */
  abandonFor(successor: Store): void {
    if (successor === this) return;
    if (successor.neighbour !== undefined) successor.reroot();
    this.neighbour = ABANDONED;
    this.cell = this.value = undefined;
  }

  private reroot(): void {
    const path: Store[] = [this];
    for (let version = this.neighbour; version !== undefined; version = version.neighbour) path.push(version);
    if (path.at(-1) === ABANDONED) throw new MachineError("A state from before a commit has been used.");
    for (let i = path.length - 2; i >= 0; i--) Store.reverse(path[i]);
  }

  /** Lets a version take over from its neighbour, the version in use. */
  private static reverse(version: Store): void {
    const [root, cell] = [version.neighbour!, version.cell!];
    root.neighbour = version;
    root.cell = cell;
    root.value = cell.content;
    cell.content = version.value;
    version.neighbour = version.cell = version.value = undefined;
  }
}

const ABANDONED = new Store();
