import { expect } from "chai";
import { Struct } from "reprove";
import { retryCalls } from "../../../dist/actors/live/sources/retry.js";

describe("a retry of stale calls that is refused", () => {
  it("tries a few calls alone, and the many fields of one document together", async () => {
    const fields = (url, count) => Array.from({ length: count }, (_, i) => new Struct("field", [url, i], true));
    const sizes = [];
    await retryCalls([...fields("large", 100), ...fields("small", 2)], async ({ length }) => {
      sizes.push(length);
      return { status: "refused" };
    });
    expect(sizes).to.deep.equal([102, 100, 1, 1]);
  });
});
