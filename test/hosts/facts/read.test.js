import { expect } from "chai";
import fc from "fast-check";
import { Compound, PrologError } from "reprove";
import { FileError, readFactTable } from "reprove/node";

function read(text, options = {}, name = "t.csv") {
  const warnings = [];
  const onWarning = ({ line, column, message }) => warnings.push(`${line}:${column}: ${message}`);
  return { ...readFactTable("t", { name, text }, { ...options, onWarning }), warnings };
}

function expectRows(text, rows, options, name) {
  const table = read(text, options, name);
  expect({ rows: table.rows, warnings: table.warnings }).to.deep.equal({ rows, warnings: [] });
}

/** The options that a message names, as objects. */
const optionsIn = (message) =>
  [...message.matchAll(/\{ (\w+): (.+?) \}/g)].map(([, key, value]) => ({ [key]: JSON.parse(value) }));

// prettier-ignore
const PARTS = [["007", "Müsli", 1200, 4.5], ["120", "nuts, salted", -3, 2], ["121", "rye", 8, 1234.25]];
const CLEAN = 'code,name,count,price\n007,Müsli,1200,4.5\n120,"nuts, salted",-3,2\n121,rye,8,1234.25\n';
const GERMAN = "code;name;count;price\n007;Müsli;1.200;4,50\n120;nuts, salted;-3;2,00\n121;rye;8;1.234,25\n";

describe("a table as people save it", () => {
  const saved = {
    clean: CLEAN,
    "with old Mac line ends": CLEAN.replaceAll("\n", "\r"),
    "in UTF-16": Buffer.from(`\uFEFF${CLEAN}`, "utf16le"),
    "with decomposed accents and no-break spaces": CLEAN.normalize("NFD").replace(", ", ",\xA0"),
    "with semicolons, decimal commas and thousands points": GERMAN,
    "with thousands spaces": GERMAN.replaceAll(".", "\u202F"),
    "with thousands commas": CLEAN.replace("1200", '"1,200"').replace("1234.25", '"1,234.25"'),
    "with tabs": GERMAN.replaceAll(";", "\t"),
    "with bars and spaces": GERMAN.replaceAll(";", " | "),
    "with a sep= line": `sep=:\n${GERMAN.replaceAll(";", ":")}`,
    "with trailing separators": CLEAN.replaceAll("\n", ",,\n"),
    "with an empty margin": CLEAN.replace(/^(?=.)/gm, ","),
    "under a title with a comma": `Parts, May\n\n${GERMAN}`,
    "under a title with quotes": `"Best" parts\n${CLEAN}`,
    "under details of the export": `Exported:,2024-05-01\nBy:,Ann\n${CLEAN}`,
    "with empty rows": CLEAN.replaceAll("\n", "\n  \n,,,\n"),
    "with the header repeated": CLEAN.replace("121", "code,name,count,price\n121"),
    "with an accountant's minus": CLEAN.replace("-3", "(3)"),
    "with guarded codes": CLEAN.replace(/^\d+/gm, '="$&"'),
  };
  for (const [how, text] of Object.entries(saved)) it(how, () => expectRows(text, PARTS));

  it("in Windows-1252, with a warning", () => {
    const { rows, warnings } = read(Buffer.from(GERMAN, "latin1"));
    expect(rows).to.deep.equal(PARTS);
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.match(/^2:6: .*Windows-1252/);
  });

  it("under details that are padded like rows, with a warning", () => {
    for (const details of ["Exported:,2024-05-01,,\nBy:,Ann,,\n", "Part,,Stock,\n"]) {
      const { rows, warnings } = read(details + CLEAN);
      expect(rows).to.deep.equal(PARTS);
      expect(warnings.join()).to.match(/^1:1: the lines above line \d were left out/);
    }
  });

  it("needs no option if it is strict CSV, whatever its cells hold", () => {
    const cell = fc.string({ unit: fc.constantFrom(...'ab,;|\t"\n '), size: "medium" }).map((text) => `x${text}y`);
    const quote = (text) => (/[,"\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
    const property = fc.property(fc.array(fc.tuple(cell, cell)), (rows) =>
      expectRows([["k", "v"], ...rows].map((cells) => cells.map(quote).join()).join("\r\n"), rows),
    );
    fc.assert(property, { numRuns: 500 });
  });

  it("keeps all rows above a gap and a remark", () => {
    const rows = Array.from({ length: 30 }, (_, i) => [`u${i}`, "dev"]);
    const table = read(`user,role,\n${rows.map((cells) => `${cells.join()},\n`).join("")},,\nkim,ops,gone\n`);
    expect(table.rows).to.deep.equal([...rows, ["kim", "ops"]]);
    expect(table.warnings.join()).to.match(/^33:9: "gone" was left out/);
  });

  it("gives back any text that was quoted", () => {
    const cell = fc.string({ unit: fc.constantFrom(...'ab1,;|\t"\n .') });
    const row = fc.tuple(cell, cell).map(([a, b]) => [`x${a}`, b]);
    const property = fc.property(fc.array(row), fc.constantFrom(",", ";", "\t"), (rows, separator) => {
      const lines = [["k", "v"], ...rows].map((cells) => cells.map((each) => `"${each.replaceAll('"', '""')}"`));
      const text = lines.map((cells) => cells.join(separator)).join("\r\n");
      expectRows(text, rows, { text: [1, 2], odd: "keep", header: 1, separator });
    });
    fc.assert(property);
  });
});

describe("a CSV table", () => {
  // prettier-ignore
  const cases = [
    ["keeps long integers exact", "id\n12345678901234567890\n5", [[12345678901234567890n], [5]]],
    ["keeps a column of codes one kind", "id,n\nA17,1\nB2,2\n300,3", [["A17", 1], ["B2", 2], ["300", 3]]],
    ["keeps telephone numbers and addresses", "tel,ip\n+4930123456,10.100.200.123", [["+4930123456", "10.100.200.123"]]],
    ["reads exponents", "a,b\n1e3,1E-2\n2.5,+4", [[1000, 0.01], [2.5, 4]]],
    ["keeps empty cells and placeholders among numbers", "a,b\nx,\ny,n/a\nz,2", [["x", ""], ["y", "n/a"], ["z", 2]]],
    ["takes a point for the decimal mark between commas", "a,b\nx,3.142", [["x", 3.142]]],
    ["learns the decimal mark from another column", "a;b\n1,234;0,5", [[1.234, 0.5]]],
    ["gives truth values in lower case", "a,b\nTRUE,True\nFALSE,Story", [["true", "True"], ["false", "Story"]]],
    ["keeps line breaks and inner quotes", 'a,b\n"x\r\ny",5" nail', [["x\ny", '5" nail']]],
    ["may have no rows", "a,b\n", []],
    ["may have one column with decimal commas", "price\n4,5\n2,25", [[4.5], [2.25]]],
    ["may have one column of text", "name\ntea\njam, red\nrye\noats", [["tea"], ["jam, red"], ["rye"], ["oats"]]],
    ["may have other separators in quotes", '"k","v"\n"x","\t\n\ta"', [["x", "\t\n\ta"]]],
    ["drops padding", "a,b\nx\0\0, y ", [["x", "y"]]],
    ["may leave its first column unnamed", ",a,b\nx,y,z", [["x", "y", "z"]]],
    ["may repeat a name", "a,a\n1,2", [[1, 2]]],
    ["may have years for names", "land,2020,2021\nfr,5,6", [["fr", 5, 6]]],
    ["may end in a row that adds up by chance", "a,n\nx,1\ny,2\nz,3", [["x", 1], ["y", 2], ["z", 3]]],
    ["may have a gap after its header", "a,b\n\nx,1\nz,2", [["x", 1], ["z", 2]]],
    ["may have a title above nothing but text", "Staff\na,b\nx,y", [["x", "y"]]],
    ["may count things in its only column", "# of cups\n5\n6", [[5], [6]]],
    ["may have another table in a cell", 'k,v\nx,"a;b\nc;d\ne;f\ng;h"', [["x", "a;b\nc;d\ne;f\ng;h"]]],
    ["may have one under a title with quotes", 'A "b"\nk,v\nx,"a|b\nc|d\ne|f\ng|h"', [["x", "a|b\nc|d\ne|f\ng|h"]]],
    ["may have years apart for names", "land,2020,2010,1990\nfr,5,6,7", [["fr", 5, 6, 7]]],
    ["may have a row like its header", "x,y\nX,Y\nY,Z", [["X", "Y"], ["Y", "Z"]]],
    ["may have a rating of average", "a,n\nlow,1\naverage,2\nhigh,4", [["low", 1], ["average", 2], ["high", 4]]],
    ["may have a cover that is total", "a,n\npart,10\ntotal,25", [["part", 10], ["total", 25]]],
    ["may add up twice by chance", "a,m,n\nw,1,2\nx,1,1\ny,2,1\nz,4,4", [["w", 1, 2], ["x", 1, 1], ["y", 2, 1], ["z", 4, 4]]],
    ["allows placeholders among truth values", "a\nTRUE\n#N/A\nFalse", [["true"], ["#N/A"], ["false"]]],
    ["keeps an address with short parts", "ip\n10.20.30.200", [["10.20.30.200"]]],
    ["reads Indian groups", 'a,n\nx,"12,34,567"', [["x", 1234567]]],
    ["reads thousands that show what they are", 'a,n\nx,"120,300,400"\ny,"1,500"', [["x", 120300400], ["y", 1500]]],
    ["reads quoted decimal commas that show what they are", 'a,b\n"4,50","1,2"\n"3,25",3', [[4.5, 1.2], [3.25, 3]]],
    ["reads prices with and without a last 0", "a\n4.50\n4.5", [[4.5], [4.5]]],
    ["drops a stray NUL in a short file", Buffer.from("name\nkim\0\nbo\n\n"), [["kim"], ["bo"]]],
    ["gives the columns asked for", "A,b,c\n1,x,3", [[3, 1]], { columns: [3, "a"] }],
    ["skips rows from the end", "a,n\nx,1\nTotal,1", [["x", 1]], { skip: [-1] }],
  ];
  for (const [title, text, rows, options] of cases) it(title, () => expectRows(text, rows, options));
});

describe("a JSON table", () => {
  const json = (...pairs) => new Compound("json", [pairs.map((pair) => new Compound("=", pair))]);
  // prettier-ignore
  const cases = [
    ["matches keys in any order", '[{"b":1,"2":"007"},{"2":"x","b":2.0}]', [[1, "007"], [2, "x"]]],
    ["keeps long integers exact", '[{"id":9007199254740993}]', [[9007199254740993n]]],
    ["keeps constants and nested values", '[{"a":true,"b":null,"c":[1,{"k":"v"}]}]', [[true, null, [1, json(["k", "v"])]]]],
    ["may be wrapped", '{"items":[{"a":1}]}', [[1]]],
    ["may hold arrays", '[["x",1],["y",2]]', [["x", 1], ["y", 2]]],
    ["may hold single values", '["x","y"]', [["x"], ["y"]]],
    ["may be lines", '{"a":1}\r\n\r\n{"a":2}', [[1], [2]], {}, "t.jsonl"],
    ["may be one line", '{"a":[{"k":1}]}', [[[json(["k", 1])]]], {}, "t.ndjson"],
    ["is known by its content", '[{"a":1}]', [[1]], {}, "export.txt"],
  ];
  for (const [title, text, rows, options, name = "t.json"] of cases)
    it(title, () => expectRows(text, rows, options, name));

  it("may nest deeply", () => {
    let [[cell]] = read(`[{"a":${"[".repeat(1e5)}${"]".repeat(1e5)}}]`).rows;
    let depth = 1;
    for (; cell.length > 0; cell = cell[0]) depth++;
    expect(depth).to.equal(1e5);
  });
});

describe("a table that is ambiguous", () => {
  // Each has the message, and the rows that the first option in it gives.
  // prettier-ignore
  const errors = [
    ["a;b\nx;1.234", /:2:3: "1.234" is ambiguous/, [["x", 1.234]]],
    ['a,b\n"x\ny",5\nz,"1,234"', /:4:3: "1,234" is ambiguous/, [["x\ny", 5], ["z", 1234]]],
    ["a;b\nx;1.5\ny;2,5", /:3:3: column "b" mixes/, [["x", "1.5"], ["y", "2,5"]]],
    ["x,1\ny,2", /:1:1: the header seems to be missing/, [["x", 1], ["y", 2]]],
    ["a;b,c\nd;e,f", /:1:1: the separator is ambiguous/, [["d;e", "f"]]],
    ["a,,c\nx,y,z", /:1:1: the header is ambiguous/, [["x", "y", "z"]]],
    ["name\nLee, Ann\nKay, Bo", /:1:1: .* this line may be a title/, [["Lee, Ann"], ["Kay, Bo"]]],
    ["may\nread;write\nlist;read", /:1:1: .* this line may be a title/, [["read;write"], ["list;read"]]],
    ["may\nlist\nread;write\nlist;read", /:1:1: .* this line may be a title/, [["list"], ["read;write"], ["list;read"]]],
    ["name,\nkim,dev\nbo,ops", /:1:1: .* this line may be a title/, [["kim", "dev"], ["bo", "ops"]]],
    ["a,b\nx,1\nSubtotal,1\ny,2", /:3:1: this row looks like a total/, [["x", 1], ["y", 2]]],
    ["a,b\nx,1\ny,2\nTotal,3", /:4:1: this row looks like a total/, [["x", 1], ["y", 2]]],
    ["a,b\nx,1\ny,2\n,3", /:4:1: this row looks like a total/, [["x", 1], ["y", 2]]],
    ["a,b\nx,1\n,\nSource: us,", /:4:1: this row looks like a note/, [["x", 1]]],
    ["a,b,c\n,kg,EUR\nx,1,2\ny,3,5", /:2:1: this row looks like units/, [["x", 1, 2], ["y", 3, 5]]],
    ["a,b\n,-\nx,1", /:2:1: this row has no values/, [["x", 1]]],
    ["a,b,c\nx,1\ny,2,3", /:2:1: this row has 2 of the table's 3 cells/, [["y", 2, 3]]],
    ["a,b\nx,1\ny,2,5\nz,3", /:3:5: this row has 3 cells/, [["x", 1], ["z", 3]]],
    ['{"a":[{"k":1}],"b":[]}', /:1:1: it is not clear where the rows/, [[1]]],
    ['[["a","b"],["x",1]]', /:1:2: this row may name the columns/, [["x", 1]]],
  ];
  for (const [text, message, rows] of errors)
    it(`stops at ${JSON.stringify(text)}`, () => {
      let said;
      expect(() => read(text))
        .to.throw(PrologError, message)
        .and.satisfy((error) => (said = error.message));
      expectRows(text, rows, optionsIn(said)[0]);
    });

  // prettier-ignore
  const warnings = [
    ["id\n1e5\n2E3", /^2:1: "1e5" may be a code or a number/, [["1e5"], ["2E3"]], [[100000], [2000]]],
    ["a\n$4.50\n$2", /^2:1: "\$4.50" has the unit/, [["$4.50"], ["$2"]], [[4.5], [2]]],
    ["a\n12\n14\n12b", /^4:1: "12b" is not a number/, [["12"], ["14"], ["12b"]], [["12"], ["14"], ["12b"]]],
    ["a\n1.9\n1.10", /^3:1: "1.10" loses its last 0/, [[1.9], [1.1]], [["1.9"], ["1.10"]]],
    ["a\n01/02/2024", /^2:1: the dates/, [["01/02/2024"]], [["2024-02-01"]]],
    ["a\n1.1\n1.10", /^3:1: "1.10" loses its last 0/, [[1.1], [1.1]], [["1.1"], ["1.10"]]],
    ["a\n8.5\nXL\n9", /^3:1: "XL" is not a number/, [["8.5"], ["XL"], ["9"]], [["8.5"], ["XL"], ["9"]]],
    ["a,b\n1,2\nany,any\n3,5", /^3:1: "any" is not a number/, [["1", "2"], ["any", "any"], ["3", "5"]]],
    ['a,b\nx,"110,220,330"', /^2:3: .* may be a code, a list/, [["x", "110,220,330"]], [["x", 110220330]]],
    ['a,b\nx,"2,7"\ny,5', /^2:3: .* may be a list/, [["x", 2.7], ["y", 5]], [["x", 2.7], ["y", 5]]],
    ["land,2020\nfr,5", /^1:1: "2020" was taken for a column's name/, [["fr", 5]], [["fr", 5]]],
    ["a,n\nx,1\ny,2\nTotal,4", /^4:1: .* may be a total/, [["x", 1], ["y", 2], ["Total", 4]], [["x", 1], ["y", 2]]],
    ["a,b\nx,y\na,b", /^3:1: .* repeats the header/, [["x", "y"]], [["x", "y"]]],
    ["a,b,\nx,y,\nz,w,new\nu,v,", /^3:5: "new" was left out/, [["x", "y"], ["z", "w"], ["u", "v"]], [["x", "y"], ["z", "w"], ["u", "v"]]],
    ["name\n\ntea\njam", /^1:1: this row was taken for the header/, [["tea"], ["jam"]], [["tea"], ["jam"]]],
    ["By,Ann\n\na,b\nx,y", /^1:1: this row was taken .* add { header: 3 }/, [["a", "b"], ["x", "y"]], [["a", "b"], ["x", "y"]]],
    ["Our names\n\nname\ntea", /^1:1: the lines above line 3 were left out/, [["tea"]], [["tea"]]],
    ["Our staff,\na,b\nx,y", /^1:1: the lines above line 2 were left out/, [["x", "y"]], [["x", "y"]]],
    ["Our staff, June\na,b\nx,y", /^1:1: the lines above line 2 were left out/, [["x", "y"]], [["x", "y"]]],
    ["# Made today\n# by us\nname\ntea", /^1:1: the lines above line 3 were left out/, [["tea"]], [["tea"]]],
    ["a,\nx,\ny,new\nz,", /^3:3: "new" was left out/, [["x"], ["y"], ["z"]], [["x"], ["y"], ["z"]]],
    ["# made, today\na,b\nx,y", /^1:1: the lines above line 2 were left out/, [["x", "y"]], [["x", "y"]]],
    ["By,Ann\n\na,b\nx,1", /^1:1: the lines above line 3 were left out/, [["x", 1]], [["x", 1]]],
    ['[{"a":"4.50"}]', /^1:2: "4.50" in column "a" is a string/, [["4.50"]], [[4.5]]],
    ['[{"a":1},\n{"a":2,"b":3}]', /^1:2: this row lacks the key "b"/, [[1, null], [2, 3]], [[1, null], [2, 3]]],
  ];
  for (const [text, message, rows, settled] of warnings)
    it(`warns of ${JSON.stringify(text)}`, () => {
      const table = read(text);
      expect(table.rows).to.deep.equal(rows);
      expect(table.warnings.join("\n")).to.match(message);
      if (settled) expectRows(text, settled, optionsIn(table.warnings[0])[0]);
    });

  it("warns on the console if nobody listens", () => {
    const [warn, said] = [console.warn.bind(console), []];
    console.warn = (line) => said.push(line);
    try {
      readFactTable("t", { name: "t.csv", text: "a\n$4" });
    } finally {
      console.warn = warn;
    }
    expect(said.join()).to.match(/^t.csv:2:1: warning: "\$4" has the unit/);
  });
});

describe("a table that cannot be read", () => {
  const cases = [
    ["", /:1:1: the file is empty/],
    ['a,b\nx,1\ny,"2\nz,3\n', /:3:3: this quote is never closed/],
    ['a,b\n"x,1\ny,"2"\n', /:2:1: this cell goes on after its closing quote/],
    ['[{"a":1},\n]', /:2:1: this is not JSON: expected a value/],
    ['{"a":1}\n{"a":2', /:2:7: this is not JSON: .* the file ends/],
    ['[{"a":1,"a":2}]', /:1:2: this object has the key "a" twice/],
    ['[{"a":1e999}]', /:1:7: this number is beyond/],
    ['[{"a":1},[2]]', /row 2 is an array/],
    ["a\n1", /no column is named "b"/, { columns: ["b"] }],
    ["a\n1", /names no row/, { skip: [7] }],
    ["a\n1", /does not apply to a CSV file/, { rows: "items" }],
    ["a\n31/01/2024", /:2:1: "31\/01\/2024" is no date/, { dates: "mdy" }],
    ["a\nx", /:2:1: "x" is not a number/, { number: ["a"] }],
  ];
  for (const [text, message, options] of cases)
    it(message.source, () => expect(() => read(text, options)).to.throw(PrologError, message));

  it("is a spreadsheet's own file, or other binary data", () => {
    expect(() => read(Buffer.from("PK\x03\x04\x14\0"))).to.throw(FileError, /spreadsheet.*save the table as CSV/);
    expect(() => read(Uint8Array.from({ length: 999 }, (_, i) => i))).to.throw(FileError, /not text/);
  });

  it("has an option that is unknown or ill-formed", () => {
    expect(() => read("a", { delimiter: ";" })).to.throw(TypeError, /no option delimiter/);
    expect(() => read("a", { decimal: "," })).to.throw(TypeError, /point or comma/);
  });

  it("never fails in any other way", () => {
    const piece = fc.constantFrom("a", "1", "0", ".", ",", ";", "\t", '"', "\n", " ", "[", "]", "{", "}", '"k":');
    const options = fc.constantFrom({}, { header: "none" }, { odd: "keep" }, { odd: "skip" });
    const names = fc.constantFrom("t.csv", "t.json", "t.jsonl");
    const property = fc.property(fc.string({ unit: piece, maxLength: 30 }), options, names, (text, given, name) => {
      let table;
      try {
        table = read(text, given, name);
      } catch (error) {
        return void expect(error).to.be.instanceOf(PrologError);
      }
      for (const row of table.rows) expect(row).to.have.length(table.arity).and.not.include(undefined);
    });
    fc.assert(property, { numRuns: 3000 });
  });
});
