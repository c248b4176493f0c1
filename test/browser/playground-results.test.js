// What the playground shows and saves must not mislead.
import { readFileSync } from "node:fs";
import { SparseMatrix } from "camelin";
import { formatMatrix, parseMatrix } from "camelin/parsers";
import { expect, test } from "vitest";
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
import { PHONE, eventually, page, usePage } from "./site.js";

const band = (n, lower, diagonal, upper) => SparseMatrix.fromDiagonals(n, { [-1]: lower, 0: diagonal, 1: upper });

test("iterations take every column, skip what does not suit, and tell a fit from a solution", async () => {
  await open({ text: "A = [4 1; 2 3]; b = [5 4; 5 2]", operation: "iterate" });
  expect((await formulas(".parts"))[0]).toMatch(/^x = 1 & 1 ; 1 & /);
  expect(await textOf(".result")).toMatch(/Not run, as it takes a symmetric .*minres[^]*worst of the 2 columns/);
  expect(await textOf(".legend")).not.toContain("minres");
  await type("1 1 | 2\n1 -1 | 0\n1 2 | 4");
  // The residual of the fit is (−3, 1, 2) / 7, and b has the length √20.
  expect(await textOf(".legend")).toMatch(/^lsmr\s+found a least-squares fit, not a solution: residual 1.2e-1/);
});

test("eigenvalues are repeated where they are, largest in magnitude, and written without zeros", async () => {
  await open({ text: "0 -1 1 0\n1 0 0 1\n0 0 0 -1\n0 0 1 0", operation: "eig" });
  expect(await formulas(".parts")).toContain("\\lambda = -i ; -i ; i ; i");
  await type("0 -1 0\n1 0 0\n0 0 0.82000001");
  expect([...(await formulas(".parts")), await field("Written text").inputValue()].join()).not.toMatch(
    /[-+]0i|-0(?![.\d])/,
  );
  await upload(
    "large.mtx",
    formatMatrix(SparseMatrix.diagonal(Array.from({ length: 1100 }, (_, k) => 1000 - 2 * k)), "mtx"),
  );
  await eventually(() => formulas(".parts")).toContain("\\lambda = -1198 ; -1196 ; -1194 ; -1192 ; -1190 ; -1188");
});

test("fractions are saved in every binary format, with a note", async () => {
  await open({ text: "[2 1; 1 2]", operation: "inverse" });
  for (const format of ["npy", "mat", "mtx"]) {
    await select("Write as", format);
    expect([await alerts(), await textOf(".result")]).toEqual([[], expect.stringContaining("rounded to floats")]);
    const [download] = await Promise.all([page.waitForEvent("download"), press("Save")]);
    expect(parseMatrix(readFileSync(await download.path())).row(0)).toEqual([2 / 3, -1 / 3]);
  }
  await choose("Null space");
  expect([await alerts(), await textOf(".result")]).toEqual([[], expect.stringContaining("only the zero vector")]);
});

test("what is written with a decimal comma pastes back", async () => {
  await open({ text: "1,125;2\n3;4", decimal: ",", operation: "convert" });
  for (const format of ["csv", "table", "markdown"]) {
    await select("Write as", format);
    const text = await field("Written text").inputValue();
    expect(text).toContain("1,125");
    await type(text);
    expect(await formulas(".overview")).toEqual(["1.125 & 2 ; 3 & 4"]);
  }
});

test("the chosen part outlasts an edit", async () => {
  await open({ text: "2 1\n4 5", operation: "lu" });
  await select("Part", "U");
  await select("Write as", "csv");
  await type("3 1\n6 7");
  await eventually(() => field("Written text").inputValue()).toBe("3,1\n0,5\n");
});

test("an expression gives no blank and no placeholder", async () => {
  await open({ text: "A = [1 2; 3 4]; B = [0 1; 1 0]", operation: "perl", expression: "$A == $B" });
  expect(await textOf(".printed")).toBe("false");
  await field("Expression").fill("%$A");
  expect(await alerts()).toEqual([expect.stringContaining("% cannot stand before it")]);
  await choose("Raku");
  await field("Expression").fill("$A + $B ⋅ $A");
  await settled();
  expect(await textOf(".result")).toContain('"$A + $B ⋅ $A"');
});

/** The labels that leave their picture, or touch another. */
const badLabels = () =>
  page.locator("figure [role=img] svg").evaluateAll((pictures) =>
    pictures.flatMap((picture) => {
      const frame = picture.getBoundingClientRect();
      const labels = [...picture.querySelectorAll("text")].map((text) => [
        text.textContent,
        text.getBoundingClientRect(),
      ]);
      const touch = (p, q) =>
        p !== q && p.left < q.right + 2 && q.left < p.right + 2 && p.top < q.bottom && q.top < p.bottom;
      const isBad = ([, box]) =>
        box.left < frame.left || box.right > frame.right || labels.some(([, other]) => touch(box, other));
      return labels.filter(isBad).map(([text]) => text);
    }),
  );

test.each([
  ["a desktop", {}],
  ["a phone", PHONE],
])("on %s, no label of a picture is cut or touches another", async (_, options) => {
  await usePage(options);
  await open();
  const check = async (name) => {
    await page.locator(".overview details").evaluate((details) => (details.open = true));
    await eventually(() => count("[role=img]:empty")).toBe(0);
    expect([await count("figure text"), await badLabels()], name).toEqual([expect.toSatisfy((n) => n > 8), []]);
  };
  for (const operation of ["Eigenvalues", "SVD"]) {
    await choose(operation);
    for (const power of [-200, -7, -3, 0, 2, 5, 9, 200]) {
      await type(`-1.25e${power} -3.7e${power} 0\n3.7e${power} 2e${power} 0\n0 0 1.1e${power - 9}`);
      await check(`${operation} at 1e${power}`);
    }
  }
  await type("");
  await upload("long.mtx", formatMatrix(band(12_000, -1, 2, -1), "mtx"));
  await choose("Iterations");
  await check("iterations");
});

test("on a phone, the matrix as it was read comes before the result, and the iterations are not cut", async () => {
  await usePage(PHONE);
  await open();
  await select("Example", "A race of iterations");
  const [input, matrix, work] = await Promise.all(
    [".input", ".overview", ".work"].map((part) => page.locator(part).boundingBox()),
  );
  expect([input.y < matrix.y, matrix.y < work.y]).toEqual([true, true]);
  const rightEdges = await page
    .locator(".legend li > *")
    .evaluateAll((all) => all.map((one) => one.getBoundingClientRect().right));
  expect([rightEdges.length, Math.max(...rightEdges) <= 360]).toEqual([33, true]);
});
