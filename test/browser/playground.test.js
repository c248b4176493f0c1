import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { Matrix } from "camelin";
import { encodeMatrix, parseMatrix } from "camelin/parsers";
import { expect, test } from "vitest";
import { EXAMPLES } from "../../apps/docs/playground/page/examples.ts";
import { choose, clipboard, count, field, formulas, open, press, settled, textOf, upload } from "./playground.js";
import { eventually, page } from "./site.js";

test("a Perl matrix is pasted, inverted and copied as LaTeX, by keyboard", async () => {
  await open();
  await page.evaluate(() =>
    navigator.clipboard.writeText(
      "[  4.000000000000E+00  1.000000000000E+00 ]\n[  1.000000000000E+00  3.000000000000E+00 ]\n",
    ),
  );
  await field("Matrices").press("Control+a");
  await page.keyboard.press("Control+v");
  await eventually(() => textOf(".overview")).toMatch(/2×2, exact[^]*matrixreal[^]*symmetric[^]*11/);
  for (let k = 0; k < 20 && (await page.evaluate(() => document.activeElement.type)) !== "radio"; k++)
    await page.keyboard.press("Tab");
  await page.keyboard.press("ArrowRight");
  expect(await formulas(".parts")).toEqual(["A^{-1} = 3/11 & -1/11 ; -1/11 & 4/11"]);
  await press("Copy");
  await eventually(clipboard).toContain("\\frac{3}{11} & -\\frac{1}{11}");
  await press("Copy the code");
  await eventually(clipboard).toMatch(/^import .* from "camelin";[^]*console.log\(inverse\(A\)\)/);
});

test("named matrices and an augmented one are solved, with the row operations", async () => {
  await open({ text: "A = [2 1; 1 -1]; b = [5; 1]; c = [3; 0]" });
  expect(await formulas(".parts")).toEqual(["x = 2 ; 1"]);
  await field("Right-hand side").selectOption("c");
  expect(await formulas(".parts")).toEqual(["x = 1 ; 1"]);
  await field("Matrices").fill("[2 1 5; 1 -1 1]");
  expect(await formulas(".parts")).toEqual(["x = 2 ; 1"]);
  const steps = await formulas(".steps");
  expect([steps.length, steps[2]]).toEqual([
    5,
    "\\xrightarrow{R_{2} \\gets R_{2} - R_{1}} \\begin{array}{rr|r} 1 & 1/2 & 5/2 ; 0 & -3/2 & -3/2",
  ]);
});

test("every operation is exact on small integers, unless floats are chosen", async () => {
  await open({ text: "1 2 3\n4 5 6\n7 8 9" });
  for (const [operation, wanted] of Object.entries({
    Determinant: "\\det A = 0",
    Rank: "\\operatorname{rank} A = 2",
    RREF: "\\operatorname{rref} A = 1 & 0 & -1 ; 0 & 1 & 2 ; 0 & 0 & 0",
    "Null space": "N = 1 ; -2 ; 1",
    LU: "U = 1 & 2 & 3 ; 0 & -3 & -6 ; 0 & 0 & 0",
    Eigenvalues: "\\lambda = 0: \\quad E_{1} = 1 ; -2 ; 1",
    SVD: "\\sigma = 16.8481033526 ; 1.06836951455 ; 0",
  })) {
    await choose(operation);
    expect(await formulas(".parts")).toContain(wanted);
  }
  await choose("Inverse");
  expect(await page.getByRole("alert").innerText()).toContain("singular");
  await field("Matrices").fill("3 1\n1 2");
  for (const [operation, wanted] of Object.entries({
    QR: "Q_0 = 3 & -1/2 ; 1 & 3/2",
    Cholesky: "D = 3 & 0 ; 0 & 5/3",
  })) {
    await choose(operation);
    expect(await formulas(".parts")).toContain(wanted);
  }
  await field("Arithmetic").selectOption("floats");
  expect(await formulas(".parts")).toEqual(["L = 1.73205 & 0 ; 0.57735 & 1.29099"]);
});

test("Perl's and Raku's operators are evaluated on the named matrices", async () => {
  await open({ text: "A = [1 2; 3 4]; B = [0 1; 1 0]", operation: "perl" });
  await field("Expression").fill("~$A * $B");
  expect(await formulas(".parts")).toEqual(["3 & 1 ; 4 & 2"]);
  expect(await textOf(".printed")).toContain("[  3.000000000000E+00  1.000000000000E+00 ]");
  await choose("Raku");
  await field("Expression").fill("A * B / 3");
  expect(await formulas(".parts")).toEqual(["0 & 2/3 ; 1 & 0"]);
  await field("Expression").fill("A +");
  await eventually(() => page.getByRole("alert").innerText()).toMatch(/A \+\n {5}\^/);
});

test("the pictures are drawn, and their library is loaded only then", async () => {
  const loaded = [];
  page.on("request", (request) => /plots/.test(request.url()) && loaded.push(request.url()));
  await open({ text: "" });
  expect([loaded, await page.getByRole("alert").count()]).toEqual([[], 0]);
  for (const [example, marks, wanted] of [
    ["A singular matrix", '.heat [aria-label="rect"] rect', 9],
    ["Complex eigenvalues", ".plane circle", 3],
    ["Singular values", ".decay circle", 4],
    ["A sparse factor", '.result .pattern [aria-label="rect"]', 2],
    ["A race of iterations", '.convergence [aria-label="line"] path', 11],
  ]) {
    await field("Example").selectOption(example);
    await eventually(() => count(marks)).toBe(wanted);
  }
  expect(loaded).toHaveLength(1);
});

test("every example gives a result that fits a phone, and emptying the box leaves no error", async () => {
  await page.setViewportSize({ width: 360, height: 700 });
  await open();
  for (const example of Object.keys(EXAMPLES)) {
    await field("Example").selectOption(example);
    expect(await formulas(".parts"), example).not.toEqual([]);
    await eventually(() => count("[role=img]:empty")).toBe(0);
    expect(
      [await count(".fault, .katex-error"), await page.evaluate(() => document.documentElement.scrollWidth)],
      example,
    ).toEqual([0, 360]);
  }
  await field("Matrices").fill(" ");
  await settled();
  expect(await count(".fault, .result, .overview")).toBe(0);
});

test("a link holds the input", async () => {
  await open();
  await field("Matrices").fill("M = [1/2 0; 0 3] % ü & #");
  await choose("Determinant");
  await press("Copy a link");
  await eventually(clipboard).toContain("#");
  const link = await clipboard();
  await page.goto("about:blank");
  await page.goto(link);
  expect([await formulas(".parts"), await field("Matrices").inputValue()]).toEqual([
    ["\\det A = 3/2"],
    "M = [1/2 0; 0 3] % ü & #",
  ]);
});

test("an error points at its line, and pasted text stays text", async () => {
  const attack = "<img/src=x/onerror=alert(1)>";
  await open({ text: `1 2\n3 ${attack}\n5 6` });
  expect(await page.getByRole("alert").innerText()).toContain("<img/src=x");
  await press("Go to line 2");
  expect(await field("Matrices").evaluate((area) => area.selectionStart)).toBe(4);
  await field("Matrices").fill(JSON.stringify({ [attack]: [[1]], b: [[2]] }));
  await eventually(() => textOf(".overview figcaption")).toContain(attack);
  await choose("Perl");
  await field("Expression").fill(`'${attack}'`);
  await eventually(() => textOf(".printed")).toBe(attack);
  expect(await count(".playground img")).toBe(0);
});

test("binary files are read, and a result is saved as one", async () => {
  await open();
  const sides = new Map([
    ["A", Matrix.diagonal([2, 4])],
    ["b", Matrix.from([[1.5], [1]])],
  ]);
  await upload("system.mat", encodeMatrix(sides, "mat"));
  await eventually(() => formulas(".parts")).toEqual(["x = 3/4 ; 1/4", "\\approx 0.75 ; 0.25"]);
  await field("Write as").selectOption("npy");
  await settled();
  const [download] = await Promise.all([page.waitForEvent("download"), press("Save")]);
  expect([download.suggestedFilename(), parseMatrix(readFileSync(await download.path())).column(0)]).toEqual([
    "x.npy",
    [0.75, 0.25],
  ]);

  await upload("plate.mtx.gz", gzipSync(readFileSync("examples/plate.mtx")));
  await eventually(() => textOf(".overview")).toMatch(/64×64, sparse[^]*mtx/);
  await upload("loads.xlsx", readFileSync("examples/loads.xlsx"));
  await eventually(() => textOf(".overview")).toMatch(/3×3[^]*xlsx/);
});

test("a file that is dropped anywhere is read, and long work stays stopped after a double click", async () => {
  await open();
  const dataTransfer = await page.evaluateHandle(() => {
    const row = (i) => Array.from({ length: 400 }, (_, j) => Math.sin(i * j + i + 2 * j)).join(",");
    const transfer = new DataTransfer();
    transfer.items.add(new File([Array.from({ length: 400 }, (_, i) => row(i)).join("\n")], "large.csv"));
    return transfer;
  });
  await page.locator("h1").dispatchEvent("drop", { dataTransfer });
  await eventually(() => textOf(".overview")).toMatch(/400×400[^]*csv/);
  await field("Arithmetic").selectOption("exact");
  await eventually(() => textOf(".overview")).toContain("400×400, exact");
  await page.getByRole("button", { name: "Stop" }).dblclick({ delay: 60 });
  expect(await textOf(".progress")).toContain("Stopped");
  expect(await count('.playground[aria-busy="false"]')).toBe(1);
  await field("Example").selectOption("An augmented matrix");
  expect(await formulas(".parts")).toEqual(["x = 2 ; 1"]);
});
