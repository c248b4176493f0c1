// What the playground makes of its input: which matrix, which right-hand side, exact or floats, and its advice.
import { readFileSync } from "node:fs";
import { Matrix } from "camelin";
import { encodeMatrix } from "camelin/parsers";
import { expect, test } from "vitest";
import { withFiles, withText } from "../../apps/docs/playground/page/edits.ts";
import { EXAMPLES } from "../../apps/docs/playground/page/examples.ts";
import { OPERATIONS, SETTINGS } from "../../apps/docs/playground/protocol.ts";
import { faultOf } from "../../apps/docs/playground/worker/advice.ts";
import { compute, inspect, perform } from "../../apps/docs/playground/worker/jobs.ts";

let count = 0;
const filesOf = (...contents) =>
  contents.map((content) => ({ id: String(count++), file: new File([content], "file") }));
const cells = (value) =>
  value
    .toArray?.()
    .map((row) => row.join(" "))
    .join("; ") ?? String(value);
const shown = async (task) =>
  (await perform({ text: "", operation: "solve", ...task })).parts.map(({ value }) => cells(value));

const [A, B, MTX] = ["2 0\n0 4", "2\n8", "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 1 2\n2 2 4\n"];
const STALE = "A = [1 0 0; 0 1 0; 0 0 1]; b = [1; 2; 3]";

test.each([
  ["a file and a typed b", { files: filesOf(MTX), text: "b = [2; 8]", isTextNewer: true }],
  ["a file and a row without a name", { files: filesOf(MTX), text: "2 8", isTextNewer: true }],
  ["a file and a column of any name", { files: filesOf(MTX), text: "load = [2; 8]", isTextNewer: true }],
  ["a typed matrix and a file", { files: filesOf(B), text: A }],
  ["two files", { files: filesOf(MTX, B) }],
  ["two files, the side first", { files: filesOf(B, encodeMatrix(Matrix.diagonal([2, 4]), "npy")) }],
  ["two files beside an older system", { files: filesOf(MTX, B), text: STALE }],
  [
    "a newer system beside a file",
    { files: filesOf("7 0\n0 7"), text: "A = [2 0; 0 4]; b = [2; 8]", isTextNewer: true },
  ],
  ["two matrices of any names", { text: "y = [2; 8]; M = [2 0; 0 4]" }],
  ["a bar, before a matrix called b", { text: "A = [2 0 | 2; 0 4 | 8]; b = [1; 1]" }],
  ["a chosen side, before a bar", { text: "A = [2 0 | 1; 0 4 | 1]; c = [2; 8]", side: "c" }],
  [
    "Perl's constructors",
    { text: "my $A = Math::MatrixReal->new_diag([2, 4]);\nmy $b = Math::MatrixReal->new_from_cols([[2, 8]]);" },
  ],
])("the system is found in %s", async (_, task) => {
  expect(await shown(task)).toEqual(["1; 2"]);
});

test("a side that is made up, or that does not fit, is told", async () => {
  expect((await compute({ operation: "solve", text: STALE, files: filesOf(A) })).notes[0]).toMatch(/b is all ones/);
  await expect(shown({ text: "1 2 3", files: filesOf(A), isTextNewer: true })).rejects.toThrow("needs 2 rows");
});

test("a bar parts A from b in every operation but those on the whole array", async () => {
  const text = "1 1 | 2\n1 -1 | 0\n1 2 | 4";
  const { notes, parts } = await perform({ text, operation: "solve" });
  expect([notes.join(), cells(parts[0].value)]).toEqual([expect.stringContaining("no solution"), "8/7; 9/7"]);
  expect(await shown({ text, operation: "rank" })).toEqual(["2", "3"]);
  expect(await shown({ text: "2 1 | 1 0\n1 1 | 0 1", operation: "inverse" })).toEqual(["1 -1; -1 2"]);
  expect(await shown({ text, operation: "convert" })).toEqual(["1 1 2; 1 -1 0; 1 2 4"]);
  expect((await compute({ text, operation: "rref" })).parts[0].latex).toContain("{rr|r}");
});

test.each([
  ["0.1 0.000001", "exact"],
  ["0.1 1/3", "exact"],
  ["1e-9 6.02214e19", "exact"],
  ["1.000000000000E+00 2.500000000000E-01", "exact"],
  ["0.1 0.3333333", "floats, since 0.3333333 is not a short decimal"],
  ["1 1e300", "floats, since 1e+300 is not"],
  ["1 NaN", "floats, since NaN is not"],
  ["1 ".repeat(40), "exact"],
  ["1/2 ".repeat(41), "floats, since it has more than 40"],
])("%j is %s", async (text, summary) => {
  expect((await inspect({ text })).overview.summary).toContain(summary);
});

test("short decimals are exact as they were written", async () => {
  const raku = { text: "A=[0.1 0.2]; B=[0.3 0.6]; C=[0.123456789]", operation: "raku", expression: "$A * 3 == $B" };
  expect((await compute(raku)).printed).toBe("True");
  expect((await compute({ ...raku, arithmetic: "floats" })).printed).toBe("False");
  expect((await compute({ text: "1 0.5\n2 3", operation: "rref" })).steps).not.toEqual([]);
  expect(await shown({ text: "1 1\n1 0.99999999999999999999", operation: "rank" })).toEqual(["2"]);
});

test("exact decimals are shown as they were typed", async () => {
  const cellsOf = async (text) => (await inspect({ text })).overview.latex.split("\n")[1];
  expect(await cellsOf("8.2 0.07 1234567890.123456")).toBe("8.2 & 0.07 & 1234567890.123456");
  expect(await cellsOf("0.99999999999999999999")).toContain("{99999999999999999999}");
});

test.each(["solve", "rank", "rref", "nullSpace"])("%s says when it rests on a rank of floats", async (operation) => {
  const isQualified = async (text, arithmetic) =>
    (await compute({ text, operation, arithmetic })).notes.join().includes("working precision");
  for (const text of ["1 2 | 1\n2 4 | 2", "1 2 | 1\n2 4 | 3"])
    expect([await isQualified(text, "floats"), await isQualified(text, "auto")]).toEqual([true, false]);
  expect(await isQualified("1 2 | 1\n2 5 | 3", "floats")).toBe(false);
});

/** Text whose error or warning has advice, the control that it must name, and a setting that then reads it. */
test.each([
  ["1,x\n2,3\n4,5", "header", "yes", "2 3; 4 5"],
  ["2019,2020\n1,2\n3,4", "header", "yes", "1 2; 3 4"],
  ["a,1,2\n7,3,4\n8,5,6", "labels", "column 1", "1 2; 3 4; 5 6"],
  ["1,\n3,4", "missing", "0", "1 0; 3 4"],
  ["1,2\nNA,4", "missing", "mirror", "1 2; 2 4"],
  ['7,"1,234"', "decimal", ".", "7 1234"],
  ["1,000\n2,000", "format", "csv", "1 0; 2 0"],
  ["2 2 1\n1 2 5", "format", "mtx", "0 5; 0 0"],
])("the advice on %j names a control that works", async (text, setting, value, wanted) => {
  const [{ fault, notes }] = (await inspect({ text })).reports;
  expect(fault?.message ?? notes.join()).toContain(`“${SETTINGS[setting].label}”`);
  expect(SETTINGS[setting].choices).toContain(value);
  expect(await shown({ text, [setting]: value, operation: "convert" })).toEqual([wanted]);
});

test("no message names code, for any operation on awkward input", async () => {
  const texts = [
    "1 2\n3 4",
    "1 2 3\n4 5 6",
    "1 2\n2 4",
    "1i 2\n3 4",
    "1i 2\n3 4\n5 6",
    "1 NaN\n2 3",
    "1 1e999",
    "0",
    "[]",
    "1 2\n2 1",
  ];
  const inputs = [...texts.map((text) => ({ text })), { text: "", files: filesOf(MTX.replace("2 2 4", "1 2 4")) }];
  const messages = new Set();
  for (const input of inputs)
    for (const arithmetic of ["auto", "exact", "floats"])
      for (const operation of Object.keys(OPERATIONS))
        await compute({ ...input, arithmetic, operation, expression: "$A ** -1" }).then(
          ({ notes }) => notes.forEach((note) => messages.add(note)),
          (error) => messages.add(faultOf(error).message),
        );
  expect(messages.size).toBeGreaterThan(40);
  // Perl's own messages name its methods, as a porter expects.
  const code = /option|the type|\bto[A-Z]|(?<!::\w+)\(\)|lstsq|(a |[a-z])Matrix\b|Matrix\.|undefined|□/;
  expect([...messages].filter((message) => code.test(message))).toEqual([]);
});

test("a workbook is known by its bytes, and lists its sheets even when one cannot be read", async () => {
  const [opened] = filesOf(readFileSync("examples/loads.xlsx"));
  const [report] = (await inspect({ text: "", files: [{ ...opened, header: "no" }] })).reports;
  expect(report).toMatchObject({ sheets: ["Loads"], fault: { message: expect.stringContaining("expected a number") } });
});

test("settings stay through an edit, and go with the text that they were made for", () => {
  const settings = {
    format: "csv",
    header: "yes",
    labels: "none",
    missing: "0",
    matrix: "B",
    side: "c",
    arithmetic: "exact",
  };
  const task = { operation: "det", text: "1;2", decimal: ",", ...settings };
  expect(withText(task, "1;23", false)).toMatchObject(settings);
  expect(withText({ ...task, text: "" }, "5", true)).toMatchObject(settings);
  for (const text of ["1.125 2", "1,2\n3,4", "1"])
    expect(withText(task, text, true)).toEqual({ operation: "det", text, isTextNewer: true });
  expect(withText(task, "1,125;2", true).decimal).toBe(",");
  const file = new File(["1"], "one.txt");
  expect([withFiles(task, [file]).text, withFiles(Object.values(EXAMPLES)[0], [file]).text]).toEqual(["1;2", ""]);
});
