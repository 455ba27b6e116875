import { realpathSync } from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { canonicalHost } from "./hosts.js";

/** What may be reached. Nothing else may. */
export interface Grants {
  /** Each is `HOST`, for all its ports, or `HOST:PORT`. */
  readonly allowNet?: readonly string[];
  /** Files, and folders with all that is below them. */
  readonly allowRead?: readonly string[];
}

/** Says how to give a grant that is missing, in the terms of whoever can. */
export type Remedy = (grant: keyof Grants, what: string) => string;

export class NotGrantedError extends Error {
  override readonly name = "NotGrantedError";
}

const byOption: Remedy = (grant, what) => `add ${JSON.stringify(what)} to ${grant}`;

/** Checks hosts and paths against the grants, which are read once. */
export class Gate {
  private readonly hosts: ReadonlySet<string>;
  private readonly roots: readonly string[];

  constructor(
    { allowNet = [], allowRead = [] }: Grants,
    private readonly remedy = byOption,
  ) {
    this.hosts = new Set(listOf("allowNet", allowNet).map(expectHost));
    this.roots = listOf("allowRead", allowRead).map(realPath);
  }

  checkUrl(url: URL): void {
    if (url.protocol !== "http:" && url.protocol !== "https:")
      throw new Error(`only http: and https: can be fetched, and not ${url.protocol}`);
    const endpoint = `${url.hostname}:${url.port || (url.protocol === "https:" ? 443 : 80)}`;
    if (!this.hosts.has(url.hostname) && !this.hosts.has(endpoint)) throw this.refusal("allowNet", endpoint);
  }

  /** Gives the path without its links. That is the one to open. */
  checkPath(path: string): string {
    const real = realPath(path);
    if (!this.covers(real)) throw this.refusal("allowRead", real);
    return real;
  }

  covers(real: string): boolean {
    return this.roots.some((root) => real === root || real.startsWith(root.endsWith(sep) ? root : root + sep));
  }

  private refusal(grant: keyof Grants, what: string): NotGrantedError {
    return new NotGrantedError(`${what} is not granted; ${this.remedy(grant, what)}`);
  }
}

/** An empty path, as from a variable that was not set, would grant the working folder. */
function listOf(option: string, list: readonly string[]): readonly string[] {
  if (Array.isArray(list) && list.every((item) => typeof item === "string" && item !== "")) return list;
  throw new TypeError(`${option} takes an array of strings, none of them empty.`);
}

function expectHost(grant: string): string {
  const host = canonicalHost(grant);
  if (host !== undefined) return host;
  throw new TypeError(`${JSON.stringify(grant)} should be HOST or HOST:PORT, such as example.com or [::1]:8080.`);
}

/** Follows links as far as the path exists, so that a missing file is judged by the place where it would be. */
function realPath(path: string): string {
  let missing = "";
  for (let known = resolve(path); ; known = dirname(known)) {
    try {
      return join(realpathSync.native(known), missing);
    } catch {
      if (dirname(known) === known) return join(known, missing);
      missing = join(basename(known), missing);
    }
  }
}
