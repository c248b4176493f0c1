// Giving the playground its input, and keeping it.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { workbook } from "../../packages/parsers/test/workbook.js";
import {
  alerts,
  choose,
  count,
  field,
  formulas,
  open,
  press,
  select,
  settled,
  textOf,
  type,
  upload,
} from "./playground.js";
import { eventually, page } from "./site.js";

const MTX = "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 1 2\n2 2 4\n";
const typed = () => field("Matrices").inputValue();
const reload = () => page.reload().then(settled);

test("a bar marks the right-hand side, and a file takes a typed one", async () => {
  await open();
  for (const text of ["1 1 | 2\n1 -1 | 0\n1 2 | 4", "\\begin{array}{cc|c}1&1&2\\\\1&-1&0\\\\1&2&4\\end{array}"]) {
    await type(text);
    expect(await textOf(".result")).toMatch(/what follows the bar[^]*has no solution/);
    expect(await formulas(".parts")).toEqual(["x = 8/7 ; 9/7"]);
  }
  await type("b = [2; 8]");
  await upload("system.mtx", MTX);
  await eventually(() => formulas(".parts")).toEqual(["x = 1 ; 2"]);
  await reload();
  expect([await typed(), await formulas(".parts")]).toEqual(["b = [2; 8]", ["x = 1 ; 2"]]);
});

test("files stand side by side, and each can be removed or edited", async () => {
  await open();
  await upload("system.mtx", MTX);
  await eventually(() => textOf(".result")).toContain("b is all ones");
  await upload("load.txt", "2\n8\n");
  await eventually(() => formulas(".parts")).toEqual(["x = 1 ; 2"]);
  expect(await textOf(".input")).toMatch(/A link cannot hold a file[^]*A \(2×2\)[^]*b \(2×1\)/);
  await page.getByRole("group", { name: "load.txt" }).getByRole("button", { name: "Edit in the box" }).click();
  await eventually(typed).toBe("2\n8\n");
  await type("4 4");
  expect(await formulas(".parts")).toEqual(["x = 2 ; 1"]);
  await press("Remove");
  expect([await formulas(".overview"), await count(".file")]).toEqual([["4 & 4"], 0]);
});

test("two sheets of a workbook, or two files of one name, make a system", async () => {
  await open();
  await upload(
    "book.xlsx",
    workbook({
      K: [
        [2, 0],
        [0, 4],
      ],
      f: [[2], [8]],
    }),
  );
  await select("Add a sheet", "f");
  expect([await formulas(".parts"), await page.getByLabel("Add a sheet").first().inputValue()]).toEqual([
    ["x = 1 ; 2"],
    "choose one",
  ]);
  await select("Example", "A system of equations");
  for (const content of ["2,0\n0,4", "4\n4"]) await upload("data.csv", content);
  await eventually(() => formulas(".parts")).toEqual(["x = 2 ; 1"]);
});

test("an HDF5 file is read", async () => {
  await open();
  await upload("springs.h5", readFileSync("examples/springs.h5"));
  await eventually(() => textOf(".result")).toContain("The right-hand side is load");
});

test("an empty file is refused, and the page stays as it was", async () => {
  await open({ text: "2 4" });
  await upload("nothing.csv", "");
  await eventually(alerts).toEqual([expect.stringContaining("nothing.csv is empty")]);
  expect([await typed(), await formulas(".parts")]).toEqual(["2 4", ["x = 2"]]);
});

test("advice names a control, and the control mends the fault", async () => {
  await open({ text: "", operation: "convert" });
  for (const [text, label, option, wanted] of [
    ["1,x\n2,3\n4,5", "Header", "yes", "2 & 3 ; 4 & 5"],
    ["a,1\n7,3\n8,5", "Labels", "column 1", "1 ; 3 ; 5"],
    ["1,NA\n3,4", "Missing values", "mirror", "1 & 3 ; 3 & 4"],
  ]) {
    await type(text);
    expect(await textOf(".input")).toContain(`set “${label}”`);
    await select(label, option);
    expect([await alerts(), await formulas(".parts")]).toEqual([[], [`A = ${wanted}`]]);
  }
  await upload("book.xlsx", workbook({ First: [[1, 2]], Second: [[3, 4, 5]] }));
  await type("");
  await eventually(() => textOf(".file")).toContain("set “Sheet”");
  expect((await field("Sheet").locator("option").allInnerTexts()).slice(1)).toEqual(["First", "Second"]);
  await select("Sheet", "Second");
  await field("Range").fill("B1:C1");
  await field("Range").press("Enter");
  expect(await formulas(".parts")).toEqual(["A = 4 & 5"]);
});

test("settings stay through an edit, and not for the next input", async () => {
  await open({ text: "A = [1]; M = [2]", operation: "det" });
  await select("Format", "matlab");
  await select("Take as A", "M");
  await field("Matrices").press("End");
  await page.keyboard.type("; C = [3]");
  expect([await formulas(".parts"), await field("Format").inputValue()]).toEqual([["\\det A = 2"], "matlab"]);
  await type('{"A": [[5]], "M": [[6]]}');
  expect([await formulas(".parts"), await field("Format").inputValue()]).toEqual([["\\det A = 5"], "detect"]);
});

test("examples set the user's input aside, also through a reload", async () => {
  await open();
  await type("7 14");
  await select("Example", "A singular matrix");
  await type("3 9");
  await select("Example", "Singular values");
  await select("Example", "Complex eigenvalues");
  await reload();
  for (const text of ["3 9", "7 14", "3 9"]) {
    await press("Back to your input");
    expect(await typed()).toBe(text);
  }
});

test("input that is too long for a link says so, and outlasts a reload", async () => {
  await open({ text: "1", operation: "rank" });
  const text = `${"1.25 ".repeat(100)}\n`.repeat(40);
  await type(text);
  expect(await textOf(".input")).toContain("too long for a link");
  await reload();
  expect([await typed(), await formulas(".parts")]).toEqual([text, ["\\operatorname{rank} A = 1"]]);
  await type(`${"1.25 ".repeat(1000)}\n`.repeat(50));
  await reload();
  expect(await textOf(".input")).toMatch(/A link cannot hold a file[^]*A \(50×1000\)/);
});

test("Perl's constructors are read, and short decimals are exact", async () => {
  await open();
  await type(
    "my $A = Math::MatrixReal->new_from_rows([[0.1, 0.2]]);\nmy $B = Math::MatrixReal->new_from_cols([[0.3], [0.6]]);",
  );
  await choose("Raku");
  await field("Expression").fill("$A * 3 == $B");
  await eventually(() => textOf(".printed")).toBe("True");
  await type("1 0.5\n2 3");
  await choose("RREF");
  expect((await formulas(".steps")).length).toBeGreaterThan(2);
});
