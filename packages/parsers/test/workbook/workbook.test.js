import { CamelinError, LimitError, Matrix, RationalMatrix } from "camelin";
import { readWorkbook, sheetNames } from "camelin/parsers/xlsx";
import { randomSource } from "@camelin/core/internal";
import { unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { sampled } from "../../../../test/sampling.js";
import { workbook } from "../workbook.js";

const [MAIN, FIRST] = ["xl/workbook.xml", "xl/worksheets/sheet1.xml"];
const sheet = [
  ["Loads"],
  [],
  [null, null, "x", "y"],
  [null, "a", 0.1, "-2"],
  [null, "b", { xml: "><f>1+2</f><v>3</v>" }, 4],
];
const table = { matrix: Matrix.fromFlat(2, 2, [0.1, -2, 3, 4]), rowNames: ["a", "b"], columnNames: ["x", "y"] };

async function read(rows, options = {}, edit) {
  const warnings = [];
  const book = workbook(Array.isArray(rows) ? { one: rows } : rows, edit);
  const { matrix, ...names } = await readWorkbook(book, { ...options, onWarning: (text) => warnings.push(text) });
  return { cells: matrix.toArray().join("; "), matrix, warnings, ...names };
}

test("a sheet is read as a table, by name, index and range", async () => {
  const book = workbook({ empty: [], data: sheet });
  for (const options of [{}, { sheet: "data" }, { sheet: 1, range: "B3:D5" }, { range: "$d$5:b3" }])
    expect(await readWorkbook(book, options)).toEqual(table);
  expect(String((await readWorkbook(book, { range: "C4", type: "rational" })).matrix.get(0, 0))).toBe("1/10");
});

test("a sheet of notes and a hidden one are passed over, and named", async () => {
  const hide = (files) => (files[MAIN] = files[MAIN].replace('name="old"', 'name="old" state="hidden"'));
  const sheets = { old: [[9]], notes: [["Measured in May"]], data: [[1, 2]], spare: [] };
  expect(await read(sheets, {}, hide)).toMatchObject({
    cells: "1,2",
    warnings: ['read the sheet "data": for "notes", "old", set the option sheet'],
  });
  expect((await read(sheets, { sheet: "old" }, hide)).cells).toBe("9");
  expect(await sheetNames(workbook(sheets, hide))).toEqual(["notes", "data", "spare"]);
});

test("a stored number stays that number, whatever the decimal mark and the text beside it", async () => {
  const next = randomSource(1);
  const numbers = [
    1.125,
    1.2,
    12.5e3,
    1e-7,
    1.23456789e20,
    2 ** 53,
    -1.5e300,
    ...Array.from({ length: 40 }, () => Math.round(1e6 * next()) / 1e3),
  ];
  for (const [text, value, decimal] of [
    ["2,5", 2.5],
    ["2,5", 2.5, ","],
    ["1.250", 1250, ","],
    ["1,250", 1250, "."],
    ["−1\u00a0250,5", -1250.5],
  ]) {
    const { matrix } = await read(
      numbers.map((number) => [number, text]),
      { decimal, type: "auto" },
    );
    expect(matrix).toEqual(Matrix.from(numbers.map((number) => [number, value])));
  }
  expect((await read([[0.5, "1/3"]], { type: "auto" })).matrix).toEqual(RationalMatrix.from([["1/2", "1/3"]]));
  expect((await read([[1.125, 850]])).warnings).toEqual([]);
  expect((await read([["1.125", "850"]])).warnings).toEqual([expect.stringMatching(/option decimal/)]);
});

test("prefixes, missing addresses, shared strings and runs of text change nothing", async () => {
  const edits = [
    (files) => {
      for (const name of [MAIN, FIRST])
        files[name] = files[name].replace(/<(\/?)/g, "<$1x:").replace("xmlns=", "xmlns:x=");
    },
    (files) => (files[FIRST] = files[FIRST].replace(/ r="([CD][45]|D3|\d)"/g, "")),
    (files) => (files[FIRST] = files[FIRST].replace(/></g, ">\n  <")),
    (files) =>
      (files["xl/_rels/workbook.xml.rels"] = files["xl/_rels/workbook.xml.rels"].replace(
        '"worksheets',
        '"/xl/worksheets',
      )),
    (files) => {
      files["xl/sharedStrings.xml"] = "<sst><si><t/></si><si><r><t>&#x61;</t></r><rPh><t>ei</t></rPh></si></sst>";
      files[FIRST] = files[FIRST].replace('t="inlineStr"><is><t>a</t></is>', 't="s"><v>1</v>');
    },
  ];
  for (const edit of edits) expect(await readWorkbook(workbook({ data: sheet }, edit))).toEqual(table);
  expect((await read([["R&amp;D &#128512;"], [1]])).columnNames).toEqual(["R&D 😀"]);
});

test("a date is a label, and never a number", async () => {
  const styled = (files) =>
    (files["xl/styles.xml"] =
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd/mm/yyyy hh:mm"/><numFmt numFmtId="165" formatCode="[Red]0.0 &quot;days&quot;"/></numFmts>' +
      '<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>');
  const cell = (style, value) => ({ xml: ` s="${style}"><v>${value}</v>` });
  const rows = [
    [cell(1, 45292), cell(3, 2)],
    [cell(2, 45292.5), cell(0, 3)],
  ];
  expect(await read(rows, {}, styled)).toMatchObject({
    cells: "2; 3",
    rowNames: ["2024-01-01", "2024-01-01T12:00:00"],
  });
  await expect(
    read(
      [
        [1, 2],
        [3, cell(1, 45292)],
      ],
      {},
      styled,
    ),
  ).rejects.toThrow(/2024-01-01.*B2/);
});

test("what is dropped is named, as in a CSV", async () => {
  const rows = [["Survey"], ["site", "x", "remark", "y"], ["a", 1, "fine", 2], ["b", 3, "late", 4]];
  expect((await read(rows)).warnings).toEqual([
    expect.stringMatching(/column of text "remark"/),
    expect.stringMatching(/row 1 .*"Survey"/),
  ]);
});

test("an empty column is named, though a table keeps its labels", async () => {
  const rows = [
    ["site", "x"],
    [null, 1],
    [null, 2],
  ];
  expect(await read(rows)).toMatchObject({
    cells: "1; 2",
    warnings: [expect.stringMatching(/"site".*option missing/)],
  });
});

test("missing values fill blanks and #N/A, but no other error", async () => {
  const error = (code) => ({ xml: ` t="e"><v>${code}</v>` });
  expect((await read([[1, null], [], [error("#N/A"), 4]], { missing: NaN })).cells).toBe("1,NaN; NaN,NaN; NaN,4");
  expect(
    (
      await read(
        [
          [null, "a", "b"],
          ["a", 0],
          ["b", 7, 0],
        ],
        { missing: "mirror" },
      )
    ).cells,
  ).toBe("0,7; 7,0");
  expect((await read([[1, 2]], { missing: 0, range: "A1:B2" })).warnings).toEqual([
    expect.stringMatching(/row 2.*missing/),
  ]);
  expect((await read([["x", "y"], [], [1, 2]], { missing: 0 })).warnings).toEqual([
    expect.stringMatching(/row 2.*missing/),
  ]);
  await expect(read([[1, error("#DIV/0!")]], { missing: 0 })).rejects.toThrow(/DIV.*B1/);
});

test.each([
  [
    [
      [1, 2],
      [3, null],
      [5, 6],
    ],
    {},
    /empty.*option missing.*sheet "one", cell B2/,
  ],
  [[[1], [{ xml: ' t="e"><v>#DIV/0!</v>' }]], {}, /DIV.*A2/],
  [[[1], [{ xml: "><f>A1</f><v></v>" }]], {}, /no stored value.*A2/],
  [[[1, { at: "AB1", xml: ' t="str"><f>A1</f>' }]], {}, /no stored value.*AB1/],
  [[[1, { at: "A1", xml: "><v>2</v>" }]], {}, /A1 twice/],
  [[[1, { xml: ' t="s"><v>3</v>' }]], {}, /string that is not there/],
  [[[1]], { sheet: "two" }, /only "one"/],
  [[[1]], { range: "A" }, /range/],
  [[[1]], { sheet: 0, range: "C3:D4" }, /empty.*C3/],
])("a fault is refused (%#)", (rows, options, message) => expect(read(rows, options)).rejects.toThrow(message));

test("sheets cannot share a part, which would be read again for each", () => {
  const share = (files) => (files[MAIN] = files[MAIN].replace('r:id="r1"', 'r:id="r0"'));
  return expect(read({ one: [["a"]], two: [[1]] }, {}, share)).rejects.toThrow(/share one part/);
});

test("an error's line and column are those of its cell", () =>
  expect(read([[], [null, 1, 2], [null, 3, "x"]])).rejects.toMatchObject({ line: 3, column: 3 }));

test("only the cells that are read count towards the limit", async () => {
  const wide = [[1, { at: "XFD1000000", xml: "><v>2</v>" }]];
  await expect(read(wide)).rejects.toThrow(LimitError);
  expect([(await read(wide, { range: "A1:C3" })).cells, (await read({ small: [[5]], wide })).cells]).toEqual([
    "1",
    "5",
  ]);
});

test("a damaged workbook gives a table or one of our errors", async () => {
  const styles = (files) =>
    (files["xl/styles.xml"] =
      '<a><numFmts><numFmt numFmtId="9" formatCode="0"/></numFmts><cellXfs><xf numFmtId="9"/></cellXfs></a>');
  const [files, next] = [unzipSync(workbook({ data: sheet }, styles)), randomSource(2)];
  let tables = 0;
  for (let round = 0; round < sampled(4000, 400); round++) {
    const name = Object.keys(files)[round % 4];
    const changed = files[name].with(Math.floor(next() * files[name].length), 32 + Math.floor(95 * next()));
    const book = zipSync({ ...files, [name]: changed }, { level: 0 });
    const options = { missing: [undefined, 0, "mirror"][round % 3], onWarning() {} };
    const result = await readWorkbook(round % 10 ? book : book.subarray(0, round), options).catch((error) => error);
    expect(result instanceof CamelinError || result.matrix instanceof Matrix, String(result)).toBe(true);
    if (result.matrix) tables++;
  }
  expect(tables).toBeGreaterThan(sampled(400, 40));
});

test("escaped characters, character data and ISO dates are read as the text that they stand for", async () => {
  const date = (day) => ({ xml: ` t="d"><v>2024-03-0${day}T00:00:00Z</v>` });
  const rows = [
    [null, "a_x0020_b", "<![CDATA[c<d]]>"],
    [date(1), 1, 2],
    [date(2), 3, 4],
  ];
  expect(await read(rows)).toMatchObject({
    cells: "1,2; 3,4",
    columnNames: ["a b", "c<d"],
    rowNames: ["2024-03-01", "2024-03-02"],
  });
});

test.each([
  [Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0), /old or encrypted/],
  [zipSync({ "content.xml": Uint8Array.of(1) }), /this archive is not one/],
])("a file that is no .xlsx says what it is: %#", (bytes, message) =>
  expect(readWorkbook(bytes)).rejects.toThrow(message),
);
