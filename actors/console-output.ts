/** Where a program's output goes if the host names no place: the console, which takes whole lines. */
export function consoleOutput(): (text: string) => void {
  let unfinished = "";
  const flush = (): void => {
    if (unfinished !== "") console.log(unfinished);
    unfinished = "";
  };
  return (text) => {
    const end = text.lastIndexOf("\n");
    if (end >= 0) console.log(unfinished + text.slice(0, end));
    if (end >= 0 || unfinished === "") {
      unfinished = text.slice(end + 1);
      if (unfinished !== "") queueMicrotask(flush);
    } else unfinished += text;
  };
}
