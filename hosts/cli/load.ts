import { load, type LoadOptions, type Program } from "../../index.js";
import { nodeFiles, readSource } from "../node/files.js";
import { SOURCE_NAMES } from "../node/sources/names.js";
import type { GrantFlags } from "./flags.js";
import { flushOut } from "./streams.js";

const FLAGS = { allowNet: "--allow-net", allowRead: "--allow-read" } as const;

/** What a command lets its program reach. */
export interface Reach extends Pick<LoadOptions, "files" | "sources"> {
  /** Cancels the requests under way, which would keep the process alive. */
  readonly close: () => void;
}

/** Without grants the sources are there only to say what is missing, so their code is not loaded. */
const UNGRANTED: Reach = {
  files: nodeFiles,
  sources: Object.fromEntries(
    SOURCE_NAMES.map((name) => [
      name,
      (): never => {
        const [net, read] = [`${FLAGS.allowNet} HOST`, `${FLAGS.allowRead} PATH`];
        const flag = name.startsWith("http") ? net : name.startsWith("file") ? read : `${net} or ${read}`;
        throw new Error(`nothing is granted; add ${flag}`);
      },
    ]),
  ),
  close() {},
};

export function hasGrants({ allowNet, allowRead }: GrantFlags): boolean {
  return allowNet !== undefined || allowRead !== undefined;
}

export async function reachOf(files: readonly string[], flags: GrantFlags): Promise<Reach> {
  if (!hasGrants(flags)) return UNGRANTED;
  const { grantAccess } = await import("../node/sources/access.js");
  const { allowNet, allowRead = [], fetchTimeout, maxBytes } = flags;
  const remedy = (grant: keyof typeof FLAGS, what: string): string => `add ${FLAGS[grant]} ${what}`;
  const timeout = fetchTimeout === undefined ? undefined : fetchTimeout * 1000;
  const { sources, close } = grantAccess({ allowNet, allowRead, remedy, maxBytes, fetchTimeout: timeout });
  // The toplevel must be able to consult its files again.
  const named = files.map((name) => readSource(name).path!);
  return {
    files: grantAccess({ allowRead: [...allowRead, ...named], remedy }).files,
    // What the program has written must not wait for the network.
    sources: Object.fromEntries(SOURCE_NAMES.map((name) => [name, (...args) => (flushOut(), sources[name](...args))])),
    close,
  };
}

/** The commands do without `reprove/node`, which would load the store and the sources at every start. */
export function loadProgram(paths: readonly string[], options: LoadOptions, reach = UNGRANTED): Program {
  return load(paths.map(readSource), { ...options, files: reach.files, sources: reach.sources });
}
