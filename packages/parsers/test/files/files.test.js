import { readFileSync } from "node:fs";
import { parseMatrix } from "camelin/parsers";
import { readWorkbook } from "camelin/parsers/xlsx";
import { expect, test } from "vitest";

const bytesOf = (name) => readFileSync(new URL(`../cases/files/${name}`, import.meta.url));

test.each(JSON.parse(bytesOf("expected.json")))(
  "$file with $options",
  async ({ file, options, gives, warns, refused }) => {
    const warnings = [];
    const settings = { ...options, onWarning: (message) => warnings.push(message) };
    const read = async () =>
      file.endsWith(".xlsx")
        ? (await readWorkbook(bytesOf(file), settings)).matrix
        : parseMatrix(bytesOf(file), settings);
    if (refused) return expect(read()).rejects.toThrow(new RegExp(refused));
    expect((await read()).toArray()).toEqual(gives);
    if (warns) expect(warnings).toContainEqual(expect.stringMatching(warns === true ? /./ : new RegExp(warns)));
  },
);

// One table of dates, numbers and formulas, as each program saved it. Some have a chart and a hidden sheet before it.
test.each([
  ["openpyxl", undefined],
  ["xlsxwriter", 0],
  ["xlsxwriter-1904", 0],
  ["libreoffice", 2.25],
])("what %s wrote is read", async (name, formula) => {
  const warnings = [];
  const bytes = bytesOf(`../writers/${name}.xlsx`);
  const { matrix, rowNames, columnNames } = await readWorkbook(bytes, {
    decimal: ",",
    onWarning: (text) => warnings.push(text),
  });
  expect([matrix.column(0), matrix.row(0).at(2), rowNames[4], columnNames.slice(0, 2)]).toEqual([
    [1.125, 2.125, 3.125, 4.125, 5.125],
    formula,
    "2024-01-05",
    ["α & <b>", "y 😀"],
  ]);
  expect(matrix.get(0, 1) / 1.34364244112401e-17).toBeCloseTo(1, 13);
  expect(/stored 0.*E4/.test(warnings.join())).toBe(formula === 0);
});

test("the formulas that openpyxl wrote have no values", () =>
  expect(readWorkbook(bytesOf("../writers/openpyxl-formulas.xlsx"))).rejects.toThrow(
    /no stored value.*"Data", cell D2/,
  ));
