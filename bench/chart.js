// Ratios as bars on a logarithmic scale. Each grows from 1: to the left when faster, to the right when slower.
import { ratios, rounded } from "./report.js";

const WIDTH = 760;
const LEFT = 270;
const RIGHT = 700;
const LINE = 22;

const text = (x, y, content, attributes = "") => `<text x="${x}" y="${y}" ${attributes}>${content}</text>`;

function bar({ system, ratio }, y, place) {
  const label = text(16, y, system);
  if (Number.isNaN(ratio)) return [label, text(place(1) + 6, y, "not measured")];
  const [from, to] = [place(Math.min(ratio, 1)), place(Math.max(ratio, 1))];
  const fill = system.startsWith("reprove") ? "#0b62c4" : "#9aa4af";
  const shape = `<rect x="${from}" y="${y - 12}" width="${Math.max(to - from, 2)}" height="15" fill="${fill}"/>`;
  return [label, shape, text(to + 6, y, rounded(ratio))];
}

export function chart({ plain, changes }) {
  const panels = [
    { title: "Plain programs, geometric mean", bars: ratios(plain.rows, plain.baseline) },
    ...changes.rows.slice(1).map((row) => ({ title: row.title, bars: ratios([row], changes.baseline) })),
  ];
  const logs = panels.flatMap(({ bars }) => bars.map(({ ratio }) => Math.log10(ratio))).filter(Number.isFinite);
  const [low, high] = [Math.floor(Math.min(-1, ...logs)), Math.ceil(Math.max(1, ...logs))];
  const place = (ratio) => Math.round(LEFT + ((RIGHT - LEFT) * (Math.log10(ratio) - low)) / (high - low));

  const marks = [];
  let y = 0;
  for (const { title, bars } of panels) {
    marks.push(text(16, (y += 1.5 * LINE), title, 'font-weight="bold"'));
    for (const entry of bars) marks.push(...bar(entry, (y += LINE), place));
  }
  const grid = Array.from({ length: high - low + 1 }, (_, step) => 10 ** (low + step)).flatMap((tick) => [
    `<path d="M${place(tick)} ${2 * LINE - 4}V${y + 10}" stroke="${tick === 1 ? "#57606a" : "#e4e7eb"}"/>`,
    text(place(tick), y + 26, rounded(tick), 'text-anchor="middle"'),
  ]);
  const height = y + 62;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" font-family="sans-serif" font-size="13">`,
    `<rect width="${WIDTH}" height="${height}" fill="#fff"/>`,
    ...grid,
    ...marks,
    text((LEFT + RIGHT) / 2, y + 48, "Time over that of swipl -O: further left is faster", 'text-anchor="middle"'),
    "</svg>\n",
  ].join("\n");
}
