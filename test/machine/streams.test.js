import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "chai";
import { loadFiles } from "reprove/node";
import { startReprove } from "../support/command.js";

describe("streams over real files and pipes", () => {
  let folder;
  beforeEach(() => (folder = mkdtempSync(join(tmpdir(), "reprove-streams-"))));
  afterEach(() => rmSync(folder, { recursive: true }));
  const ask = (goal, path) => loadFiles([]).first(goal, { inputs: { File: join(folder, path) } }).text;

  it("read what is written to a file after it was opened, and keep their positions", () => {
    const goal = `
      open(File, write, _W), open(File, read, _R), stream_property(_R, position(_Start)),
      format(_W, 'é. ', []), flush_output(_W), read(_R, A), get_char(_R, _), peek_char(_R, End),
      format(_W, 'b(1). ', []), close(_W), read(_R, B), set_stream_position(_R, _Start), read(_R, Again), close(_R)`;
    expect(ask(goal, "log")).to.include({ A: "é", End: "end_of_file", B: "b(1)", Again: "é" });
  });

  it("say that a file in a missing folder does not exist", () => {
    const goal = "catch(open(File, write, _), error(_E, _), true), functor(_E, Kind, _)";
    expect([ask(goal, "absent/file").Kind, ask(goal, ".").Kind]).to.deep.equal(["existence_error", "permission_error"]);
  });

  it("wait for no line end on a pipe", async () => {
    const child = startReprove(["run", "-g", "get_char(C), read(T)"], folder);
    try {
      child.stdin.write("xfoo. ");
      expect(String((await once(child.stdout, "data"))[0])).to.equal("C = x, T = foo\n");
    } finally {
      child.kill();
    }
  });
});
