import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { transformSync } from "esbuild";
import fc from "fast-check";
import { ROOT } from "../../support/command.js";

// The page is only ever built as one bundle.
const { code } = transformSync(readFileSync(join(ROOT, "hosts/ui/page/views/outline.ts"), "utf8"), { loader: "ts" });
const { Outline } = await import(`data:text/javascript,${encodeURIComponent(code)}`);

/** The depths of a tree in preorder, from a pattern of moves that is repeated. */
const trees = fc
  .tuple(fc.array(fc.integer({ min: -2, max: 1 }), { minLength: 1 }), fc.integer({ min: 1, max: 5000 }))
  .map(([moves, size]) => {
    const depths = [0];
    while (depths.length < size) depths.push(Math.max(1, depths.at(-1) + moves[depths.length % moves.length]));
    return depths;
  });

describe("the folding of a large tree", () => {
  it("draws few rows, which cover every node once and show each marked one, whatever is toggled", () => {
    const property = fc.property(
      trees,
      fc.array(fc.nat(), { maxLength: 4 }),
      fc.array(fc.nat(), { maxLength: 4 }),
      (depths, marks, clicks) => {
        const outline = new Outline();
        outline.load(
          depths.map((_, i) => String(i)),
          depths,
        );
        const marked = marks.map((mark) => mark % depths.length);
        outline.mark(marked);
        const shown = outline
          .rows()
          .filter(({ kind }) => kind !== "gap")
          .map(({ start }) => start);
        expect(shown).to.include.members(marked).and.have.length.below(500);
        for (const click of clicks) {
          const foldable = outline.rows().filter(({ kind }) => kind !== "leaf");
          if (foldable.length > 0) outline.toggle(foldable[click % foldable.length]);
        }
        let next = 0;
        for (const { kind, start, end } of outline.rows()) {
          expect(start).to.equal(next);
          next = kind === "open" ? next + 1 : end;
        }
        expect(next).to.equal(depths.length);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 60 });
  });
});
