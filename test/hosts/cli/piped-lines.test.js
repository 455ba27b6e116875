import { expect } from "chai";
import { withoutComments } from "../../../dist/hosts/cli/watch/lines.js";
import { pipedLines } from "../../../dist/hosts/cli/watch/piped-lines.js";

describe("the lines of a pipe", () => {
  const sample = "X := 'é😀'\n\n% a\n/* b\nX := 2\n*/\nX := '/*' % c\nX := 4";
  const utf16 = (string) => Buffer.from(string, "utf16le");

  async function read(chunks) {
    const lines = [];
    for await (const { origin, text } of withoutComments(pipedLines(chunks))) lines.push(`${origin.line} ${text}`);
    return lines;
  }

  for (const [form, bytes] of Object.entries({
    "UTF-8": Buffer.from(sample),
    "a byte-order mark and CRLF": Buffer.from(`\uFEFF${sample.replaceAll("\n", "\r\n")}\r\n`),
    CR: Buffer.from(sample.replaceAll("\n", "\r")),
    "UTF-16LE": utf16(`\uFEFF${sample.replaceAll("\n", "\r\n")}`),
    "UTF-16BE without a mark": utf16(sample).swap16(),
  }))
    it(`are read from ${form}, however the bytes arrive`, async () => {
      for (const chunks of [[bytes], [...bytes].map((byte) => Buffer.of(byte))])
        expect(await read(chunks)).to.deep.equal(["1 X := 'é😀'", "7 X := '/*' % c", "8 X := 4"]);
    });

  it("include a comment that never ends, so that it is reported", async () => {
    expect(await read([Buffer.from("/* a\nX := 1\n")])).to.deep.equal(["1 /* a\nX := 1"]);
  });
});
