/** For readline: the names that continue the word before the cursor, and that word. */
export function complete(line: string, names: readonly string[]): [string[], string] {
  const word = /[\p{L}\p{M}\p{N}_]*$/u.exec(line)![0];
  return [word === "" ? [] : names.filter((name) => name.startsWith(word)), word];
}
