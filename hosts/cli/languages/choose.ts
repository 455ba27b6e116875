import { extname } from "node:path";
import type { Command } from "commander";
import type { RunFlags } from "../commands/run.js";
import type { WatchFlags } from "../flags.js";
import type { Status } from "../status.js";

/** A language that has files of its own. Its commands need no goal. */
interface Language {
  run(files: readonly string[], flags: RunFlags): Promise<Status>;
  watch(files: readonly string[], flags: WatchFlags): Promise<Status>;
}

/** By the extension of its files. */
const LANGUAGES = new Map<string, () => Promise<Language>>([
  [".dl", () => import("./dl.js")],
  [".lps", () => import("./kelps.js")],
]);

/** These would be dropped in silence. */
const PROLOG_ONLY = ["paper", "proof", "store", "adopt", "set", "every", "trace", "why", "view"];
const NEED_A_GOAL = ["all", "answers"];

/** `undefined` for Prolog. Ends the command if its files and flags do not go together. */
export function chooseLanguage(command: Command, files: readonly string[]): Promise<Language> | undefined {
  const [extension, other] = new Set(
    files.map((file) => extname(file).toLowerCase()).filter((each) => LANGUAGES.has(each)),
  );
  const flags = command.opts();
  if (other !== undefined) command.error(`error: ${extension} and ${other} files cannot be run together`);
  if (extension === undefined)
    return flags.goal === undefined && flags.view === undefined
      ? command.error("error: required option '-g, --goal <GOAL>' not specified")
      : undefined;
  const unfitting = flags.goal === undefined ? [...PROLOG_ONLY, ...NEED_A_GOAL] : PROLOG_ONLY;
  const unfit = command.options.find(
    (option) => unfitting.includes(option.attributeName()) && option.attributeName() in flags,
  );
  if (unfit !== undefined) command.error(`error: ${unfit.long} does not apply to ${extension} files`);
  return LANGUAGES.get(extension)!();
}

/** For the commands that read only Prolog. */
export function expectProlog(command: Command, files: readonly string[]): void {
  const other = files.find((file) => LANGUAGES.has(extname(file).toLowerCase()));
  if (other !== undefined) command.error(`error: ${other} is not Prolog; give it to "reprove run" or "reprove watch"`);
}
