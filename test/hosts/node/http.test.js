import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from "node:zlib";
import { expect } from "chai";
import { load } from "reprove";
import { grantAccess } from "reprove/node";
import { httpDate } from "../../../dist/hosts/node/sources/http-dates.js";
import { rejection } from "../../support/rejection.js";
import { loopbackServers } from "./serve.js";

const latin1 = (text) => Buffer.from(text, "latin1");
const utf16 = (text) => Buffer.from(text, "utf16le");

describe("HTTP", () => {
  const serve = loopbackServers();

  async function offer(headers, body, options) {
    const { host, url } = await serve((_, response) => response.writeHead(200, headers).end(body));
    const { sources, fetchText } = grantAccess({ allowNet: [host], ...options });
    return { url, text: () => fetchText(url), json: () => sources["http_json/3"](url, []) };
  }

  it("cancels a request when the last call that shares it has gone, and can ask again", async () => {
    const responses = [];
    const { host, url } = await serve((_, response) => responses.push(response));
    const program = load("each([], _). each([K|Ks], U) :- @source_status(http_json(U, K, _), _), each(Ks, U).", {
      sources: grantAccess({ allowNet: [host] }).sources,
    });
    const live = program.open("each(Keys, Url), @(Keys == [c] -> source_status(http_json(Url, c, C), _) ; true)", {
      inputs: { Keys: ["a", "b"], Url: url },
    });
    while (responses.length < 1) await sleep(1);
    live.change({ set: { Keys: ["a"] } });
    await sleep(20);
    expect(responses[0].destroyed).to.equal(false);
    live.change({ set: { Keys: [] } });
    await once(responses[0], "close");
    live.change({ set: { Keys: ["c"] } });
    while (responses.length < 2) await sleep(1);
    responses[1].end('{"c": 3}');
    await live.whenFetched();
    expect([live.get("C"), responses.length]).to.deep.equal([3, 2]);
  });

  describe("charsets", () => {
    const texts = [
      ...["windows-1252", "ISO-8859-1", '"us-ascii"', "iso_8859-1:1987"].map((label) => [
        `text/plain; charset=${label}`,
        latin1("\xff\x80 \x93\xe9\x94"),
        "ÿ€ “é”",
      ]),
      ["text/plain; charset=latin1", "é", "Ã©"],
      ["text/plain; charset=koi8-r", latin1("\xde\xc1\xca"), "чай"],
      ["text/plain; charset=utf-8", latin1("a\xe2\x82"), "a\ufffd"],
      ["text/plain; charset=latin1", "\ufeffKöln", "Köln"],
      ["text/plain; charset=utf-8", utf16("\ufeffKöln"), "Köln"],
      ["text/plain; charset=utf-16le", utf16("\ufeffKöln").swap16(), "Köln"],
      ["text/plain; charset=utf8mb4", "Köln", "Köln"],
      ['text/plain; note="; charset=latin1"', "Köln", "Köln"],
      [["text/plain; charset=latin1", "text/plain; charset=utf-8"], "Köln", "Köln"],
      ["nonsense", "Köln", "Köln"],
      ["application/ld+json; charset=latin1", '"Köln"', '"Köln"'],
    ];
    for (const [type, body, text] of texts)
      it(`reads ${text} as ${String(type)}`, async () => {
        expect(await (await offer({ "content-type": type }, body)).text()).to.equal(text);
      });

    for (const type of ["application/json; charset=latin1", "text/html; charset=utf-16", "text/plain; charset=none"])
      it(`reads JSON as fetch does under ${type}`, async () => {
        const { url, json } = await offer({ "content-type": type }, '"Köln"');
        expect([await json(), await (await fetch(url)).json()]).to.deep.equal(["Köln", "Köln"]);
      });

    it("replaces one bad byte in unlabelled JSON, as fetch does", async () => {
      const { url, json } = await offer({ "content-type": "application/json" }, latin1('"\xc3\xa9\xff"'));
      expect([await json(), await (await fetch(url)).json()]).to.deep.equal(["é\ufffd", "é\ufffd"]);
    });

    it("turns to the label for JSON that is not UTF-8", async () => {
      const { json } = await offer({ "content-type": "application/json; charset=koi8-r" }, latin1('"\xde\xc1\xca"'));
      expect(await json()).to.equal("чай");
    });
  });

  describe("compression", () => {
    const packings = [
      ["X-Gzip", gzipSync],
      ["deflate", deflateSync],
      ["deflate", deflateRawSync],
      ["gzip, br", (text) => brotliCompressSync(gzipSync(text))],
      [["deflate", "gzip"], (text) => gzipSync(deflateRawSync(text))],
      ["", (text) => text],
      ["utf-8", (text) => text],
    ];
    for (const [encoding, pack] of packings)
      it(`unpacks "${String(encoding)}" as fetch does, within the limit (${pack.name})`, async () => {
        const [headers, body] = [{ "content-encoding": encoding }, "x".repeat(1000)];
        const { url, text } = await offer(headers, pack(body), { maxBytes: 1000 });
        expect([await text(), await (await fetch(url)).text()]).to.deep.equal([body, body]);
        const larger = await offer(headers, pack(`${body}x`), { maxBytes: 1000 });
        expect((await rejection(larger.text())).message).to.include("limit of 1000 bytes");
      });

    const faults = [
      ["gzip, gzip", gzipSync(gzipSync("x".repeat(990), { level: 0 })), "limit of 1000 bytes"],
      ["gzip,".repeat(6), "x", "more than 5 encodings"],
      ["zstd", "x", 'unknown encoding "zstd"'],
      ["deflate", deflateRawSync("one two three").subarray(0, 6), "not valid deflate"],
    ];
    for (const [encoding, body, message] of faults)
      it(`says "${message}" of a body in ${encoding}`, async () => {
        const { text } = await offer({ "content-encoding": encoding }, body, { maxBytes: 1000 });
        expect((await rejection(text())).message).to.include(message);
      });
  });

  it("follows a Location in UTF-8 as fetch does", async () => {
    const location = Buffer.from("/Köln/à?q=чай").toString("latin1");
    const { host, url } = await serve((request, response) =>
      request.url === "/" ? response.writeHead(302, { location }).end() : response.end(request.url),
    );
    const reached = [await grantAccess({ allowNet: [host] }).fetchText(url), await (await fetch(url)).text()];
    expect(reached).to.deep.equal(Array(2).fill(encodeURI("/Köln/à?q=чай")));
  });

  describe("Retry-After", () => {
    const realNow = Date.now;
    const START = Date.UTC(2030, 0, 1);
    const setClock = (seconds) => (Date.now = () => START + seconds * 1000);
    afterEach(() => (Date.now = realNow));

    async function refusing(status, headers) {
      const { host, url, requests } = await serve((request, response) => {
        response.sendDate = false;
        if (request.url === "/moved") response.writeHead(302, { location: "/#part" }).end();
        else response.writeHead(status, headers).end();
      });
      const { fetchText } = grantAccess({ allowNet: [host] });
      return async (seconds, path = "") => {
        setClock(seconds);
        const before = requests.length;
        expect((await rejection(fetchText(url + path))).message).to.include(`answered ${status}`);
        return requests.length - before;
      };
    }

    const waits = [
      [429, { "retry-after": "120" }],
      [503, { "retry-after": "Tue, 01 Jan 2030 00:02:00 GMT" }],
      [429, { "retry-after": "Tuesday, 01-Jan-30 00:02:00 GMT" }],
      [503, { "retry-after": "Sun Nov  6 08:02:00 1994", date: "Sun, 06 Nov 1994 08:00:00 GMT" }],
    ];
    for (const [status, headers] of waits)
      it(`waits for ${headers["retry-after"]} after a ${Number(status)}`, async () => {
        const requestsAt = await refusing(status, headers);
        expect([await requestsAt(0), await requestsAt(119), await requestsAt(120)]).to.deep.equal([1, 0, 1]);
      });

    for (const [status, after] of [
      [500, "120"],
      [429, "-2050"],
      [429, "soon 2050"],
    ])
      it(`does not wait for ${after} after a ${status}`, async () => {
        const requestsAt = await refusing(status, { "retry-after": after });
        expect([await requestsAt(0), await requestsAt(0)]).to.deep.equal([1, 1]);
      });

    it("holds back both ends of a redirect, and no other URL", async () => {
      const requestsAt = await refusing(429, { "retry-after": "120" });
      const counts = [];
      for (const path of ["moved", "other", "moved", ""]) counts.push(await requestsAt(0, path));
      expect(counts).to.deep.equal([2, 1, 0, 0]);
    });

    it("takes a date without a zone as GMT", () => {
      const zone = process.env.TZ;
      process.env.TZ = "Asia/Tokyo";
      const time = httpDate("Tue Jan  1 00:00:00 2030");
      if (zone === undefined) delete process.env.TZ;
      else process.env.TZ = zone;
      expect(time).to.equal(START);
    });

    it("holds back retries and polls, however long the wait", async () => {
      const { host, url, requests } = await serve((_, response) =>
        requests.length === 1 ? response.end("x") : response.writeHead(429, { "retry-after": "9".repeat(30) }).end(),
      );
      const [calls, stales] = [[], []];
      const fetchText = grantAccess({ allowNet: [host] }).sources["http_text/2"];
      const program = load("", { sources: { "text/2": (place) => (calls.push(place), fetchText(place)) } });
      const options = { inputs: { U: url }, retry: { first: 1, longest: 1 }, onStale: (stale) => stales.push(stale) };
      const live = await program.openAsync("@text(U, T)", options);
      await live.refresh();
      while (calls.length < 5) await sleep(1);
      await live.refresh();
      live.close();
      expect([requests.length, stales.length, live.get("T")]).to.deep.equal([2, 1, "x"]);
    });

    it("does not retry at once when the wait of a goal is too long for a timer", async () => {
      let calls = 0;
      const sources = { "flaky/1": () => (++calls === 1 ? 1 : Promise.reject(new Error("down"))) };
      const live = await load("", { sources }).openAsync("@flaky(X)", { retry: { first: 2 ** 32, longest: Infinity } });
      await live.refresh();
      await sleep(20);
      live.close();
      expect(calls).to.equal(2);
    });
  });
});
