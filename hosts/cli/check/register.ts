import { type Command, InvalidArgumentError } from "commander";
import type { CheckFlags } from "../commands/check.js";
import { collect, parseCount, withCommonFlags } from "../flags.js";

const NOTES = `
--paper keeps to the paper's laws. --max-steps is for each case, and --timeout for the whole check.
It exits with 0 if the laws hold, 1 if one is violated, and 3 if time ran out or too little was conclusive.`;

/** Declares `reprove check`. Its code, and fast-check with it, is loaded only when it is chosen. */
export function registerCheck(reprove: Command, finish: (status: number) => void): void {
  const command = reprove
    .command("check")
    .description("test the laws on random programs, or on the one given")
    .argument("[FILE...]", "Prolog files, loaded in order")
    .option("-g, --goal <GOAL>", "the goal to check under random changes")
    .option("--set <INPUT>", "give a first input, such as 'X := 1' (repeatable)", collect)
    .option("--seed <N>", "replay the cases of this seed (default: a random one)", parseSeed)
    .option("--runs <N>", "try N cases in all, shared among the laws (default: 1000)", parseCount)
    .option("--law <NAME>", "test only this law (repeatable)", collect)
    .option("--variant <NAME>", "test a broken variant of the machine")
    .option("--list", "list the laws and the variants")
    .addHelpText("after", NOTES);
  withCommonFlags(command).action(async (files: string[], flags: CheckFlags) => {
    const { check } = await import("../commands/check.js");
    finish(check(files, flags));
  });
}

function parseSeed(text: string): number {
  if (/^\d+$/.test(text) && Number(text) < 2 ** 32) return Number(text);
  throw new InvalidArgumentError("Expected a whole number from 0 to 4294967295.");
}
