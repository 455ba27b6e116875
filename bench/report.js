// From the results to Markdown. A result is `{ ms, bytes, openMs }`, `{ missing }`, `{ unsupported }` or `{ failed }`.
// A row has one for each system.

export const rounded = (value) => value.toLocaleString("en-US", { maximumSignificantDigits: value < 10 ? 2 : 3 });

const duration = (ms) => (ms < 1 ? `${rounded(ms * 1000)} µs` : `${rounded(ms)} ms`);

/** Each system's time over the baseline's, as a geometric mean of the rows. It is NaN unless every row has both. */
export function ratios(rows, baseline) {
  return Object.keys(rows[0].results).map((system) => {
    const logs = rows.map(({ results }) => Math.log(results[system].ms / results[baseline].ms));
    return { system, ratio: Math.exp(logs.reduce((sum, log) => sum + log) / rows.length) };
  });
}

function table([head, ...body]) {
  const rule = head.map((_, column) => (column === 0 ? "---" : "--:"));
  return [head, rule, ...body].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

const gap = (result) => (result.missing ? "missing" : result.failed ? "failed" : result.unsupported);

/** Without a baseline there is no ratio, and the time itself stands in. */
function ratioCell(result, baseline) {
  if (gap(result)) return gap(result);
  if (gap(baseline)) return duration(result.ms);
  return result === baseline ? `1 (${duration(result.ms)})` : rounded(result.ms / baseline.ms);
}

function ratioRows({ rows, baseline }) {
  const cells = ({ results }) => Object.values(results).map((result) => ratioCell(result, results[baseline]));
  return [["", ...Object.keys(rows[0].results)], ...rows.map((row) => [row.title, ...cells(row)])];
}

/** Each system's highest ratio among the rows. It is NaN unless every row has one. */
const worstRatios = (rows, baseline) =>
  Object.keys(rows[0].results).map((system) =>
    Math.max(...rows.map(({ results }) => results[system].ms / results[baseline].ms)),
  );

function plainTable({ rows, baseline }) {
  const bold = (ratio) => (ratio > 0 ? `**${rounded(ratio)}**` : "none");
  return table([
    ...ratioRows({ rows, baseline }),
    ["**Geometric mean**", ...ratios(rows, baseline).map(({ ratio }) => bold(ratio))],
    ["**Worst**", ...worstRatios(rows, baseline).map(bold)],
  ]);
}

function changeTable(changes) {
  const [small, large] = changes.rows;
  const cells = (figure) => Object.entries(large.results).map(([name, result]) => gap(result) ?? figure(result, name));
  const growth = cells(({ ms }, name) => gap(small.results[name]) ?? rounded(ms / small.results[name].ms));
  return table([
    ...ratioRows(changes),
    [`Its own time at ${rounded(large.argument)} over that at ${rounded(small.argument)}`, ...growth],
    ["Bytes for each actor or cell", ...cells(({ bytes }) => rounded(bytes / large.argument))],
  ]);
}

/** One line for each reason that a figure is absent. */
function gaps(rows) {
  const lines = rows.flatMap(({ title, results }) =>
    Object.entries(results).map(([system, { missing, failed }]) =>
      missing ? `- Missing: ${missing}.` : failed && `- Failed: ${system}, ${title}: ${failed.split("\n")[0]}.`,
    ),
  );
  return [...new Set(lines.filter(Boolean))].join("\n");
}

export function markdown({ setting, plain, changes, startUp, size }) {
  const startUpRatio = `${rounded(startUp.command / startUp.node)} times bare Node's ${duration(startUp.node)}`;
  return [
    setting,
    gaps([...plain.rows, ...changes.rows]),
    "![The ratios of the tables below, on a logarithmic scale](performance.svg)",
    `### Plain programs: time over that of ${plain.baseline}`,
    plainTable(plain),
    `### Changes: time over that of ${changes.baseline}`,
    changeTable(changes),
    "### Start-up and size",
    table([
      ["", "reprove"],
      ["First answer from the command line", `${duration(startUp.command)}, ${startUpRatio}`],
      ["The library with xstate, minified and gzipped", `${rounded(size / 1000)} kB`],
    ]),
  ]
    .filter(Boolean)
    .join("\n\n");
}

export function largerMarkdown({ setting, baseline, untabled, tabled }) {
  return [
    setting,
    gaps([...untabled, ...tabled]),
    `### Without tables: time over that of ${baseline}`,
    plainTable({ rows: untabled, baseline }),
    `### With tables: time over that of ${baseline}`,
    plainTable({ rows: tabled, baseline }),
  ]
    .filter(Boolean)
    .join("\n\n");
}

/** `workloads` holds, for each, its title and its rows at the small size and the large. */
export function collectionsMarkdown({ setting, baseline, workloads }) {
  const rows = workloads.flatMap(({ small, large }) => [small, large]);
  const openings = rows.map(({ title, results }) => ({
    title,
    results: Object.fromEntries(Object.entries(results).map(([name, each]) => [name, { ...each, ms: each.openMs }])),
  }));
  const figures = (figure) =>
    table([
      ["", ...Object.keys(rows[0].results)],
      ...workloads.map(({ title, small, large }) => [
        title,
        ...Object.entries(large.results).map(([name, result]) => gap(result) ?? figure(result, small.results[name])),
      ]),
    ]);
  const [few, many] = rows.map(({ argument }) => argument.size);
  return [
    setting,
    gaps(rows),
    `### One change: time over that of ${baseline}`,
    table(ratioRows({ rows, baseline })),
    `### One change: its own time at ${rounded(many)} facts over that at ${rounded(few)}`,
    figures(({ ms }, small) => gap(small) ?? rounded(ms / small.ms)),
    `### Opening: time over that of ${baseline}`,
    table(ratioRows({ rows: openings, baseline })),
    `### Bytes for each of ${rounded(many)} facts`,
    figures(({ bytes }) => rounded(bytes / many)),
  ]
    .filter(Boolean)
    .join("\n\n");
}

/** `constrained` and `evaluated` are one loop, written with constraints and with `is`. */
export function constraintsMarkdown({ setting, baseline, puzzles, constrained, evaluated }) {
  const rows = [...puzzles, constrained, evaluated];
  const overheads = Object.entries(constrained.results).map(
    ([name, result]) => gap(result) ?? gap(evaluated.results[name]) ?? rounded(result.ms / evaluated.results[name].ms),
  );
  return [
    setting,
    gaps(rows),
    `### Time over that of ${baseline}`,
    table([...ratioRows({ rows, baseline }), ["Its own time for the loop over that with `is`", ...overheads]]),
  ]
    .filter(Boolean)
    .join("\n\n");
}
