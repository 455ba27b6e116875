import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { brotliCompressSync, deflateSync, gzipSync } from "node:zlib";
import { expect } from "chai";
import { SourceError, load } from "reprove";
import { NotGrantedError, grantAccess, keepFresh } from "reprove/node";
import { FileChanges } from "../../../dist/hosts/node/sources/file-changes.js";
import { loopbackServers } from "./serve.js";

const cleanUps = [];

async function failureOf(work) {
  try {
    await work();
  } catch (error) {
    return error;
  }
  throw new Error("It did not fail.");
}

async function first(access, goal, inputs) {
  for await (const answer of load("", access).query(goal, { inputs })) return answer.text;
  return undefined;
}

describe("the built-in sources", () => {
  const serve = loopbackServers();
  afterEach(() => cleanUps.splice(0).forEach((cleanUp) => cleanUp()));

  describe("over HTTP", () => {
    const paths = [
      ["name", "tea"],
      ["items/1/price", "2.5"],
      ["[items, 0]", "json([price=1])"],
      ["none", "js(null)"],
      ["missing", undefined],
      ["items/2", undefined],
      ["items/length", undefined],
      ["constructor", undefined],
      ["name/0", undefined],
    ];
    for (const [path, value] of paths)
      it(`picks ${path}`, async () => {
        const body = JSON.stringify({ name: "tea", items: [{ price: 1 }, { price: 2.5 }], none: null });
        const { host, url } = await serve((_, response) => response.end(body));
        expect((await first(grantAccess({ allowNet: [host] }), `http_json("${url}", ${path}, V)`))?.V).to.equal(value);
      });

    it("shares one conditional request among the fields of a refresh", async () => {
      let b = 2;
      const { host, url, requests } = await serve(({ headers }, response) => {
        if (headers["if-none-match"] === `"${b}"`) response.writeHead(304).end();
        else response.writeHead(200, { etag: `"${b}"` }).end(JSON.stringify({ a: 1, b }));
      });
      const program = load("", grantAccess({ allowNet: [host] }));
      const live = await program.openAsync("@http_json(U, a, A), @http_json(U, b, B)", { inputs: { U: url } });
      requests.length = 0;
      expect((await live.refresh()).proved).to.deep.equal([]);
      b = 3;
      expect((await live.refresh()).changed).to.deep.equal(["B"]);
      expect(requests.map(({ headers }) => headers["if-none-match"])).to.deep.equal(['"2"', '"2"']);
    });

    it("uses Last-Modified, unless it is the very second of the answer", async () => {
      const date = new Date(5000).toUTCString();
      const { host, url, requests } = await serve((request, response) => {
        const modified = new Date(Number(request.url.slice(1))).toUTCString();
        response
          .writeHead(request.headers["if-modified-since"] ? 304 : 200, { date, "last-modified": modified })
          .end("x");
      });
      const { fetchText } = grantAccess({ allowNet: [host] });
      for (const path of ["1000", "1000", "5000", "5000"]) expect(await fetchText(url + path)).to.equal("x");
      expect(requests.map(({ headers }) => "if-modified-since" in headers)).to.deep.equal([false, true, false, false]);
    });

    it("drops the oldest body when its cache is full", async () => {
      const { host, url, requests } = await serve((_, response) =>
        response.setHeader("etag", '"1"').end("x".repeat(1000)),
      );
      const { fetchText } = grantAccess({ allowNet: [host], cacheBytes: 5000 });
      for (const path of "abaca") await fetchText(url + path);
      await fetchText(`${url}b`);
      expect(requests.map(({ headers }) => Number("if-none-match" in headers)).join("")).to.equal("001010");
    });

    it("reaches only what is granted, at every hop", async () => {
      const other = await serve((_, response) => response.end("there"));
      const { host, url } = await serve((_, response) => response.writeHead(302, { location: other.url }).end());
      for (const [allowNet, place] of [
        [[], other.url],
        [[host], other.url],
        [[host], url],
        [[host], `http://${host}@${other.host}/`],
      ]) {
        const error = await failureOf(() => grantAccess({ allowNet }).fetchText(place));
        expect(error).to.be.instanceOf(NotGrantedError);
        expect(error.message).to.include(`add "${other.host}" to allowNet`);
      }
      expect(other.requests).to.have.length(0);
      for (const allowNet of [[host, other.host], ["127.0.0.1"]])
        expect(await grantAccess({ allowNet }).fetchText(url)).to.equal("there");
    });

    const big = Buffer.alloc(100_000);
    const encoded = (encoding, body) => (response) => response.setHeader("content-encoding", encoding).end(body);
    const faults = {
      "an error status": [(response) => response.writeHead(503).end("{}"), /503 Service Unavailable/],
      "a change of protocol": [
        (response) => response.writeHead(101, { connection: "upgrade", upgrade: "other" }).end(),
        /101 Switching/,
      ],
      "a loop of redirects": [(response) => response.writeHead(307, { location: "/" }).end(), /more than 5 times/],
      "a redirect to a file": [
        (response) => response.writeHead(302, { location: import.meta.url }).end(),
        /only http:/,
      ],
      "a large body": [(response) => response.end(big), /limit of 1000 bytes/],
      "a body that grows under gzip": [encoded("gzip", gzipSync(big)), /limit of 1000 bytes/],
      "a body that grows under deflate": [encoded("deflate", deflateSync(big)), /limit of 1000 bytes/],
      "a body that grows under br": [encoded("br", brotliCompressSync(big)), /limit of 1000 bytes/],
      "damaged gzip": [encoded("gzip", "{}"), /not valid gzip/],
      "a body cut short": [(response) => response.write("1", () => response.destroy()), /closed before/],
      "text that is not JSON": [(response) => response.end("<html>"), /not JSON/],
      silence: [() => {}, /within 0.05 s/, 50],
      "a body that never ends": [(response) => response.write("1"), /within 0.05 s/, 50],
    };
    for (const [title, [answer, message, fetchTimeout]] of Object.entries(faults))
      it(`is down on ${title}`, async () => {
        const { host, url } = await serve((_, response) => answer(response));
        const access = grantAccess({ allowNet: [host], maxBytes: 1000, fetchTimeout });
        const error = await failureOf(() => first(access, "catch(http_json(U, [], _), _, true)", { U: url }));
        expect(error).to.be.instanceOf(SourceError);
        expect(error.message).to.match(message);
      });

    it("decompresses a body, and heeds its charset", async () => {
      const headers = { "content-encoding": "gzip", "content-type": "text/plain; charset=utf-16le" };
      const { host, url } = await serve((_, response) =>
        response.writeHead(200, headers).end(gzipSync(Buffer.from("чай", "utf16le"))),
      );
      expect(await grantAccess({ allowNet: [host] }).fetchText(url)).to.equal("чай");
    });

    it("rejects grants and limits that make no sense", () => {
      for (const grant of ["*", "http://a", "a/b", "a:99999", "me@a", "a,b", ""])
        expect(() => grantAccess({ allowNet: [grant] }), grant).to.throw(TypeError);
      for (const allowRead of ["data", [""]]) expect(() => grantAccess({ allowRead })).to.throw(TypeError);
      expect(() => grantAccess({ maxBytes: NaN })).to.throw(RangeError);
    });
  });

  describe("from files", () => {
    let root, access;
    const at = (path) => `${root}/${path}`;
    beforeEach(() => {
      root = realpathSync(mkdtempSync(join(tmpdir(), "reprove-sources-")));
      cleanUps.push(() => rmSync(root, { recursive: true }));
      for (const folder of ["open", "open-not"]) mkdirSync(at(folder));
      writeFileSync(at("open/a.json"), '{"n": 1}');
      writeFileSync(at("open-not/b.pl"), "b.");
      access = grantAccess({ allowRead: [at("open")], maxBytes: 100 });
    });

    it("reads JSON and text, through links that stay within the grant", async () => {
      symlinkSync("a.json", at("open/link"));
      const answer = await first(access, "file_json(F, n, N), file_text(F, T)", { F: at("open/link") });
      expect(answer).to.include({ N: "1", T: `'{"n": 1}'` });
    });

    it("is not led outside by links or .., and does not tell what exists there", async () => {
      symlinkSync(at("open-not/b.pl"), at("open/file"));
      symlinkSync(at("open-not"), at("open/folder"));
      for (const path of [
        "open-not/b.pl",
        "open/../open-not/b.pl",
        "open/file",
        "open/folder/b.pl",
        "open/folder/none",
      ])
        expect(await failureOf(() => access.fetchText(at(path))), path).to.be.instanceOf(NotGrantedError);
    });

    it("is down on a missing file, a folder and a large file", async () => {
      writeFileSync(at("open/big"), "x".repeat(101));
      for (const [path, message] of [
        ["open/none", /no such file/],
        ["open", /not a regular file/],
        ["open/big", /limit of 100/],
      ])
        expect((await failureOf(() => access.fetchText(at(path)))).message).to.match(message);
    });

    it("holds open/3 and consult/1 to the grants", async () => {
      expect(await first(access, "open(F, read, _S), get_char(_S, C)", { F: at("open/a.json") })).to.include({
        C: "'{'",
      });
      for (const goal of ["open(F, read, _)", "consult(F)"])
        expect((await failureOf(() => first(access, goal, { F: at("open-not/b.pl") }))).message).to.include(
          "not granted",
        );
      expect((await failureOf(() => first(access, "open(F, write, _)", { F: at("open/a.json") }))).message).to.include(
        "may not write",
      );
      expect(readFileSync(at("open/a.json"), "utf8")).to.equal('{"n": 1}');
      expect(
        await first(grantAccess({ allowRead: [at("open-not/b.pl")] }), "consult(F), b", { F: at("open-not/b") }),
      ).to.be.an("object");
    });

    it("follows a file that is replaced by a rename, again and again", async () => {
      const live = await load("", access).openAsync("@file_json(F, n, N)", { inputs: { F: at("open/a.json") } });
      cleanUps.push(keepFresh(live));
      for (const n of [2, 3]) {
        writeFileSync(at("open/new"), JSON.stringify({ n }));
        renameSync(at("open/new"), at("open/a.json"));
        await new Promise((resolve) => live.subscribe(resolve));
        expect(live.get("N")).to.equal(n);
      }
    });

    it("waits for a file to come to rest, but not for ever", async () => {
      const live = await load("", access).openAsync("@file_text(F, _)", { inputs: { F: at("open/a.json") } });
      const changes = new FileChanges();
      const looks = Array.from("...w..wwwwww", (action, i) => {
        if (action === "w") writeFileSync(at("open/a.json"), "x".repeat(10 + i));
        return changes.look(live.sourceCalls()).length;
      });
      expect(looks.join("")).to.equal("010010000001");
    });
  });
});
